// Package builders is the Builder Agent: it turns a plan and a draw from a style into meshes, at three levels of
// detail. It makes walls, floors and ceilings itself, and has modules make the rest; see package module.
//
// Importing the package registers the stock modules.
package builders

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/builders/internal/floor"
	_ "github.com/sprawlgen/sprawl/builders/internal/roof"  // registers sprawl/roof
	_ "github.com/sprawlgen/sprawl/builders/internal/stock" // registers the stock modules
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// Options says what to build. The zero value builds the whole building, inside and out.
type Options struct {
	Detail module.Detail
	// From and To limit the build to the storeys from From up to, but not including, To. A To of 0 means the top.
	From, To int
	// Origin is the point of plan space that becomes the meshes' zero. Keep it within a few hundred metres.
	Origin mesh.Vec3
	// MaxRoofRise is how many metres a pitched roof may climb before it levels off; 0 means no limit.
	MaxRoofRise float64
	// Colliders fills Piece.Collider, at any detail but Far.
	Colliders bool
	// Furniture adds lamps and simple furniture, by room type, to the interior.
	Furniture bool
	// Survey makes no pieces, and fills Storey.Spaces instead. It needs a detail other than Far.
	Survey bool
}

// Agent builds one building after another in the same memory. The zero value is ready. Use one for each goroutine.
type Agent struct {
	plan    *plan.Plan
	style   *styles.Draw
	options Options

	floors   []planFloor
	layouts  []*floor.Layout // the floors' own, kept from build to build
	storeys  []storey
	crew     crew
	building Building
	piece    *Piece

	out, cover, collider, leaf mesh.Writer
	part                       module.Part
	wall                       wallBuffer
}

// Build is Agent.Build for a result that the caller may keep.
func Build(p *plan.Plan, style *styles.Draw, options Options) (*Building, error) {
	return new(Agent).Build(p, style, options)
}

// Build dresses a plan in a style. The result depends on the arguments alone, and is valid until the Agent's next
// Build. A module that fails costs the building that module and one diagnostic; only a bad plan is an error.
//
// A Whole build validates the plan first. The other levels are for streaming and trust it more: they return an error
// for a plan that they cannot build, but may not notice crossing walls.
func (a *Agent) Build(p *plan.Plan, style *styles.Draw, options Options) (b *Building, err error) {
	if err := check(p, style, options); err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil {
			if b, err = nil, p.Validate(); err == nil {
				err = fmt.Errorf("building the plan: %v", cause)
			}
		}
	}()
	a.plan, a.style, a.options = p, style, options
	a.building.Diagnostics = nil
	a.crew.hire(a)
	if err := a.measure(); err != nil {
		return nil, err
	}
	if options.Survey {
		a.describeSpaces()
		a.building.Pieces = a.building.Pieces[:0]
		return &a.building, nil
	}
	for a.crew.changed = true; a.crew.changed; { // without a module that failed, start again
		a.crew.changed = false
		a.build()
	}
	return &a.building, nil
}

func check(p *plan.Plan, style *styles.Draw, o Options) error {
	switch {
	case p == nil || style == nil:
		return errors.New("building needs a plan and a style")
	case o.Detail > module.Interior:
		return fmt.Errorf("unknown level of detail %d", o.Detail)
	case o.Survey && o.Detail == module.Far:
		return errors.New("a survey needs more detail than Far")
	case !geom.Finite(o.Origin.Ground()) || !geom.Finite(geom.V(o.Origin.Z, 0)):
		return fmt.Errorf("the origin %v is not finite", o.Origin)
	case !(o.MaxRoofRise >= 0):
		return fmt.Errorf("the most that a roof may rise is %g m; it must be 0 or more", o.MaxRoofRise)
	}
	const suspect = 200 // storeys, or metres a storey
	odd := len(p.Floors) == 0 || len(p.Floors) > suspect ||
		slices.ContainsFunc(p.Points, func(q plan.Point) bool { return !geom.Finite(q.At) }) ||
		slices.ContainsFunc(p.Floors, func(f plan.Floor) bool {
			return f.Repeat < 0 || f.Repeat > suspect || !(f.Height >= 0 && f.Height < suspect) || len(f.Walls) < 3
		})
	if odd || o.Detail == module.Whole {
		return p.Validate()
	}
	return nil
}

