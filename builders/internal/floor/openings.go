package floor

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

const (
	leastDoor   = 0.9 // the widths below which an opening would rather move than shrink
	leastWindow = 0.6
	lintel      = 0.05 // the least wall between an opening and the ceiling

	shopWindow = 4.0  // the widest pane of a shopfront
	shopPier   = 0.15 // what a shop window gives up at either side
	shopSill   = 0.4
	shopFascia = 0.65 // kept free above a shopfront for its sign
)

// fitter holds what all openings of a floor share.
type fitter struct {
	*Layout
	plan       *plan.Plan
	style      *styles.Draw
	height     float64 // from the floor's surface to the top of the storey
	usualHead  float64 // where the general window ends, with which the others line up
	shopfronts bool
	slots      []slot
}

func (l *Layout) fitOpenings(p *plan.Plan, style *styles.Draw, height float64, ground bool) {
	f := fitter{Layout: l, plan: p, style: style, height: height - Screed}
	f.usualHead = style.Floor.MinGroundOffset + style.Window().Height
	if ground {
		_, f.shopfronts = style.Module("Shopfront")
	}
	count := 0
	for i := range l.edges {
		count += len(l.edges[i].wall.Openings)
	}
	l.Openings, l.sills = slices.Grow(l.Openings, count), slices.Grow(l.sills, count)
	for i := range l.edges {
		e := &l.edges[i]
		e.first = len(l.Openings)
		if len(e.wall.Openings) > 0 {
			f.fitEdge(e)
		}
		e.last = len(l.Openings)
	}
	l.shareWithFacades()
}

// shareWithFacades relies on the edges being listed in the order of the façades.
func (l *Layout) shareWithFacades() {
	edges := l.edges
	for _, loop := range l.Facades {
		for i := range loop {
			last := slices.IndexFunc(edges, func(e edge) bool { return e.B == loop[i].To })
			loop[i].Openings = l.Openings[edges[0].first:edges[last].last:edges[last].last]
			edges = edges[last+1:]
		}
	}
}

func (f *fitter) fitEdge(e *edge) {
	template, low, high := f.between(e)
	var door, window styles.Opening
	if slices.ContainsFunc(e.wall.Openings, func(o plan.Opening) bool { return o.Door }) {
		door = f.style.Door(template.Front, template.Back)
	}
	if slices.ContainsFunc(e.wall.Openings, func(o plan.Opening) bool { return !o.Door }) {
		window = f.style.Window(template.Back, template.Front)
	}
	f.slots = f.slots[:0]
	for _, o := range e.wall.Openings {
		along, ok := f.along(e, o)
		switch {
		case !ok, e.wall.Party && !o.Door:
		case o.Door:
			f.slots = append(f.slots, slot{along, door.Width, min(door.Width, leastDoor), true})
		case template.Shopfront:
			f.slots = append(f.slots, slot{along, shopWindow, leastWindow, false})
		default:
			f.slots = append(f.slots, slot{along, window.Width, min(window.Width, leastWindow), false})
		}
	}
	slices.SortStableFunc(f.slots, func(a, b slot) int { return cmp.Compare(a.center, b.center) })
	fitSlots(f.slots, low, high)
	f.slots = slices.DeleteFunc(f.slots, func(s slot) bool {
		if s.width == 0 {
			f.warnf("the wall from %s to %s has no room for one of its openings, which is left out", place(e.A), place(e.B))
		}
		return s.width == 0
	})
	for i, s := range f.slots {
		o := template
		if o.Door, o.Style = s.door, window; s.door {
			o.Style = door
		}
		o.Margin = min(s.left()-low, high-s.right())
		if i > 0 {
			o.Margin = min(o.Margin, (s.left()-f.slots[i-1].right())/2)
		}
		if i+1 < len(f.slots) {
			o.Margin = min(o.Margin, (f.slots[i+1].left()-s.right())/2)
		}
		if o.Shopfront && !s.door && s.width > leastWindow+2*shopPier {
			s.width, o.Margin = s.width-2*shopPier, o.Margin+shopPier
		}
		o.HingeRight = (high-s.center < s.center-low) == (o.Right == e.dir)
		f.add(e, o, s)
	}
}

