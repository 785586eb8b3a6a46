package geom

import "testing"

func TestClipKeepsWhatIsInTheBox(t *testing.T) {
	box := Box{Max: V(4, 2)}
	for name, c := range map[string]struct {
		line, want Segment
		ok         bool
	}{
		"inside":           {Segment{V(3, 1.5), V(1, 0.5)}, Segment{V(3, 1.5), V(1, 0.5)}, true},
		"right through":    {Segment{V(-2, 1), V(6, 1)}, Segment{V(0, 1), V(4, 1)}, true},
		"along the border": {Segment{V(2, 2), V(6, 2)}, Segment{V(2, 2), V(4, 2)}, true},
		"beside it":        {line: Segment{V(5, 0), V(5, 2)}},
		"past a corner":    {line: Segment{V(3, 4), V(6, 1)}},
	} {
		got, ok := Clip(c.line, box)
		if ok != c.ok || ok && got != c.want {
			t.Errorf("%s: %v, %t", name, got, ok)
		}
	}
}
