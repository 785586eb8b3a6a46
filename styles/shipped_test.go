package styles

import (
	"fmt"
	"testing"
)

func TestShippedStylesAreCleanDistinctAndVaried(t *testing.T) {
	library, warnings, err := Load(Options{})
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	if names := library.Names(); len(names) < 12 {
		t.Errorf("only the styles %v", names)
	}
	looks := map[string]string{}
	for _, name := range library.Names() {
		style, _ := library.Style(name)
		colors := map[[4]uint8]bool{}
		for seed := range uint64(50) {
			d := style.Draw(seed)
			wall, window := d.Material("OutsideWall"), d.Window()
			colors[wall.Color] = true
			if d.Floor.MinGroundOffset+window.Height+d.Floor.MinTopOffset > d.Floor.Height {
				t.Errorf("%s: a window of %.2f x %.2f does not fit %+v", name, window.Width, window.Height, d.Floor)
			}
			look := fmt.Sprint(wall.Name, d.Material("Facade").Name, d.Roof.Type, d.Roof.Material("Roof").Name, len(d.Modules()))
			if other := looks[look]; other != "" && other != name {
				t.Errorf("%s and %s can both look like %s", name, other, look)
			}
			looks[look] = name
		}
		if len(colors) < 25 {
			t.Errorf("%s has only %d wall colours in 50 draws", name, len(colors))
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		if _, _, err := Load(Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	library, _, _ := Load(Options{})
	style, _ := library.Style("brick-terrace")
	b.ReportAllocs()
	for seed := uint64(0); b.Loop(); seed++ {
		d := style.Draw(seed)
		d.Window("Kitchen").Material("Glass", "Kitchen")
		d.Door(Outside, "Hall").Material("Door")
	}
}
