package store

import (
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// reservations are areas by name. They lie in one file, so that an area over many chunks is saved in one step.
type reservations map[string]city.Ring

// maxReservation is the longest side of an area, in metres.
const maxReservation = 10_000

// Reserve keeps an area clear for the game's own use: the generated buildings and trees that reach into it go, in
// chunks that are saved and in those still to come. Streets, ground and what [Store.Replace] puts there stay. A name
// that is taken moves to the new area.
func (s *Store) Reserve(name string, area city.Ring) error {
	if !utf8.ValidString(name) {
		return fmt.Errorf("the name %q is not UTF-8", name)
	}
	if !onGround(area) || !geom.Valid(city.Polygon{area}) {
		return fmt.Errorf("the area %q must be a ring of three or more places that does not cross itself", name)
	}
	if size := area.Bounds().Max.Sub(area.Bounds().Min); max(size.X, size.Y) > maxReservation {
		return fmt.Errorf("the area %q is %.0f by %.0f m, and a side may be at most %d m", name, size.X, size.Y, maxReservation)
	}
	return s.reserve(name, area)
}

// Release gives back a reserved area, with all that stood on it. An unknown name changes nothing.
func (s *Store) Release(name string) error { return s.reserve(name, nil) }

// Reserved returns the reserved areas by name.
func (s *Store) Reserved() (map[string]city.Ring, error) {
	var areas reservations
	_, err := s.read(reservedFile, &areas)
	return areas, err
}

func (s *Store) reserve(name string, area city.Ring) error {
	var old city.Ring
	err := update(s, reservedFile, func(areas *reservations) {
		if *areas == nil {
			*areas = reservations{}
		}
		if old, (*areas)[name] = (*areas)[name], area; area == nil {
			delete(*areas, name)
		}
	})
	for _, changed := range []city.Ring{old, area} {
		if err == nil && onGround(changed) {
			s.announce(reaching(changed.Bounds())...)
		}
	}
	return err
}

func onGround(ring city.Ring) bool {
	return len(ring) >= 3 && !slices.ContainsFunc(ring, func(p city.Vec2) bool {
		return !(math.Abs(p.X) <= city.MaxCoordinate && math.Abs(p.Y) <= city.MaxCoordinate)
	})
}

// clear takes a chunk whose list of buildings is its own, and spares those that the game designed.
func (r reservations) clear(c *city.Chunk, changes edits) {
	for _, area := range r {
		if !onGround(area) || !area.Bounds().Meets(c.Bounds) {
			continue
		}
		c.Buildings = slices.DeleteFunc(c.Buildings, func(b city.Building) bool {
			return changes[b.ID].Design == nil && overlap(b.Footprint, area)
		})
		c.Blocks = slices.Clone(c.Blocks)
		for i := range c.Blocks {
			c.Blocks[i].Trees = slices.DeleteFunc(slices.Clone(c.Blocks[i].Trees), func(t city.Tree) bool {
				return area.Contains(t.At) || area.Dist(t.At) < t.Radius
			})
		}
	}
}

// leastOverlap spares the neighbours when a building's own footprint is reserved. It is in square metres.
const leastOverlap = 0.05

func overlap(footprint city.Polygon, area city.Ring) bool {
	if !footprint.Bounds().Meets(area.Bounds()) {
		return false
	}
	parts, err := geom.Intersection(footprint, city.Polygon{area.Anticlockwise()})
	return err != nil || slices.ContainsFunc(parts, func(p city.Polygon) bool { return p.Area() > leastOverlap })
}
