package furnish

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/builders/internal/floor"
	"github.com/sprawlgen/sprawl/builders/mesh"
)

var (
	drapery   = finishOf("plaster", 0xd8cdb8, 0x9fb0b8, 0xb8836a, 0x8f9c7d)
	curtained = []string{"bedroom", "livingroom", "diningroom", "study"}
)

// Trim adds a room's skirting boards and, in a home, its curtains. Neither is thick enough to need a collider.
func Trim(out *mesh.Writer, l *floor.Layout, space *floor.Space, level, ceiling float64, seed uint64) {
	const high, thick, frame = 0.1, 0.014, 0.05
	curtains := slices.Contains(curtained, strings.ToLower(space.Type))
	var gaps [][2]float64
	for i, ring := range space.Inner {
		for j := range ring {
			wall := ring.Edge(j)
			face := faceOf(wall)
			face.Corner.Z, gaps = level, append(gaps[:0], [2]float64{wall.Len(), wall.Len()})
			for _, o := range l.OpeningsIn(space, i, j) {
				x := o.Point(o.Width/2, 0, 0).Ground().Sub(wall.A).Dot(wall.Dir())
				if o.Door || o.Corner.Z < level+high+frame {
					gaps = append(gaps, [2]float64{x - float64(o.Width/2) - frame, x + float64(o.Width/2) + frame})
				} else if reach := float64(o.Width/2) + curtainWidth; curtains && o.Margin > curtainWidth && x > reach && x < wall.Len()-reach {
					top := min(o.Corner.Z+o.Height+0.14, ceiling-0.05) - level
					for _, b := range curtainPair(x, reach, max(o.Corner.Z-level-0.2, 0.12), top) {
						b.draw(out, face, b.finish.draw(seed))
					}
				}
			}
			slices.SortFunc(gaps, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
			from, paint := 0.0, enamel.draw(0)
			for _, gap := range gaps {
				if to := gap[0]; to > from+thick {
					out.Quad(face.Point(to, 0, thick), face.Point(from, 0, thick), face.Point(from, high, thick), face.Point(to, high, thick), paint)
					out.Quad(face.Point(from, high, 0), face.Point(to, high, 0), face.Point(to, high, thick), face.Point(from, high, thick), paint)
				}
				from = gap[1]
			}
		}
	}
}

const curtainWidth, folds = 0.24, 3

// curtainPair hangs from a rail, in folds, on both sides of a window.
func curtainPair(middle, reach, bottom, top float64) (blocks [1 + 2*folds]block) {
	const fold = (curtainWidth + 0.06) / folds
	blocks[0] = block{middle - reach, middle + reach, 0, 0.1, top, top + 0.03, timber}
	for i := range folds {
		in, front := reach-float64(fold*float64(i)), 0.09-float64(0.035*float64(i%2))
		blocks[1+2*i] = block{middle - in, middle - in + fold, 0, front, bottom, top, drapery}
		blocks[2+2*i] = block{middle + in - fold, middle + in, 0, front, bottom, top, drapery}
	}
	return blocks
}
