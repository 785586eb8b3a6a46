package buildinggan

import (
	"math"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// randomSite returns a design space of 2 to 15 storeys within 40 by 40 m.
func randomSite(r *rand.Rand) *voxel.Space {
	z := make([]float64, 2+r.IntN(trainedStoreys-1))
	typical := 3 + float64(0.1*float64(r.IntN(7)))
	for level := range z {
		z[level] = typical
	}
	z[0] += float64(0.5 * float64(r.IntN(6)))
	s := voxel.NewSpace(randomCuts(r), randomCuts(r), z)
	if r.Float64() < 0.4 {
		cutFootprint(s, r)
	}
	if r.Float64() < 0.3 { // a setback from one side or more
		level := 1 + r.IntN(len(z))
		for range 1 + r.IntN(3) {
			limit(s, r.IntN(4), func(depth float64) int { return level + len(z)*int(depth/4) })
		}
	}
	if r.Float64() < 0.4 { // a daylight plane
		level, slope := rng.Between(r, 0.3, 0.9)*float64(len(z)), rng.Between(r, 0.25, 1)
		limit(s, r.IntN(4), func(depth float64) int { return max(1, int(level+float64(slope*depth))) })
	}
	return s
}

// randomCuts divides a side into cells of 3 to 6 m, often with a narrow one among them.
func randomCuts(r *rand.Rand) (sizes []float64) {
	length, widest := rng.Between(r, 18, 43), 3+r.IntN(5)
	for {
		size := 3 + float64(0.5*float64(r.IntN(widest)))
		if len(sizes) >= 4 && voxel.Sum(sizes)+size > min(length, 40) {
			break
		}
		sizes = append(sizes, size)
	}
	for range r.IntN(3) {
		sizes[1+r.IntN(len(sizes)-2)] = 2 + float64(0.5*float64(r.IntN(2)))
	}
	return sizes
}

// cutFootprint makes an L, a U, a courtyard or a slanted side.
func cutFootprint(s *voxel.Space, r *rand.Rand) {
	kind, wide, deep := r.IntN(5), rng.Between(r, 0.15, 0.5), rng.Between(r, 0.15, 0.5)
	flipX, flipY := float64(r.IntN(2)), float64(r.IntN(2))
	for c := range s.Top {
		i, j := s.At(c)
		x := math.Abs(flipX - (float64(i)+0.5)/float64(len(s.X)))
		y := math.Abs(flipY - (float64(j)+0.5)/float64(len(s.Y)))
		middle := math.Abs(x-0.5) < wide/2
		corner := x < wide && y < deep
		if [...]bool{corner, corner, middle && y < deep, middle && math.Abs(y-0.4) < deep/3, x/wide+y/deep < 1.6}[kind] {
			s.Top[c] = 0
		}
	}
}

// limit lowers each cell to a height that depends on how far in from one side of the site its middle is.
func limit(s *voxel.Space, side int, storeys func(depth float64) int) {
	for c := range s.Top {
		index, j := s.At(c)
		sizes := s.X
		if side%2 == 1 {
			sizes, index = s.Y, j
		}
		depth := voxel.Sum(sizes[:index]) + float64(sizes[index]/2)
		if side < 2 {
			depth = voxel.Sum(sizes) - depth
		}
		s.Top[c] = min(s.Top[c], storeys(depth))
	}
}
