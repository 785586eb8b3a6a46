package skeleton

import (
	"math"
	"slices"
)

func (w *wavefront) addLink(node, next int) int {
	w.links = append(w.links, link{node, next})
	return len(w.links) - 1
}

// extend adds a node after the open end of a face, and returns the new end.
func (w *wavefront) extend(tail, node int) int {
	end := w.addLink(node, none)
	w.links[tail].next = end
	return end
}

// openFaces starts a face on every segment.
func (w *wavefront) openFaces() {
	for _, i := range w.live {
		a := &w.vertices[i]
		b := &w.vertices[a.next]
		b.tail = w.addLink(b.node, none)
		a.head = w.addLink(a.node, b.tail)
		w.faces = append(w.faces, opened{a.out, a.head})
	}
}

// closeFaces ends the faces of whole loops along their segments.
func (w *wavefront) closeFaces(loops []int) {
	for _, i := range loops {
		w.vertices[i].node = w.nodeOf(&w.vertices[i])
	}
	for _, i := range loops {
		a := &w.vertices[i]
		b := &w.vertices[a.next]
		last := w.addLink(a.node, a.head)
		w.links[w.extend(b.tail, b.node)].next = last
	}
}

// result copies out the faces and the front. They still count lines, not edges.
func (w *wavefront) result() Skeleton {
	s := Skeleton{Nodes: slices.Clone(w.nodes), Faces: make([]Face, 0, len(w.faces))}
	nodes := make([]int, 0, len(w.links))
	for _, f := range w.faces {
		first := len(nodes)
		nodes = append(nodes, w.links[f.link].node)
		for l := w.links[f.link].next; l != f.link; l = w.links[l].next {
			if node := w.links[l].node; node != nodes[len(nodes)-1] && node != nodes[first] {
				nodes = append(nodes, node)
			}
		}
		if len(nodes)-first >= 3 {
			s.Faces = append(s.Faces, Face{f.line, nodes[first:len(nodes):len(nodes)]})
		}
	}
	for len(w.live) > 0 {
		var loop []Corner
		for i := w.live[0]; w.vertices[i].slot != none; i = w.vertices[i].next {
			loop = append(loop, Corner{w.vertices[i].node, w.vertices[i].out})
			w.remove(i)
		}
		s.Front = append(s.Front, loop)
	}
	return s
}

// sound checks that every face is flat and none is folded over. Faces that are, and that share their sides as these
// do by construction, cover the swept ground exactly once.
func (w *wavefront) sound(s *Skeleton) bool {
	const slack = 2e-4 // metres
	plain := !slices.ContainsFunc(w.lines, func(l line) bool { return l.speed == 0 })
	for _, f := range s.Faces {
		l := &w.lines[f.Edge]
		area, perimeter := 0.0, 0.0
		last := s.Nodes[f.Nodes[len(f.Nodes)-1]]
		for _, n := range f.Nodes {
			node := s.Nodes[n]
			if !(math.Abs(l.ahead(node.At, node.Time)) < slack) {
				return false
			}
			step := node.At.Sub(last.At).Dot(l.dir)
			area, perimeter = area-float64(step*(node.Time+last.Time)/2), perimeter+math.Abs(step)
			last = node
		}
		if area < -slack*perimeter || plain && !monotone(s, f, l, slack) {
			return false
		}
	}
	return true
}

// monotone reports whether the face's outline runs once forwards and once back along its edge, as all do when every
// edge moves.
func monotone(s *Skeleton, f Face, l *line, slack float64) bool {
	way, turns := 1.0, 0
	furthest := s.Nodes[f.Nodes[0]].At.Dot(l.dir)
	for _, n := range f.Nodes[1:] {
		along := s.Nodes[n].At.Dot(l.dir)
		if progress := (along - furthest) * way; progress > 0 {
			furthest = along
		} else if progress < -slack {
			way, turns, furthest = -way, turns+1, along
		}
	}
	return turns <= 2
}

// restore puts the result in the caller's terms: its edge numbers, and its corners exactly.
func (w *wavefront) restore(s *Skeleton) {
	for i := range s.Nodes {
		if i < len(w.corners) {
			s.Nodes[i].At = w.corners[i]
		} else {
			s.Nodes[i].At = s.Nodes[i].At.Add(w.origin)
		}
	}
	for i := range s.Faces {
		s.Faces[i].Edge = w.lines[s.Faces[i].Edge].edge
	}
	for _, loop := range s.Front {
		for i := range loop {
			loop[i].Edge = w.lines[loop[i].Edge].edge
		}
	}
}
