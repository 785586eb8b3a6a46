package builders

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/styles"
)

const (
	coarseSkin   = 2.2  // the grid, in metres, to which a distant skin and its collider are thinned
	glazedUpturn = 0.6  // a skin that faces further up or down than this has no windows
	skinBay      = 3.0  // from mullion to mullion
	mullionWidth = 0.16 // at Near
	mullionProud = 0.05
)

var mirrorGlass, _ = styles.Stock("mirror-glass")

// cladder dresses a skin: a ribbon of glass for each storey where it is steep, and the outside wall's material elsewhere.
type cladder struct {
	at, east             geom.Vec2 // the skin's frame in the plan
	storeys              []storey
	sill, head           float64 // as shares of a storey
	wall, glass, painted mesh.Paint
	out                  *mesh.Writer
	side                 mesh.Vec3 // the axis that the triangle being cut faces most
}

// buildSkin makes the triangles of the skin that start between two heights.
func (a *Agent) buildSkin(low, high float64) {
	skin, facade := a.plan.Skin, a.style.Material("Facade")
	c := cladder{
		at: skin.At, east: geom.Heading(skin.Turn * math.Pi / 180), storeys: a.storeys, sill: 0.25, head: 0.75,
		wall: a.paint("OutsideWall"), glass: a.paint("Glass"), painted: module.Paint(facade), out: &a.out,
	}
	if window := facade.Texture.Window; window != [4]float32{} {
		c.sill, c.head = 1-float64(window[3]), 1-float64(window[1])
	}
	c.glass.Material, c.glass.Color[3], c.glass.SeeThrough = mirrorGlass.Index, 255, false
	each := func(s skinSurface, visit func(skinFace)) {
		for _, t := range s.triangles {
			f := s.face(t)
			if bottom, _ := f.span(heightOf); bottom >= low && bottom < high {
				c.side = mainAxis(faceNormal(f.corners[0].at, f.corners[1].at, f.corners[2].at))
				visit(f)
			}
		}
	}
	surface := newSkinSurface(skin)
	if a.options.Detail == module.Far {
		each(surface.coarse(coarseSkin), func(f skinFace) { c.dress(f, c.paintWindows) })
		return
	}
	each(surface, func(f skinFace) { c.dress(f, c.glaze) })
	if c.out = a.colliders(); c.out != nil {
		each(surface.coarse(coarseSkin), func(f skinFace) {
			c.out.Triangle(c.place(f.corners[0].at), c.place(f.corners[1].at), c.place(f.corners[2].at), c.wall)
		})
	}
}

func mainAxis(v mesh.Vec3) mesh.Vec3 {
	switch x, y, z := math.Abs(v.X), math.Abs(v.Y), math.Abs(v.Z); {
	case z > 1.5*max(x, y):
		return mesh.Vec3{Z: math.Copysign(1, v.Z)}
	case x > y:
		return mesh.Vec3{X: math.Copysign(1, v.X)}
	}
	return mesh.Vec3{Y: math.Copysign(1, v.Y)}
}

func (c *cladder) turn(v mesh.Vec3) mesh.Vec3 {
	return mesh.At(c.east.Scale(v.X).Add(c.east.Left().Scale(v.Y)), v.Z)
}

func (c *cladder) place(p mesh.Vec3) mesh.Vec3 { return c.turn(p).Add(mesh.At(c.at, 0)) }

// along measures the way round the skin, on the side that the triangle faces.
func (c *cladder) along() func(skinPoint) float64 {
	if c.side.X != 0 {
		return northOf
	}
	return eastOf
}

// dress hands the steep part of a face that lies before the storeys to windows, and clads the rest.
func (c *cladder) dress(f skinFace, windows func(skinFace)) {
	top := &c.storeys[len(c.storeys)-1]
	housed, crown := f.split(heightOf, top.Base+top.Height)
	soffit, rest := housed.split(upturnOf, -glazedUpturn)
	steep, roof := rest.split(upturnOf, glazedUpturn)
	for _, blind := range [...]*skinFace{&crown, &soffit, &roof} {
		c.emit(blind, c.wall)
	}
	if steep.count >= 3 {
		windows(steep)
	}
}

// paintWindows gives a face the distant façade's texture, one repeat to a bay and a storey.
func (c *cladder) paintWindows(f skinFace) {
	vertices := c.emit(&f, c.painted)
	for i := range vertices {
		p, s := f.corners[i], &c.storeys[0]
		for !s.Top && s.above.Base < p.at.Z {
			s = s.above
		}
		vertices[i].UV = [2]float32{float32(c.along()(p) / skinBay), float32(-float64(s.Level) - (p.at.Z-s.Base)/s.Height)}
	}
}

// glaze cuts a face into spandrels and ribbons of glass.
func (c *cladder) glaze(f skinFace) {
	low, high := f.span(heightOf)
	for i := range c.storeys {
		s := &c.storeys[i]
		sill, head := s.Base+float64(c.sill*s.Height), s.Base+float64(c.head*s.Height)
		if head <= low || sill >= high {
			continue
		}
		spandrel, rest := f.split(heightOf, sill)
		ribbon, rest := rest.split(heightOf, head)
		c.emit(&spandrel, c.wall)
		c.emit(&ribbon, c.glass)
		c.addMullions(&ribbon)
		f = rest
	}
	c.emit(&f, c.wall)
}

func (c *cladder) addMullions(ribbon *skinFace) {
	along := c.along()
	low, high := ribbon.span(along)
	for bay := math.Ceil((low - mullionWidth/2) / skinBay); float64(bay*skinBay)-mullionWidth/2 < high; bay++ {
		_, rest := ribbon.split(along, float64(bay*skinBay)-mullionWidth/2)
		bar, _ := rest.split(along, float64(bay*skinBay)+mullionWidth/2)
		for i, p := range bar.corners[:bar.count] {
			bar.corners[i].at = p.at.Add(p.normal.Scale(mullionProud))
		}
		c.emit(&bar, c.wall)
	}
}

var skinFan = [][3]int32{{0, 1, 2}, {0, 2, 3}, {0, 3, 4}, {0, 4, 5}, {0, 5, 6}, {0, 6, 7}, {0, 7, 8}, {0, 8, 9}}

// emit adds a face with smooth normals and returns its vertices. The texture is projected along an axis, so that it
// runs on from one triangle to the next.
func (c *cladder) emit(f *skinFace, paint mesh.Paint) []mesh.Vertex {
	if f.count < 3 {
		return nil
	}
	var points [len(f.corners)]mesh.Vec3
	for i, p := range f.corners[:f.count] {
		points[i] = c.place(p.at)
	}
	into := &c.out.Solid
	if paint.SeeThrough {
		into = &c.out.Glass
	}
	first := len(into.Vertices)
	c.out.Triangles(points[:f.count], skinFan[:f.count-2], c.turn(c.side), paint)
	vertices := into.Vertices[first:]
	for i := range vertices {
		if n := c.turn(f.corners[i].normal).Unit().Scale(127); n != (mesh.Vec3{}) {
			vertices[i].Normal = [3]int8{int8(math.Round(n.X)), int8(math.Round(n.Z)), int8(math.Round(-n.Y))}
		}
	}
	return vertices
}
