package store

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// edits are those of one chunk, by building.
type edits map[uint64]edit

type edit struct {
	Removed bool       `json:",omitempty"`
	Style   string     `json:",omitempty"`
	Design  *plan.Plan `json:",omitempty"`
}

// Remove takes a building away. Its neighbours keep their blank party walls.
func (s *Store) Remove(b *city.Building) error {
	return s.edit(b, func(e *edit) { e.Removed = true })
}

// Restyle dresses a building in a style, by name. The empty name gives it back its own.
func (s *Store) Restyle(b *city.Building, style string) error {
	return s.edit(b, func(e *edit) { e.Style = style })
}

// Replace puts a plan in a building's place, with the same id, use and style, even if it was removed or its
// ground is reserved. The plan is in world coordinates, as [Fit] gives it.
// Whether it overlaps its neighbours is the game's affair.
func (s *Store) Replace(b *city.Building, design *plan.Plan) error {
	if err := errors.Join(checkBuilding(b), checkDesign(design)); err != nil {
		return err
	}
	if away := b.Footprint.Bounds().Dist(design.Points[design.Floors[0].Walls[0].P1].At); away > maxShift {
		return fmt.Errorf("the plan lies %.0f m from building %d: it must be in world coordinates, as store.Fit gives it", away, b.ID)
	}
	return s.edit(b, func(e *edit) { e.Design, e.Removed = design, false })
}

// maxShift is how far a replacement may lie from the building, in metres.
const maxShift = 100

// Restore undoes every Remove, Restyle and Replace of a building.
func (s *Store) Restore(b *city.Building) error {
	return s.edit(b, func(e *edit) { *e = edit{} })
}

func (s *Store) edit(b *city.Building, change func(*edit)) error {
	at, err := s.home(b)
	if err != nil {
		return err
	}
	err = update(s, editsFile(at), func(all *edits) {
		if *all == nil {
			*all = edits{}
		}
		e := (*all)[b.ID]
		change(&e)
		if (*all)[b.ID] = e; e == (edit{}) {
			delete(*all, b.ID)
		}
	})
	if err == nil {
		s.announce(at)
	}
	return err
}

func checkBuilding(b *city.Building) error {
	if b == nil || len(b.Footprint) == 0 || !onGround(b.Footprint[0]) {
		return errors.New("an edit needs a building with its footprint, as the world gave it")
	}
	return nil
}

func checkDesign(design *plan.Plan) error {
	if design == nil {
		return errors.New("there is no plan")
	}
	return design.Validate()
}

// home returns the chunk that holds a building, and first saves it if it was shown unsaved.
func (s *Store) home(b *city.Building) (city.Coord, error) {
	err := checkBuilding(b)
	if err != nil {
		return city.Coord{}, err
	}
	var problems error
	for _, at := range chunksRound(b) {
		chunk, err := s.readPlan(at)
		held := s.unsaved.get(at)
		if err == nil && holds(held, b) {
			chunk, err = s.savePlan(held)
			if err != nil {
				return at, err
			}
			if !holds(chunk, b) {
				s.announce(at) // another process's plan stands, and is not the one on show
			}
		}
		if holds(chunk, b) {
			return at, nil
		}
		problems = errors.Join(problems, err)
	}
	return city.Coord{}, errors.Join(fmt.Errorf("building %d is in no chunk that is saved in %s", b.ID, s.name()), problems)
}

func holds(c *city.Chunk, b *city.Building) bool {
	return c != nil && slices.ContainsFunc(c.Buildings, func(other city.Building) bool { return other.ID == b.ID })
}

// chunksRound lists the chunks that may own a building. The first, whose square it stands in, usually does.
func chunksRound(b *city.Building) []city.Coord {
	middle := b.Footprint.Bounds().Center()
	coords := reaching(geom.BoxOf(middle).Grow(maxShift))
	slices.SortFunc(coords, func(a, b city.Coord) int { return cmp.Compare(a.Square().Dist(middle), b.Square().Dist(middle)) })
	return coords
}

// reaching lists the chunks whose contents may reach into an area.
func reaching(area city.Box) (coords []city.Coord) {
	area = area.Grow(city.Reach)
	first, last := city.CoordAt(area.Min), city.CoordAt(area.Max)
	for y := first.Y; y <= last.Y; y++ {
		for x := first.X; x <= last.X; x++ {
			coords = append(coords, city.Coord{X: x, Y: y})
		}
	}
	return coords
}

// applyEdits returns a copy, as a fresh chunk shares memory with its planner.
func (s *Store) applyEdits(planned *city.Chunk) (*city.Chunk, error) {
	var changes edits
	var reserved reservations
	_, editsErr := s.read(editsFile(planned.Coord), &changes)
	_, reservedErr := s.read(reservedFile, &reserved)
	if err := errors.Join(editsErr, reservedErr); err != nil {
		return nil, err
	}
	chunk := *planned
	chunk.Buildings = slices.DeleteFunc(slices.Clone(chunk.Buildings), func(b city.Building) bool { return changes[b.ID].Removed })
	for i := range chunk.Buildings {
		b := &chunk.Buildings[i]
		e := changes[b.ID]
		if e.Design != nil {
			if err := rebuild(b, e.Design); err != nil {
				return nil, &FileError{s.path(editsFile(chunk.Coord)), fmt.Errorf("building %d: %w", b.ID, err)}
			}
			chunk.Bounds = chunk.Bounds.Union(b.Footprint.Bounds())
		}
		if e.Style != "" {
			b.Style, b.Roof = e.Style, ""
		}
	}
	reserved.clear(&chunk, changes)
	return &chunk, nil
}
