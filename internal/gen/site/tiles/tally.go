package tiles

// Tally measures a sketch as it is written, cell by cell in reading order within the border. The zero value is ready.
type Tally struct {
	Sketch   Sketch
	Features Features // of the cells so far
	// Secluded and Overlooked count the flats' outer walls whose view is known so far.
	Secluded, Overlooked int

	written int
	// Areas are cells of one kind that are joined side to side: green, paved or indoors. They are a union-find forest.
	parent [Cells]int16 // 0 for a root
	size   [Cells]int16
	served [Cells]bool // a building has a core, or a path has met the street
}

// Area describes the area that a written cell belongs to so far. The id is the same for all its cells.
func (t *Tally) Area(cell int) (id, size int, served bool) {
	for t.parent[cell] != 0 {
		cell = int(t.parent[cell])
	}
	return cell, int(t.size[cell]), t.served[cell]
}

// Add writes the next cell.
func (t *Tally) Add(c Category) {
	cell := InnerCell(t.written)
	t.written++
	t.Sketch[cell], t.size[cell], t.served[cell] = c, 1, c == Core
	for _, step := range Steps {
		next := cell + step
		switch other := t.Sketch[next]; {
		case onBorder(next):
			t.served[cell] = t.served[cell] || c == Path
		case step < 0 && (c.Green() && other.Green() || c.Indoors() && other.Indoors() || c == Path && other == Path):
			t.join(cell, next)
		}
	}
	if root, _, _ := t.Area(cell); t.served[cell] {
		t.served[root] = true
	}
	if c.Green() {
		_, size, _ := t.Area(cell)
		if size >= SmallestPark {
			t.Features[LargestPark] = max(t.Features[LargestPark], size)
		}
	}
	if c == Apartment {
		t.Features[Units]++
	}
	t.Features[Carbon] += carbonOf[c]
	t.countViews(cell)
}

func (t *Tally) join(a, b int) {
	a, sizeA, _ := t.Area(a)
	b, sizeB, _ := t.Area(b)
	if a == b {
		return
	}
	if t.Sketch[a].Green() {
		t.Features[Parks] += min(1, (sizeA+sizeB)/SmallestPark) - min(1, sizeA/SmallestPark) - min(1, sizeB/SmallestPark)
	}
	if sizeA < sizeB {
		a, b = b, a
	}
	t.parent[b], t.size[a], t.served[a] = int16(a), int16(sizeA+sizeB), t.served[a] || t.served[b]
}

// countViews counts the walls whose view this cell is the last to decide.
func (t *Tally) countViews(cell int) {
	for _, step := range Steps {
		t.countView(cell, step, cell)
		for from := cell - step; step > 0 && cell-from <= sightLine*step && !onBorder(from); from -= step {
			t.countView(from, step, cell)
		}
	}
	if walls := t.Secluded + t.Overlooked; walls > 0 {
		t.Features[Privacy] = 100 * t.Secluded / walls
	}
}

// countView looks out of one wall. It is overlooked from a path or street right outside, or from a building within
// sightLine with no trees between.
func (t *Tally) countView(from, step, newest int) {
	if !t.Sketch[from].Private() {
		return
	}
	last, overlooked := from, false
	for distance := 1; distance <= sightLine; distance++ {
		at := from + distance*step
		c := t.Sketch[at]
		if !onBorder(at) {
			last = max(last, at)
		}
		if last > newest || distance == 1 && c.Indoors() {
			return
		}
		if overlooked = c.Indoors() || distance == 1 && c.Paved(); overlooked || c == Trees || onBorder(at) {
			break
		}
	}
	switch {
	case last != newest: // counted earlier
	case overlooked:
		t.Overlooked++
	default:
		t.Secluded++
	}
}
