package texture

// Material is a stock material.
type Material struct {
	Name    string
	Texture string
	Color   uint32  // 0xRRGGBBAA
	Size    float64 // metres a repeat
	Gloss   float64
}

// Materials are the stock materials. The first stands in for unknown ones. Add to the end: meshes hold the indices.
var Materials = []Material{
	{"plain", "plain", 0xe8e6e0ff, 1, 0},
	{"paint", "plain", 0xffffffff, 1, 0.15},
	{"metal", "plain", 0x4a4e54ff, 1, 0.35},
	{"glass", "plain", 0x5f7f9470, 1, 1},
	{"frosted-glass", "plain", 0xc9dadee0, 1, 0.5},
	{"mirror-glass", "plain", 0x5a8299ff, 1, 0.9},
	{"pane", "plain", 0x3b4a59ff, 1, 1},
	{"lamp", "plain", 0xfff4d6ff, 1, 0},
	{"water", "plain", 0x41708aff, 4, 0.9},

	{"brick", "brick", 0x9e5c48ff, 1.8, 0},
	{"stone", "stone", 0xd9ceb6ff, 3.2, 0},
	{"rubble", "rubble", 0xb3a995ff, 2.4, 0},
	{"plaster", "plaster", 0xf7f2e8ff, 3, 0},
	{"stucco", "stucco", 0xeee0c4ff, 5, 0},
	{"concrete", "concrete", 0xbdbbb5ff, 4, 0},
	{"concrete-panel", "concrete-panel", 0xcfccc3ff, 6, 0},
	{"cladding", "cladding", 0xc4c8ccff, 3.6, 0.25},
	{"siding", "siding", 0xe9e6dcff, 2, 0.05},
	{"boards", "boards", 0x8a6647ff, 2, 0},
	{"corrugated", "corrugated", 0xa9b1b5ff, 2.4, 0.2},
	{"wood", "wood", 0x9a6b42ff, 1, 0.1},
	{"canvas", "canvas", 0xa83a34ff, 1.2, 0},

	{"roof-tile", "roof-tile", 0xa3634aff, 2.4, 0.05},
	{"slate", "slate", 0x5b626eff, 2.4, 0.15},
	{"shingle", "shingle", 0x6b655fff, 2.4, 0},
	{"seamed-metal", "seamed-metal", 0x8c959eff, 3, 0.3},
	{"roof-felt", "roof-felt", 0x85837fff, 8, 0},

	{"parquet", "parquet", 0xc79a66ff, 2, 0.2},
	{"tile", "tile", 0xe9e7e0ff, 1.2, 0.3},
	{"carpet", "carpet", 0x7d8591ff, 1, 0},
	{"tatami", "tatami", 0xcfc58fff, 1.8, 0},
	{"marble", "marble", 0xf0ece4ff, 2.4, 0.5},

	{"asphalt", "asphalt", 0x626263ff, 6, 0.03},
	{"pavement", "pavement", 0xaba69dff, 3, 0},
	{"kerb", "kerb", 0xbfbcb6ff, 2, 0},
	{"cobbles", "cobbles", 0x948e86ff, 2, 0.05},
	{"road-paint", "road-paint", 0xf4f2eaff, 2, 0},
	{"grass", "grass", 0x738f52ff, 6, 0},
	{"gravel", "gravel", 0xaca598ff, 2, 0},
	{"soil", "gravel", 0x77624cff, 1.2, 0},
	{"foliage", "foliage", 0x658247ff, 2.5, 0},
	{"bark", "bark", 0x73604fff, 1.2, 0},

	{"facade-sash", "facade-sash", 0xffffffff, 3, 0},
	{"facade-casement", "facade-casement", 0xffffffff, 3, 0},
	{"facade-french", "facade-french", 0xffffffff, 3, 0},
	{"facade-small", "facade-small", 0xffffffff, 3, 0},
	{"facade-punched", "facade-punched", 0xffffffff, 3, 0},
	{"facade-wide", "facade-wide", 0xffffffff, 3, 0},
	{"facade-ribbon", "facade-ribbon", 0xffffffff, 3, 0},
	{"facade-curtain", "facade-curtain", 0xffffffff, 3, 0},
	{"facade-industrial", "facade-industrial", 0xffffffff, 3, 0},
	{"facade-shop", "facade-shop", 0xffffffff, 3, 0},
}
