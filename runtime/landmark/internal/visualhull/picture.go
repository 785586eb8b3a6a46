package visualhull

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/jpeg" // a format that silhouettes may have
	"image/png"
	"slices"

	"golang.org/x/image/draw"
)

// Limits on a silhouette's file.
const (
	MaxBytes = 16 << 20
	MaxSide  = 4096
)

const (
	keptSide      = 256  // of a picture's longer side
	leastContrast = 24   // of 255, between the shape and its ground
	speck         = 1000 // a blot this many times smaller than the largest is dirt
)

// Picture is a silhouette, cropped to its shape. It does not change.
type Picture struct {
	// Drawn is where the shape lay in its file: from and to across, then from and to upwards, as shares.
	Drawn   [2][2]float64
	shape   *image.Gray // 0 or 255, which is the shape
	columns raster
}

// raster is a picture stretched to a square, as the search sees it.
type raster [Tallest]column

// Decode reads a PNG or JPEG whose dark pixels are the shape.
func Decode(data []byte) (*Picture, error) {
	decoded, err := decode(data, MaxSide)
	if err != nil {
		return nil, err
	}
	shape := upright(threshold(decoded), orientation(data))
	box := dropSpecks(shape)
	if box.Empty() {
		return nil, errors.New("the picture is blank: draw the shape dark on a light or transparent ground")
	}
	longer := max(box.Dx(), box.Dy())
	p := newPicture(resized(shape.SubImage(box), max(box.Dx()*keptSide/longer, 1), max(box.Dy()*keptSide/longer, 1)))
	if p.columns == (raster{}) {
		return nil, errors.New("the picture has only thin lines: fill the shape in")
	}
	w, h := float64(shape.Rect.Dx()), float64(shape.Rect.Dy())
	p.Drawn = [2][2]float64{{float64(box.Min.X) / w, float64(box.Max.X) / w}, {1 - float64(box.Max.Y)/h, 1 - float64(box.Min.Y)/h}}
	return p, nil
}

