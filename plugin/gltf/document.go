package gltf

// The JSON of glTF 2.0, as far as Sprawl uses it.

const (
	unsignedShort      = 5123
	unsignedInt        = 5125
	float              = 5126
	arrayBuffer        = 34962
	elementArrayBuffer = 34963
	linear             = 9729
	linearMipmapLinear = 9987
)

type document struct {
	Asset struct {
		Version   string `json:"version"`
		Generator string `json:"generator"`
	} `json:"asset"`
	Scene       int          `json:"scene"`
	Scenes      []scene      `json:"scenes"`
	Nodes       []node       `json:"nodes,omitempty"`
	Meshes      []meshEntry  `json:"meshes,omitempty"`
	Materials   []material   `json:"materials,omitempty"`
	Textures    []texture    `json:"textures,omitempty"`
	Images      []imageEntry `json:"images,omitempty"`
	Samplers    []sampler    `json:"samplers,omitempty"`
	Accessors   []accessor   `json:"accessors,omitempty"`
	BufferViews []bufferView `json:"bufferViews,omitempty"`
	Buffers     []buffer     `json:"buffers,omitempty"`
}

type scene struct {
	Nodes []int `json:"nodes,omitempty"`
}

type node struct {
	Name        string         `json:"name,omitempty"`
	Mesh        *int           `json:"mesh,omitempty"`
	Translation []float64      `json:"translation,omitempty"`
	Scale       []float64      `json:"scale,omitempty"`
	Children    []int          `json:"children,omitempty"`
	Extras      map[string]any `json:"extras,omitempty"`
}

type meshEntry struct {
	Name       string      `json:"name,omitempty"`
	Primitives []primitive `json:"primitives"`
}

type primitive struct {
	Attributes map[string]int `json:"attributes"`
	Indices    int            `json:"indices"`
	Material   int            `json:"material"`
}

type material struct {
	Name string `json:"name"`
	PBR  struct {
		Color   [4]float64 `json:"baseColorFactor"`
		Texture struct {
			Index int `json:"index"`
		} `json:"baseColorTexture"`
		Metallic  float64 `json:"metallicFactor"`
		Roughness float64 `json:"roughnessFactor"`
	} `json:"pbrMetallicRoughness"`
	AlphaMode string            `json:"alphaMode,omitempty"`
	Extras    map[string]string `json:"extras,omitempty"`
}

type texture struct {
	Source  int `json:"source"`
	Sampler int `json:"sampler"`
}

type imageEntry struct {
	Name       string `json:"name"`
	BufferView int    `json:"bufferView"`
	MimeType   string `json:"mimeType"`
}

type sampler struct {
	MagFilter int `json:"magFilter"`
	MinFilter int `json:"minFilter"`
}

type accessor struct {
	BufferView    int       `json:"bufferView"`
	ComponentType int       `json:"componentType"`
	Normalized    bool      `json:"normalized,omitempty"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float64 `json:"min,omitempty"`
	Max           []float64 `json:"max,omitempty"`
}

type bufferView struct {
	Buffer     int `json:"buffer"`
	ByteOffset int `json:"byteOffset"`
	ByteLength int `json:"byteLength"`
	Target     int `json:"target,omitempty"`
}

type buffer struct {
	ByteLength int `json:"byteLength"`
}
