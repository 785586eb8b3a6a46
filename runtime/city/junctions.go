package city

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city/internal/streetnet"
)

// arm is one end of a street.
type arm struct {
	id     uint64
	street *streetnet.Street
	dir    Vec2 // away from the junction
}

// joinStreets returns a chunk's own streets and junctions.
func joinStreets(seed uint64, at Coord, near []*streetnet.Street) (streets []Street, junctions []Junction) {
	arms := map[Vec2][]arm{}
	for _, s := range near {
		id, last := idAt(seed, "street", s.Line[0], s.Line[1]), len(s.Line)-1
		arms[s.Line[0]] = append(arms[s.Line[0]], arm{id, s, s.Line[1].Sub(s.Line[0]).Unit()})
		arms[s.Line[last]] = append(arms[s.Line[last]], arm{id, s, s.Line[last-1].Sub(s.Line[last]).Unit()})
	}
	for _, s := range near {
		if !owns(at, s.Bounds) {
			continue
		}
		street := Street{ID: idAt(seed, "street", s.Line[0], s.Line[1]), Line: s.Line, Highway: s.Highway, Width: s.Width, Surface: s.Surface}
		for i, end := range []Vec2{s.Line[0], s.Line[len(s.Line)-1]} {
			street.Ends[i] = streetEnd(s, arms[end])
			if arms[end][0].street == s { // a junction goes with its first street
				junction := Junction{At: end}
				for _, a := range arms[end] {
					junction.Streets = append(junction.Streets, a.id)
				}
				junctions = append(junctions, junction)
			}
		}
		streets = append(streets, street)
	}
	return streets, junctions
}

func streetEnd(s *streetnet.Street, arms []arm) (end StreetEnd) {
	var own arm
	arterials := 0
	for _, a := range arms {
		if a.street == s {
			own = a
		}
		if isArterial(a.street.Highway) {
			arterials++
		}
	}
	for _, other := range arms {
		if cos, sin := own.dir.Dot(other.dir), math.Abs(own.dir.Cross(other.dir)); other.street != s && cos > -0.85 {
			end.Clear = max(end.Clear, (other.street.Width+float64(s.Width*max(cos, 0)))/2/max(sin, 0.3))
		}
	}
	busy := arterials > 2 || len(arms) > 3 && (arterials > 0 || s.Width >= 7.5) || arterials > 0 && !isArterial(s.Highway)
	end.Crossing = busy && len(arms) > 2 && s.Width > 5 && geom.LineLength(s.Line) > 2*end.Clear+22
	return end
}

func isArterial(highway string) bool { return arterialPavements[highway] > 0 }
