package raster

import (
	"math"
)

// surface is a face that some sample sees, with what it takes to colour it.
type surface struct {
	face
	section [3]float64 // the flat colour of a cut, which has no face

	prepared, sunny bool
	u, v, sky, sun  plane
	tint            [3]plane
	texture         *level
}

// Light is linear, and its square root scales the colours, which are sRGB.
var skyColor, sunColor = [3]float64{0.92, 1, 1.14}, [3]float64{1.08, 1, 0.84}

func (s *surface) prepare(lens *Lens) {
	s.prepared = true
	if s.back {
		s.section = wallColor
	}
	if s.model == nil || s.back {
		return
	}
	var u, v, sky, sun [3]float64
	var tint [3][3]float64
	for i := range 3 {
		vertex := s.vertex(i)
		n := normal(vertex)
		u[i], v[i] = float64(vertex.UV[0]), float64(vertex.UV[1])
		sky[i], sun[i] = 0.6+0.06*n.Z-0.07*n.Dot(lens.eye.right), 1.05*max(n.Dot(lens.sun.near), 0)
		if s.cut != nil { // rooms have lamps
			sky[i], sun[i] = 1.4*sky[i], 0.4*sun[i]
		}
		for channel := range tint {
			tint[channel][i] = float64(vertex.Color[channel]) / 255
			if s.cluster.glass { // it is painted opaque, over the dark of a room
				tint[channel][i] *= 0.5 + 0.5*float64(vertex.Color[3])/255
			}
		}
		s.sunny = s.sunny || sun[i] > 0.01
	}
	over := func(values [3]float64) plane { return planeThrough(&s.at, values[0], values[1], values[2]) }
	s.u, s.v, s.sky, s.sun, s.tint = over(u), over(v), over(sky), over(sun), [3]plane{over(tint[0]), over(tint[1]), over(tint[2])}
	// Between the two rates, so that ground at a slant neither blurs nor shimmers. A pixel is two samples.
	repeats := 2 * math.Sqrt((s.u.x*s.u.x+s.u.y*s.u.y+s.v.x*s.v.x+s.v.y*s.v.y)/2)
	s.texture = s.model.palette.level(s.vertex(0).Material, repeats)
}

// shadePixel colours each face in a pixel once, in the middle of its samples.
func (p *Painter) shadePixel(x, y int, out []byte) {
	first := y*side + x
	samples := [4]int{first, first + 1, first + side, first + side + 1}
	ids := [4]int32{p.seen[samples[0]], p.seen[samples[1]], p.seen[samples[2]], p.seen[samples[3]]}
	var sum [3]float64
	covered := 0
	for i := range ids {
		id := ids[i]
		if id == 0 {
			continue
		}
		var count, right, down, lit int
		for k := i; k < len(ids); k++ {
			if ids[k] != id {
				continue
			}
			ids[k], count, right, down = 0, count+1, right+k&1, down+k>>1
			if p.shadows.lit[samples[k]] {
				lit++
			}
		}
		share := 1 / float64(count)
		r, g, b := p.surfaces[id].color(float64(x)+0.5+float64(right)*share, float64(y)+0.5+float64(down)*share, float64(lit)*share)
		sum[0], sum[1], sum[2], covered = sum[0]+r*float64(count), sum[1]+g*float64(count), sum[2]+b*float64(count), covered+count
	}
	alpha := covered * 255 / 4
	for channel, value := range sum {
		out[channel] = byte(min(max(int(value/4), 0), alpha))
	}
	out[3] = byte(alpha)
}

func (s *surface) color(x, y, lit float64) (r, g, b float64) {
	if s.texture == nil {
		return s.section[0], s.section[1], s.section[2]
	}
	texel := s.texture.at(s.u.at(x, y), s.v.at(x, y))
	sky, sun, tinted := s.sky.at(x, y), s.sun.at(x, y)*lit, texel[3]/255
	for channel := range s.tint {
		texel[channel] *= (1 + (s.tint[channel].at(x, y)-1)*tinted) * math.Sqrt(sky*skyColor[channel]+sun*sunColor[channel])
	}
	return texel[0], texel[1], texel[2]
}
