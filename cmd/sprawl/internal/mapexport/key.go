package mapexport

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/tool/picture"
)

// key draws the districts' colours and a scale bar in the lower left corner, if the picture has room.
func (p *Picture) key() error {
	layer, names := p.ground, slices.Sorted(maps.Keys(p.districts))
	row := max(16, float64(max(layer.Width(), layer.Height()))/70)
	width, height := 7.5*row, (float64(len(names))+2.6)*row
	if 3*width > float64(layer.Width()) || 2*height > float64(layer.Height()) {
		return nil
	}
	if err := picture.SetText(layer, 0.72*row); err != nil {
		return err
	}
	x, y := 1.2*row, float64(layer.Height())-height-0.6*row
	layer.SetRGBA(1, 1, 1, 0.92)
	layer.DrawRoundedRectangle(x-0.6*row, y, width, height, row/4)
	layer.Fill()
	for _, name := range names {
		y += row
		layer.SetColor(roofColor(name))
		layer.DrawRectangle(x, y-0.45*row, 0.7*row, 0.7*row)
		layer.Fill()
		layer.SetColor(ink)
		layer.DrawString(name, x+1.1*row, y+0.15*row)
	}
	metres := roundDown((width - 1.2*row) / p.scale)
	label := fmt.Sprintf("%g m", metres)
	if metres >= 1000 {
		label = fmt.Sprintf("%g km", metres/1000)
	}
	layer.DrawString(label, x, y+1.5*row)
	layer.DrawRectangle(x, y+1.8*row, metres*p.scale, row/6)
	layer.Fill()
	return nil
}

// roundDown returns the largest of 1, 2 or 5 times a power of ten that is no more than value.
func roundDown(value float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(value))))
	for _, digit := range []float64{5, 2} {
		if digit*power <= value {
			return digit * power
		}
	}
	return power
}