// between returns what the openings of an edge have in common, and the stretch along which both its faces are free.
func (f *fitter) between(e *edge) (o module.Opening, low, high float64) {
	left, right := &e.sides[0], &e.sides[1]
	if left.space < 0 || e.wall.Internal && right.space < 0 {
		return o, 0, 0
	}
	o = module.Opening{
		Face: module.Face{Right: e.dir}, Thickness: left.offset + right.offset,
		Front: styles.Outside, Back: f.Spaces[left.space].Type, Exterior: !e.wall.Internal,
	}
	low, high = max(0, left.low), min(e.length, left.high)
	if o.Exterior {
		o.Shopfront = f.shopfronts && e.wall.Street && strings.EqualFold(o.Back, "Shop")
		return o, low, high
	}
	if o.Front = f.Spaces[right.space].Type; publicness(o.Back) > publicness(o.Front) {
		o.Front, o.Back, o.Right = o.Back, o.Front, e.dir.Scale(-1)
	}
	return o, max(low, right.low), min(high, right.high)
}

// publicness ranks rooms so that doors open inward away from stairs and passages.
func publicness(roomType string) int {
	return slices.IndexFunc([]string{"LivingRoom", "Hall", "Corridor", "Lobby", "Stairs"},
		func(t string) bool { return len(t) == len(roomType) && strings.EqualFold(t, roomType) })
}

// along returns how far along an edge one of its wall's openings is, if it is on this stretch of the wall.
func (f *fitter) along(e *edge, o plan.Opening) (float64, bool) {
	whole := geom.Segment{A: f.plan.Points[e.wall.P1].At, B: f.plan.Points[e.wall.P2].At}
	if o.Centered {
		o.At = whole.A.Lerp(whole.B, 0.5)
	}
	if !(whole.Dist(o.At) <= offWall) {
		if math.IsInf(e.to, 1) {
			f.warnf("the opening at %s is not on its wall, and is left out", place(o.At))
		}
		return 0, false
	}
	along := max(0, o.At.Sub(e.start).Dot(e.dir))
	return along - e.from, along >= e.from && along < e.to
}

// offWall is how far, in metres, an opening's centre may be from its wall.
const offWall = 0.1

func (f *fitter) add(e *edge, o module.Opening, s slot) {
	sill, head := f.upright(&o)
	if head-sill < min(narrowest, o.Style.Height)-1e-9 {
		f.warnf("the storey is too low for the opening at %s, which is left out", place(e.A.Add(e.dir.Scale(s.center))))
		return
	}
	corner := e.A.Add(e.dir.Scale(s.left())).Sub(e.dir.Left().Scale(e.sides[1].offset))
	if o.Right != e.dir {
		corner = e.A.Add(e.dir.Scale(s.right())).Add(e.dir.Left().Scale(e.sides[0].offset))
	}
	o.Corner, o.Width, o.Height = mesh.At(corner, sill), s.width, head-sill
	o.Margin = min(o.Margin, f.height-head)
	if o.Depth = o.Thickness / 2; o.Exterior {
		const frame = 0.04 // half the depth of a frame
		o.Depth = min(max(o.Style.Depth, frame), max(o.Thickness-frame, o.Depth))
	}
	f.Openings, f.sills = append(f.Openings, o), append(f.sills, sill)
}

// upright returns the heights of an opening's bottom and top above the floor.
func (f *fitter) upright(o *module.Opening) (sill, head float64) {
	highest := f.height - Slab - lintel
	clear := min(highest, f.height-f.style.Floor.MinTopOffset)
	const walkable = 2.0 // a door keeps this height, whatever the top offset says
	switch {
	case o.Door:
		return 0, min(o.Style.Height, max(clear, min(highest, walkable)))
	case o.Shopfront:
		return shopSill, min(clear, max(f.height-shopFascia, walkable), 3.4)
	}
	sill = f.style.Floor.MinGroundOffset
	head = min(clear, max(f.usualHead, sill+o.Style.Height))
	return max(sill, head-o.Style.Height), head
}