func (a *Agent) build() {
	a.building.Pieces = a.building.Pieces[:0]
	from, to := max(a.options.From, 0), len(a.storeys)
	if a.options.To != 0 {
		to = min(to, a.options.To)
	}
	if from >= to {
		return
	}
	storeys, detail, skinned := a.storeys[from:to], a.options.Detail, a.plan.Skin != nil
	if skinned {
		a.crew.extras = a.crew.extras[:0] // they could pierce the skin
		if detail == module.Far {
			storeys = storeys[:1] // the entrance; the skin hides the others
		}
	}
	if detail == module.Far {
		a.begin(from, false)
		a.buildFarWalls(storeys)
		a.end()
	} else {
		for i := range storeys {
			a.buildStorey(&storeys[i])
		}
	}
	if detail == module.Interior {
		return
	}
	a.begin(to-1, true)
	if skinned {
		a.wrapInSkin(storeys, to)
	} else {
		for i := range storeys {
			a.buildRoofs(&storeys[i])
		}
	}
	a.end()
}

func (a *Agent) buildStorey(s *storey) {
	a.begin(s.Level, false)
	s.layout.Raise(s.Floor)
	if a.options.Detail != module.Interior {
		a.buildExterior(s)
	}
	if a.options.Detail != module.Near {
		a.buildInterior(s)
	}
	a.end()
}

// begin lends the memory of the next piece to the writers, and end takes it back.
func (a *Agent) begin(level int, roof bool) {
	a.building.Pieces, a.piece = extend(a.building.Pieces)
	p := a.piece
	p.Level, p.Roof, p.Leaves = level, roof, p.Leaves[:0]
	a.out.Solid, a.out.Glass, a.cover.Solid, a.collider.Solid = p.Solid, p.Glass, p.Cover, p.Collider
	a.leaf.Solid, a.leaf.Glass = mesh.Mesh{}, mesh.Mesh{}
	for _, w := range [...]*mesh.Writer{&a.out, &a.cover, &a.collider} {
		w.Reset()
		w.Origin, w.Grain = a.options.Origin, a.floors[0].grain
	}
}

func (a *Agent) end() {
	a.closeLeaf()
	a.cover.Solid.Append(&a.cover.Glass, mesh.Vec3{})
	a.collider.Solid.Append(&a.collider.Glass, mesh.Vec3{})
	p := a.piece
	p.Solid, p.Glass, p.Cover, p.Collider = a.out.Solid, a.out.Glass, a.cover.Solid, a.collider.Solid
}

func (a *Agent) addLeaf(motion module.Motion) *mesh.Writer {
	a.closeLeaf()
	var leaf *Leaf
	a.piece.Leaves, leaf = extend(a.piece.Leaves)
	leaf.Motion, leaf.origin = motion, a.options.Origin
	leaf.Door = a.part.Opening == nil || a.part.Opening.Door
	a.leaf.Solid, a.leaf.Glass, a.leaf.Origin = leaf.Solid, leaf.Glass, motion.Hinge
	a.leaf.Reset()
	return &a.leaf
}

func (a *Agent) closeLeaf() {
	if n := len(a.piece.Leaves); n > 0 {
		a.piece.Leaves[n-1].Solid, a.piece.Leaves[n-1].Glass = a.leaf.Solid, a.leaf.Glass
	}
}

// extend lengthens a list by one element, which keeps the buffers that an earlier build left in it.
func extend[T any](list []T) ([]T, *T) {
	list = slices.Grow(list, 1)[:len(list)+1]
	return list, &list[len(list)-1]
}

// covers returns the writer for stand-ins, which is nil unless they are wanted.
func (a *Agent) covers() *mesh.Writer {
	if a.options.Detail != module.Near {
		return nil
	}
	return &a.cover
}

// colliders is like covers.
func (a *Agent) colliders() *mesh.Writer {
	if !a.options.Colliders || a.options.Detail == module.Far {
		return nil
	}
	return &a.collider
}

// warn raises each diagnostic once, however many storeys repeat its cause.
func (a *Agent) warn(err error) {
	if err != nil && !slices.ContainsFunc(a.building.Diagnostics, func(e error) bool { return e.Error() == err.Error() }) {
		a.building.Diagnostics = append(a.building.Diagnostics, err)
	}
}

func (a *Agent) paint(materialType string, roomTypes ...string) mesh.Paint {
	return module.Paint(a.style.Material(materialType, roomTypes...))
}
