package landmark_test

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"path/filepath"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/landmark"
)

// drawn returns the silhouette that is where inside says, with u across and v upwards from 0 to 1.
func drawn(tb testing.TB, name string, inside func(u, v float64) bool) *landmark.Silhouette {
	const side = 64
	picture := image.NewGray(image.Rect(0, 0, side, side))
	for i := range picture.Pix {
		if !inside((float64(i%side)+0.5)/side, 1-(float64(i/side)+0.5)/side) {
			picture.Pix[i] = 255
		}
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		tb.Fatal(err)
	}
	return must(landmark.DecodeSilhouette(name, file.Bytes()))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func everywhere(_, _ float64) bool { return true }
func disc(u, v float64) bool       { return math.Hypot(u-0.5, v-0.5) < 0.5 }
func dome(u, v float64) bool       { return math.Hypot(2*u-1, v) < 1 }

// small returns a design that is quick to search.
func small(tb testing.TB, front, side, top func(u, v float64) bool) *landmark.Design {
	d := must(landmark.New(drawn(tb, "front", front), drawn(tb, "side", side), drawn(tb, "top", top)))
	d.Grid, d.Height = [3]int{20, 20, 16}, 32
	return d
}

// unsearched returns a new design from the pictures of a shipped landmark.
func unsearched(name string) *landmark.Design {
	view := func(view string) *landmark.Silhouette {
		return must(landmark.ReadSilhouette(filepath.Join("../../assets/silhouettes", name+"-"+view+".png")))
	}
	return must(landmark.New(view("front"), view("side"), view("top")))
}
