package voxel

import "math"

// Measures say how well a layout meets its brief.
type Measures struct {
	Connectivity  float64 // the share of doors, and of links between storeys, whose rooms touch
	PiecesPerRoom float64 // over the rooms that are present
	Present       float64 // the share of rooms that have a voxel
	Floating      int     // voxels with nothing under them
	FAR           float64
	FARDistance   float64 // from the target, not divided by it
	TPRAccuracy   float64 // 1 less the sum of the six ratios' distances from their targets
}

// Areas returns the floor area of each type.
func (b *Brief) Areas(layout Layout) (areas [Types]float64) {
	for storey, labels := range layout {
		for c, room := range labels {
			if room != Unused {
				areas[b.Storeys[storey].Rooms[room].Type] += b.Area(c)
			}
		}
	}
	return areas
}

// Accuracy returns the TPR accuracy of some floor areas.
func (p *Program) Accuracy(areas [Types]float64) float64 {
	accuracy, total := 1.0, max(Sum(areas[:]), 1e-9)
	for t, area := range areas {
		accuracy -= math.Abs(area/total - p.Ratios[t])
	}
	return accuracy
}

// Measure compares a layout with the brief.
func (b *Brief) Measure(layout Layout) (m Measures) {
	var edges, met, rooms, present, pieces float64
	grid := b.Grid()
	for level, labels := range layout {
		storey := &b.Storeys[level]
		contacts := grid.Contacts(labels, len(storey.Rooms))
		for _, door := range storey.Doors {
			edges, met = edges+1, met+One(contacts[door[0]].Has(door[1]))
		}
		var stacked RoomSet
		for c, room := range labels {
			switch {
			case room == Unused || level == 0:
			case layout[level-1][c] == Unused:
				m.Floating++
			case layout[level-1][c] == storey.Rooms[room].Below:
				stacked |= 1 << room
			}
		}
		for i, room := range storey.Rooms {
			rooms, present = rooms+1, present+One(contacts[i].Has(i))
			edges, met = edges+One(room.Below >= 0), met+One(stacked.Has(i))
		}
		_, count := grid.Pieces(labels)
		pieces += float64(count)
	}
	if m.Connectivity = 1; edges > 0 {
		m.Connectivity = met / edges
	}
	areas := b.Areas(layout)
	m.PiecesPerRoom, m.Present = pieces/max(present, 1), present/rooms
	m.FAR, m.TPRAccuracy = Sum(areas[:])/b.Ground(), b.Accuracy(areas)
	m.FARDistance = math.Abs(m.FAR - b.FAR)
	return m
}

// Difference returns the share of the voxels built in either layout that are not the same room in both.
func Difference(a, b Layout) float64 {
	var built, differ float64
	for storey := range a {
		for c, room := range a[storey] {
			built, differ = built+One(room != Unused || b[storey][c] != Unused), differ+One(room != b[storey][c])
		}
	}
	return differ / max(built, 1)
}

// One returns 1 for true and 0 for false.
func One(yes bool) float64 {
	if yes {
		return 1
	}
	return 0
}
