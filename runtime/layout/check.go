package layout

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Limits of a request, in metres.
const (
	farthest     = 1e9 // from the origin
	widest       = 30_000
	widestStreet = 200
)

func (r Request) check() error {
	var corners []geom.Vec2
	for i, block := range r.Blocks {
		if err := block.check(); err != nil {
			return fmt.Errorf("block %d: %w", i, err)
		}
		if box := block.bounds(); box != (geom.Box{}) {
			corners = append(corners, box.Min, box.Max)
		}
	}
	if box := geom.BoxOf(corners...); max(box.Max.X-box.Min.X, box.Max.Y-box.Min.Y) > widest {
		return fmt.Errorf("the blocks span more than %d km: lay them out in parts", widest/1000)
	}
	for i, b := range r.Existing {
		if err := checkPolygons(b.Footprint); err != nil {
			return fmt.Errorf("existing building %d: %w", i, err)
		}
		if !(b.Height >= 0 && b.Height < farthest) {
			return fmt.Errorf("existing building %d: the height is %v", i, b.Height)
		}
	}
	if err := checkPolygons(r.KeepOut...); err != nil {
		return fmt.Errorf("keep-out area: %w", err)
	}
	return nil
}

func (b Block) check() error {
	if !(b.Density >= 0 && b.Density <= 10) {
		return fmt.Errorf("the density is %v; it must be from 0 to 10", b.Density)
	}
	if !(b.Grain >= 0 && b.Grain <= 1e6) {
		return fmt.Errorf("the grain is %v; it must be from 0 to 1,000,000 m2", b.Grain)
	}
	for i, s := range b.Streets {
		switch {
		case absurd(s.A) || absurd(s.B):
			return fmt.Errorf("street %d: %w", i, errAbsurd)
		case !(s.Width > 0 && s.Width <= widestStreet):
			return fmt.Errorf("street %d is %v m wide; it must be over 0 and at most %d m", i, s.Width, widestStreet)
		case s.B.Dist(b.Streets[(i+1)%len(b.Streets)].A) > 0.01:
			return fmt.Errorf("street %d does not end where the next one starts", i)
		}
	}
	if err := checkPolygons(b.Land...); err != nil {
		return fmt.Errorf("land: %w", err)
	}
	return nil
}

// bounds are those of the streets, or with none of the land.
func (b Block) bounds() geom.Box {
	points := convertAll(b.Streets, func(s Street) geom.Vec2 { return s.A })
	if len(points) == 0 {
		for _, land := range b.Land {
			points = append(points, land[0]...)
		}
	}
	return geom.BoxOf(points...)
}

var errAbsurd = errors.New("a coordinate is not a number, or is over a million kilometres")

func absurd(p geom.Vec2) bool { return !(math.Abs(p.X) <= farthest && math.Abs(p.Y) <= farthest) }

func checkPolygons(polygons ...geom.Polygon) error {
	for _, polygon := range polygons {
		if slices.ContainsFunc(polygon, func(r geom.Ring) bool { return slices.ContainsFunc(r, absurd) }) {
			return errAbsurd
		}
		if len(polygon) == 0 || slices.ContainsFunc(polygon, func(r geom.Ring) bool { return r.Area() == 0 }) {
			return errors.New("an outline has no area")
		}
	}
	return nil
}
