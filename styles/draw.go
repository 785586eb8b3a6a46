package styles

import (
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/rng"
)

// Outside is the room type that stands for the open air, so that a style can have its own front doors.
const Outside = "Outside"

// Draw is one choice from each of a style's lists and ranges. Lengths are metres.
type Draw struct {
	Style *Style
	Seed  uint64
	Floor Floor
	Roof  Roof
}

// Floor is a drawn FloorStyle.
type Floor struct {
	Height             float64 // floor to floor
	WallThickness      float64
	InnerWallThickness float64
	MinGroundOffset    float64 // from the floor up to a window
	MinTopOffset       float64 // from an opening up to the top of the storey
}

// Opening is a drawn WindowStyle or DoorStyle. Its materials win over the style's.
type Opening struct {
	Part
	Width, Height float64
	Depth         float64 // how far it is set back from the wall's outer face
	FrameWidth    float64
	Outward       bool   // opens outward
	Frames        string // Single, Vertical or Horizontal
	Bordered      bool   // decorationFrameType is SimpleBordered
}

// Roof is a drawn RoofStyle. Its materials win over the style's.
type Roof struct {
	Part
	Type        string  // Flat, Hipped, Mansard, Gabled or Shed
	Pitch       float64 // degrees
	OuterOffset float64 // the overhang
	InnerOffset float64 // the run of a mansard's steep part
	Thickness   float64
}

// Module is a BuilderModule.
type Module struct {
	Part
	Type     string // the builderType
	Assembly string // the name under which the Go code is registered
}

// Draw chooses from the style's lists and ranges. The same seed gives the same draw.
func (s *Style) Draw(seed uint64) *Draw {
	d := &Draw{Style: s, Seed: seed}
	floor := Part{draw: d, entry: s.floor}
	d.Floor = Floor{
		Height:             floor.Number("height", 0),
		WallThickness:      floor.Number("wallThickness", 0),
		InnerWallThickness: floor.Number("innerWallThickness", 0),
		MinGroundOffset:    floor.Number("minGroundOffset", 0),
		MinTopOffset:       floor.Number("minTopOffset", 0),
	}
	d.Roof = d.roof(s.roofs[pick(s.roofs, nil, rng.Unit(seed, "roof"))], "")
	return d
}

// Redraw returns another draw of the same style.
func (d *Draw) Redraw() *Draw { return d.Style.Draw(rng.Hash(d.Seed, "redraw")) }

// WithRoof returns the same draw with a roof of the given type, from the style's list if it has one. An unknown type
// changes nothing.
func (d *Draw) WithRoof(roofType string) *Draw {
	known := slices.IndexFunc(roofTypes, func(t string) bool { return strings.EqualFold(t, roofType) })
	if known < 0 || d.Roof.Type == roofTypes[known] {
		return d
	}
	other := *d
	other.Roof = other.roof(likeRoof(d.Style.roofs, roofTypes[known]), roofTypes[known])
	return &other
}

func (d *Draw) roof(e *entry, roofType string) Roof {
	p := Part{draw: d, entry: e}
	if roofType == "" {
		roofType = p.Text("type", "")
	}
	r := Roof{
		Part: p, Type: roofType, Pitch: p.Number("pitch", 0), Thickness: p.Number("thickness", 0),
		OuterOffset: p.Number("outerOffset", 0), InnerOffset: p.Number("innerOffset", 0),
	}
	r.flat = r.Type == "Flat"
	if !e.allowsRoof(r.Type) && r.flat != e.allowsRoof("Flat") { // an entry of the other sort lends only its sizes
		r.entry = &entry{key: e.key, values: e.values}
		if r.flat {
			r.OuterOffset = 0
		}
	}
	return r
}

// Material returns the material of a type, such as OutsideWall. An entry for the first of the room types that has
// one wins over a general entry. A type that the style lacks gets its Trim.
//
// Facade and ShopFacade are for distant walls: one repeat of their texture is one window bay of one storey, and they
// take the colour of the OutsideWall unless they have their own.
func (d *Draw) Material(materialType string, roomTypes ...string) Material {
	m, ownColor, ok := d.Style.materials.draw(d.Seed, materialType, roomTypes)
	switch {
	case !ok && strings.EqualFold(materialType, "Trim"):
		return stock()[0]
	case !ok:
		return d.Material(standIn(materialType), roomTypes...)
	case !ownColor && (strings.EqualFold(materialType, "Facade") || strings.EqualFold(materialType, "ShopFacade")):
		wall := d.Material("OutsideWall")
		m.Color = scaled(wall.Color, wall.Texture.tint)
		m.Color[3] = 255
	}
	return m
}

// Window returns the window for the first of the room types that has its own, or else the general one.
func (d *Draw) Window(roomTypes ...string) Opening {
	return d.opening(d.Style.windows, "window", roomTypes)
}

// Door is like Window. Give the rooms on both sides, and Outside first for a door in an exterior wall.
func (d *Draw) Door(roomTypes ...string) Opening { return d.opening(d.Style.doors, "door", roomTypes) }

func (d *Draw) opening(list []*entry, kind string, rooms []string) Opening {
	p := Part{draw: d, entry: list[pick(list, rooms, rng.Unit(d.Seed, kind))]}
	return Opening{
		Part: p, Width: p.Number("width", 0), Height: p.Number("height", 0), Depth: p.Number("depth", 0),
		FrameWidth: p.Number("frameWidth", 0), Outward: p.Text("opening", "") == "Outward",
		Frames: p.Text("frames", "Single"), Bordered: p.Text("decorationFrameType", "") == "SimpleBordered",
	}
}

// Module returns the module for a builderType, if the style has one and its chance came up. One that the
// style lacks has no attributes, and the style's materials.
func (d *Draw) Module(builderType string) (Module, bool) {
	for _, e := range d.Style.modules {
		if strings.EqualFold(e.builderType, builderType) {
			return d.module(e)
		}
	}
	return Module{Part: Part{draw: d, entry: &blank}}, false
}

var blank entry

// Modules returns every module whose chance came up, in the order of the XML with inherited ones first.
func (d *Draw) Modules() []Module {
	modules := make([]Module, 0, len(d.Style.modules))
	for _, e := range d.Style.modules {
		if m, ok := d.module(e); ok {
			modules = append(modules, m)
		}
	}
	return modules
}

func (d *Draw) module(e *entry) (Module, bool) {
	present := e.assembly != noAssembly && rng.Unit(d.Seed^e.key, "chance") < e.weight
	return Module{Part{draw: d, entry: e}, e.builderType, e.assembly}, present
}
