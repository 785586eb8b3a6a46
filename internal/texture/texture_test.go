package texture

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestEveryMaterialHasItsTextureAndEveryTextureAMaterial(t *testing.T) {
	used := map[string]bool{}
	for _, m := range Materials {
		used[m.Texture] = true
		if _, ok := facades[m.Texture]; !ok && patterns[m.Texture] == nil && m.Texture != "plain" {
			t.Errorf("%s has the unknown texture %s", m.Name, m.Texture)
		}
	}
	if want := len(patterns) + len(facades) + 1; len(used) != want {
		t.Errorf("materials use %d of %d textures", len(used), want)
	}
}

// A seam would make the step from the last line to the first greater than any step inside the picture.
func TestPatternsTileAndAreEquallyBright(t *testing.T) {
	for name := range patterns {
		picture := Paint(name)
		if tint := Tint(picture); max(math.Abs(tint[0]-1), math.Abs(tint[1]-1), math.Abs(tint[2]-1)) > 0.02 {
			t.Errorf("%s has the tint %v, want 1", name, tint)
		}
		for _, turned := range []bool{false, true} {
			var steps [side]float64
			for line := range side {
				for along := range side {
					a, b := picture.NRGBAAt(line, along), picture.NRGBAAt((line+1)%side, along)
					if turned {
						a, b = picture.NRGBAAt(along, line), picture.NRGBAAt(along, (line+1)%side)
					}
					steps[line] += math.Abs(float64(a.G) - float64(b.G))
				}
			}
			if seam, inner := steps[side-1], slices.Max(steps[:side-1]); seam > 1.3*inner {
				t.Errorf("%s has a seam: a step of %v against at most %v inside", name, seam, inner)
			}
		}
	}
}

func TestFacadesLeaveOnlyTheirWindowUntinted(t *testing.T) {
	for name := range facades {
		picture, w := Paint(name), Window(name)
		x, y := int((w[0]+w[2])/2*facadeSide), int((w[1]+w[3])/2*facadeSide)
		if window, wall := picture.NRGBAAt(x, y).A, picture.NRGBAAt(0, 0).A; window != 0 || wall != 255 {
			t.Errorf("%s: alpha %d in the window and %d on the wall", name, window, wall)
		}
	}
}

func TestDecode(t *testing.T) {
	encode := func(width, height int) []byte {
		picture := image.NewNRGBA(image.Rect(0, 0, width, height))
		picture.SetNRGBA(0, 0, color.NRGBA{R: 200, A: 255})
		var file bytes.Buffer
		if err := png.Encode(&file, picture); err != nil {
			t.Fatal(err)
		}
		return file.Bytes()
	}
	small, err := Decode(encode(2, 1))
	if err != nil || !bytes.Equal(small.Pix, []byte{200, 0, 0, 255, 255, 255, 255, 255}) {
		t.Errorf("a red and a clear pixel gave %v, %v", small, err)
	}
	if wide, err := Decode(encode(2000, 8)); err != nil || wide.Rect.Size() != image.Pt(keptSide, 8) {
		t.Errorf("a wide picture was not scaled down: %v", err)
	}
	for want, data := range map[string][]byte{
		"larger than the limit": encode(MaxSide+1, 1), "not a PNG": []byte("text"), "damaged": encode(64, 64)[:50],
	} {
		if _, err := Decode(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkPaintAll(b *testing.B) {
	for b.Loop() {
		for name := range patterns {
			Paint(name)
		}
		for name := range facades {
			Paint(name)
		}
	}
}
