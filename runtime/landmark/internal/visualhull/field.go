package visualhull

import "github.com/sprawlgen/sprawl/internal/geom"

// Field returns the hull without voxels: a function of points in metres that is positive inside, and that changes
// sign smoothly over a width. It reads the pictures at their full resolution.
func (s *Scene) Field(width float64) func(p geom.Vec2, z float64) float64 {
	var pictures [3]blurred
	var project [3]func(geom.Vec2, float64) geom.Vec2
	for view := range pictures {
		c := s.camera(view)
		pictures[view] = blur(s.Pictures[view], c.scale.Scale(width/s.Voxel/Tallest), view != Top)
		project[view] = s.Projection(view)
	}
	box := [3]float64{float64(s.Size[0]) * s.Voxel / 2, float64(s.Size[1]) * s.Voxel / 2, float64(s.Size[2]) * s.Voxel}
	return func(p geom.Vec2, z float64) float64 {
		inside := 1.0
		for view := Top; view >= 0 && inside > 0; view-- {
			inside *= pictures[view].at(project[view](p, z))
		}
		margin := min(box[0]-max(p.X, -p.X), box[1]-max(p.Y, -p.Y), box[2]-z)
		return min(inside-0.5, margin/width)
	}
}

// blurred is a picture whose edge is a slope from 0 to 1. It has a border of pixels for the slope to run out in.
type blurred struct {
	size, border [2]int
	values       []float32 // rows from the bottom
}

// blur takes the slope's width as shares of the picture. A picture that stands on the ground goes on below it.
func blur(p *Picture, width geom.Vec2, standing bool) (b blurred) {
	w, h := p.shape.Rect.Dx(), p.shape.Rect.Dy()
	radius := [2]int{int(width.X * float64(w) / 3), int(width.Y * float64(h) / 3)}
	b.border = [2]int{2*radius[0] + 1, 2*radius[1] + 1}
	b.size = [2]int{w + 2*b.border[0], h + 2*b.border[1]}
	b.values = make([]float32, b.size[0]*b.size[1])
	for y := -b.border[1]; y < h; y++ {
		for x := 0; x < w && (standing || y >= 0); x++ {
			b.values[(y+b.border[1])*b.size[0]+x+b.border[0]] = float32(p.shape.Pix[(h-1-max(y, 0))*p.shape.Stride+x] & 1)
		}
	}
	sums := make([]float32, max(b.size[0], b.size[1])+1)
	for pass := range 4 {
		axis := pass % 2
		r, length, step := radius[axis], b.size[axis], [2]int{1, b.size[0]}
		for line := range b.size[1-axis] {
			values := b.values[line*step[1-axis]:]
			for i := range length {
				sums[i+1] = sums[i] + values[i*step[axis]]
			}
			for i := range length {
				values[i*step[axis]] = (sums[min(i+r+1, length)] - sums[max(i-r, 0)]) / float32(2*r+1)
			}
		}
	}
	return b
}

func (b *blurred) at(p geom.Vec2) float64 {
	u := float64(p.X*float64(b.size[0]-2*b.border[0])) + float64(b.border[0]) - 0.5
	v := float64(p.Y*float64(b.size[1]-2*b.border[1])) + float64(b.border[1]) - 0.5
	if !(u >= 0 && v >= 0 && u < float64(b.size[0]-1) && v < float64(b.size[1]-1)) {
		return 0
	}
	x, y := int(u), int(v)
	across := func(row []float32) float64 { return float64(row[x]) + float64((u-float64(x))*float64(row[x+1]-row[x])) }
	low, high := across(b.values[y*b.size[0]:]), across(b.values[(y+1)*b.size[0]:])
	return low + float64((v-float64(y))*(high-low))
}
