package visualhull

import (
	"bytes"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"image/jpeg"
	"image/png"
	"strings"
	"testing"
)

// letterL paints an L twice as tall as wide, and a speck of dirt.
func letterL(on draw.Image, ground, ink color.Color) image.Image {
	draw.Draw(on, on.Bounds(), image.NewUniform(ground), image.Point{}, draw.Src)
	for _, bar := range []image.Rectangle{image.Rect(16, 8, 32, 104), image.Rect(16, 80, 64, 104), image.Rect(150, 2, 151, 3)} {
		draw.Draw(on, bar, image.NewUniform(ink), image.Point{}, draw.Src)
	}
	return on
}

func encoded(t *testing.T, picture image.Image, asJPEG bool) []byte {
	var file bytes.Buffer
	err := png.Encode(&file, picture)
	if asJPEG {
		file.Reset()
		err = jpeg.Encode(&file, picture, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestEveryKindOfPictureGivesTheSameShape(t *testing.T) {
	frame, black, white := image.Rect(0, 0, 160, 120), color.Black, color.White
	want, err := Decode(encoded(t, letterL(image.NewGray(frame), white, black), false))
	if err != nil || want.Aspect() != 0.5 || !want.columns[120].has(10) || want.columns[120].has(100) || !want.columns[10].has(120) {
		t.Fatalf("the L became %+v, %v", want, err)
	}
	for name, picture := range map[string]image.Image{
		"16-bit":               letterL(image.NewGray16(frame), white, black),
		"indexed":              letterL(image.NewPaletted(frame, palette.WebSafe), white, black),
		"colour":               letterL(image.NewRGBA(frame), color.RGBA{250, 240, 200, 255}, color.RGBA{200, 20, 20, 255}),
		"pale":                 letterL(image.NewRGBA(frame), white, color.RGBA{255, 220, 0, 255}),
		"black on transparent": letterL(image.NewNRGBA(frame), color.Transparent, black),
		"white on transparent": letterL(image.NewNRGBA(frame), color.Transparent, white),
		"colour JPEG":          letterL(image.NewRGBA(frame), white, color.RGBA{20, 40, 120, 255}),
		"dim grey JPEG":        letterL(image.NewGray(frame), color.Gray{Y: 110}, color.Gray{Y: 20}),
	} {
		if got, err := Decode(encoded(t, picture, strings.HasSuffix(name, "JPEG"))); err != nil || got.columns != want.columns {
			t.Errorf("%s gives another shape (%v)", name, err)
		}
	}
	if again, err := Restore(want.Store()); err != nil || again.columns != want.columns || !bytes.Equal(again.Store(), want.Store()) {
		t.Errorf("a stored picture changed (%v)", err)
	}
}

func TestAPhotographIsTurnedAsItsCameraSays(t *testing.T) {
	want := letterL(image.NewGray(image.Rect(0, 0, 160, 120)), color.White, color.Black)
	wanted, _ := Decode(encoded(t, want, false))
	for tag, place := range map[byte]func(x, y int) (int, int){ // where a file keeps each pixel of the upright picture
		1: func(x, y int) (int, int) { return x, y }, 2: func(x, y int) (int, int) { return 159 - x, y },
		3: func(x, y int) (int, int) { return 159 - x, 159 - y }, 4: func(x, y int) (int, int) { return x, 159 - y },
		5: func(x, y int) (int, int) { return y, x }, 6: func(x, y int) (int, int) { return y, 159 - x },
		7: func(x, y int) (int, int) { return 159 - y, 159 - x }, 8: func(x, y int) (int, int) { return 159 - y, x },
	} {
		stored := letterL(image.NewGray(image.Rect(0, 0, 168, 160)), color.White, color.White).(*image.Gray)
		for i := range 160 * 120 {
			x, y := place(i%160, i/160)
			stored.Set(x, y, want.At(i%160, i/160))
		}
		exif := "MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string(tag) + "\x00\x00"
		if tag%2 == 0 {
			exif = "II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00" + string(tag) + "\x00\x00\x00"
		}
		file := append([]byte("\xff\xd8\xff\xe1\x00\x1eExif\x00\x00"+exif), encoded(t, stored, true)[2:]...)
		if got, err := Decode(file); err != nil || got.columns != wanted.columns {
			t.Errorf("orientation %d gives another shape (%v)", tag, err)
		}
		for cut := range 32 {
			if got := orientation(file[:cut]); got != 1 {
				t.Errorf("the first %d bytes give the orientation %d", cut, got)
			}
		}
	}
}

func TestBadPicturesSayWhatIsWrong(t *testing.T) {
	frame := image.Rect(0, 0, 160, 120)
	good := encoded(t, letterL(image.NewGray(frame), color.White, color.Black), false)
	hair := letterL(image.NewGray(image.Rect(0, 0, 900, 900)), color.White, color.White).(*image.Gray)
	for i := range 900 {
		hair.Pix[i*901] = 0
	}
	for _, c := range []struct {
		data []byte
		want string
	}{
		{nil, "not a PNG or JPEG"},
		{[]byte("GIF89a"), "not a PNG or JPEG"},
		{good[:len(good)/2], "damaged"},
		{encoded(t, letterL(image.NewGray(frame), color.White, color.White), true), "blank"},
		{encoded(t, image.NewNRGBA(frame), false), "blank"},
		{encoded(t, image.NewGray(image.Rect(0, 0, MaxSide+1, 2)), false), "too large: 4097 x 2"},
		{encoded(t, hair, false), "thin lines"},
	} {
		if _, err := Decode(c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("want %q in: %v", c.want, err)
		}
	}
}
