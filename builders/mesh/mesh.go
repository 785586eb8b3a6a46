// Package mesh holds the triangles that builders make and engines draw.
package mesh

// Vertex is one corner. Space is right-handed with Y up: the plan point (x, y) at height h is (x, h, -y), in metres
// from the origin of the piece that holds the mesh.
type Vertex struct {
	Position [3]float32
	UV       [2]float32 // in repeats of the material's texture
	Color    [4]uint8   // sRGB and opacity; multiplies the texture, and includes the material's colour and baked shade
	Normal   [3]int8    // unit length at 127
	Material uint16     // index into the style library's materials; the same for a triangle's three corners
}

// Mesh is an indexed list of triangles, anticlockwise seen from the front. None has zero area.
type Mesh struct {
	Vertices []Vertex
	Indices  []uint32
}