func decode(data []byte, most int) (image.Image, error) {
	size, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || format != "png" && format != "jpeg" || min(size.Width, size.Height) < 1 {
		return nil, errors.New("the file is not a PNG or JPEG picture")
	}
	if max(size.Width, size.Height) > most {
		return nil, fmt.Errorf("the picture is too large: %d x %d pixels, and the limit is %d a side", size.Width, size.Height, most)
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	return decoded, nil
}

// threshold parts a picture halfway between its darkest and its lightest. If it is all light, the shape is what is
// opaque on a transparent ground.
func threshold(picture image.Image) *image.Gray {
	out := onWhite(picture)
	darkest, lightest := int(slices.Min(out.Pix)), int(slices.Max(out.Pix))
	level := (darkest + lightest + 1) / 2
	if lightest-darkest < leastContrast {
		alpha := image.NewAlpha(out.Rect)
		draw.Draw(alpha, out.Rect, picture, picture.Bounds().Min, draw.Src)
		if level = 128; slices.Min(alpha.Pix) < 128 {
			for i, opacity := range alpha.Pix {
				out.Pix[i] = 255 - opacity
			}
		}
	}
	for i, light := range out.Pix {
		if out.Pix[i] = 0; int(light) < level {
			out.Pix[i] = 255
		}
	}
	return out
}

func onWhite(picture image.Image) *image.Gray {
	from := picture.Bounds()
	out := image.NewGray(from.Sub(from.Min))
	light := func(c color.Color) uint8 {
		r, g, b, a := c.RGBA()
		return uint8(((299*r+587*g+114*b)/1000 + 0xffff - a) >> 8)
	}
	if p, indexed := picture.(*image.Paletted); indexed { // as stored silhouettes are, which every planner reads
		var lights [256]uint8
		for i, c := range p.Palette {
			lights[i] = light(c)
		}
		for i := range out.Pix {
			out.Pix[i] = lights[p.Pix[i]]
		}
		return out
	}
	for i := range out.Pix {
		out.Pix[i] = light(picture.At(from.Min.X+i%out.Stride, from.Min.Y+i/out.Stride))
	}
	return out
}

// dropSpecks clears the smallest blots of a shape, and returns the bounds of the rest.
func dropSpecks(shape *image.Gray) (box image.Rectangle) {
	const found, kept = 1, 255
	type blot struct{ seed, area int }
	var blots []blot
	largest := 0
	for i := range shape.Pix {
		if shape.Pix[i] == kept {
			area, _ := repaint(shape, i, found)
			blots, largest = append(blots, blot{i, area}), max(largest, area)
		}
	}
	for _, b := range blots {
		if b.area*speck < largest {
			repaint(shape, b.seed, 0)
		} else {
			_, bounds := repaint(shape, b.seed, kept)
			box = box.Union(bounds)
		}
	}
	return box
}

// repaint floods the blot at a pixel with another value, a row at a time.
func repaint(g *image.Gray, seed int, value uint8) (area int, box image.Rectangle) {
	old := g.Pix[seed]
	for open := []int{seed}; len(open) > 0; {
		at := open[len(open)-1]
		if open = open[:len(open)-1]; g.Pix[at] != old {
			continue
		}
		y, from, to := at/g.Stride, at%g.Stride, at%g.Stride
		row := g.Pix[y*g.Stride:][:g.Stride]
		for from > 0 && row[from-1] == old {
			from--
		}
		for ; to < len(row) && row[to] == old; to++ {
		}
		for x := from; x < to; x++ {
			row[x] = value
			for _, i := range [2]int{(y-1)*g.Stride + x, (y+1)*g.Stride + x} {
				if i >= 0 && i < len(g.Pix) && g.Pix[i] == old && (x == from || g.Pix[i-1] != old) {
					open = append(open, i)
				}
			}
		}
		area, box = area+to-from, box.Union(image.Rect(from, y, to, y+1))
	}
	return area, box
}

func resized(shape image.Image, width, height int) *image.Gray {
	smooth := image.NewRGBA(image.Rect(0, 0, width, height)) // the one kind that draw is quick to fill
	draw.BiLinear.Scale(smooth, smooth.Rect, shape, shape.Bounds(), draw.Src, nil)
	out := image.NewGray(smooth.Rect)
	for i := range out.Pix {
		out.Pix[i] = smooth.Pix[4*i] / 128 * 255
	}
	return out
}

func newPicture(shape *image.Gray) *Picture {
	p := &Picture{shape: shape, Drawn: [2][2]float64{{0, 1}, {0, 1}}}
	w, h := shape.Rect.Dx(), shape.Rect.Dy()
	for u := range p.columns {
		for v := range Tallest {
			if shape.Pix[(h-1-(2*v+1)*h/(2*Tallest))*shape.Stride+(2*u+1)*w/(2*Tallest)] != 0 {
				p.columns[u] = p.columns[u].or(span(v, v+1))
			}
		}
	}
	return p
}

// Aspect is the shape's width over its height.
func (p *Picture) Aspect() float64 { return float64(p.shape.Rect.Dx()) / float64(p.shape.Rect.Dy()) }

// Image returns the shape, black on white.
func (p *Picture) Image() *image.Paletted {
	out := image.NewPaletted(p.shape.Rect, color.Palette{color.White, color.Black})
	for i, value := range p.shape.Pix {
		out.Pix[i] = value & 1
	}
	return out
}

// Store returns a small PNG from which Restore makes the same picture.
func (p *Picture) Store() []byte {
	var file bytes.Buffer
	_ = png.Encode(&file, p.Image()) // memory takes any write
	return file.Bytes()
}

// Restore is Decode without the cropping and scaling.
func Restore(data []byte) (*Picture, error) {
	decoded, err := decode(data, keptSide)
	if err != nil {
		return nil, err
	}
	p := newPicture(threshold(decoded))
	if p.columns == (raster{}) {
		return nil, errors.New("the picture is blank")
	}
	return p, nil
}
