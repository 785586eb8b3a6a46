package builders

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/sprawlgen/sprawl/builders/internal/floor"
	"github.com/sprawlgen/sprawl/builders/internal/furnish"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// planFloor is one Floor of the plan, which may stand for several storeys.
type planFloor struct {
	source  *plan.Floor
	shell   floor.Shell
	layout  *floor.Layout // nil at Far
	height  float64
	repeats int
	grain   mesh.Vec2 // along its longest façade, so that floorboards and paving follow the building
	shafts  []*shaft  // for each space of the layout; nil for most

	furniture [][]furnish.Item // likewise; placed when first needed
}

type storey struct {
	module.Storey
	*planFloor
	below, above *storey
	crown        bool // the outline ends here: it is the top, or the storey above has another
}

// measure works out all that does not depend on which storeys are built.
func (a *Agent) measure() error {
	a.floors, a.storeys, a.building.Storeys = a.floors[:0], a.storeys[:0], a.building.Storeys[:0]
	for i := range a.plan.Floors {
		f, err := a.measureFloor(i)
		if err != nil {
			return fmt.Errorf("floor %d: %w", i, err)
		}
		a.floors = append(a.floors, f)
	}
	base := 0.0
	for i := range a.floors {
		f := &a.floors[i]
		summary := f.summary()
		for range f.repeats {
			top := base + f.height
			summary.Base, summary.Height, summary.Floor = base, f.height, base+floor.Screed
			a.building.Storeys = append(a.building.Storeys, summary)
			a.storeys = append(a.storeys, storey{planFloor: f, Storey: module.Storey{
				Level: len(a.storeys), Base: base, Height: f.height, Floor: summary.Floor, Ceiling: top - floor.Slab,
				Facades: f.shell.Facades,
			}})
			base = top
		}
		last := &a.storeys[len(a.storeys)-1]
		last.Top = i+1 == len(a.floors)
		last.crown = last.Top || !f.shell.Same(&a.floors[i+1].shell)
	}
	for i := 1; i < len(a.storeys); i++ {
		a.storeys[i].below, a.storeys[i-1].above = &a.storeys[i-1], &a.storeys[i]
	}
	if a.options.Detail != module.Far {
		a.findShafts()
	}
	return nil
}

func (a *Agent) measureFloor(index int) (f planFloor, err error) {
	f.source = &a.plan.Floors[index]
	f.height, f.repeats = cmp.Or(f.source.Height, a.style.Floor.Height), max(f.source.Repeat, 1)
	if f.shell, err = floor.NewShell(a.plan, index); err != nil {
		return f, err
	}
	if len(f.shell.Parts) == 0 {
		return f, errors.New("it has no exterior wall")
	}
	var longest mesh.Vec2
	for _, wall := range f.shell.Facades[0] {
		if along := wall.To.Sub(wall.From); along.Dot(along) > longest.Dot(longest) {
			longest = along
		}
	}
	f.grain = longest.Unit()
	if a.options.Detail == module.Far {
		return f, nil
	}
	if index == len(a.layouts) {
		a.layouts = append(a.layouts, new(floor.Layout))
	}
	f.layout = a.layouts[index]
	if err := f.layout.Measure(a.plan, index, f.shell, a.style, f.height); err != nil {
		return f, err
	}
	for _, warning := range f.layout.Warnings {
		a.warn(fmt.Errorf("floor %d: %w", index, warning))
	}
	return f, nil
}

func (f *planFloor) summary() (s Storey) {
	if f.layout == nil {
		return s
	}
	s.Rooms = make([]Room, len(f.source.Rooms))
	for i, room := range f.source.Rooms {
		s.Rooms[i] = Room{room.ID, room.Type, f.layout.Rooms[i]}
	}
	if len(s.Rooms) == 0 {
		for _, part := range f.shell.Parts {
			s.Rooms = append(s.Rooms, Room{Outline: part})
		}
	}
	for i := range f.layout.Openings {
		if f.layout.Openings[i].Door {
			s.Doors++
		} else {
			s.Windows++
		}
	}
	return s
}
