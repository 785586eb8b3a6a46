package city

func mapRing(ring Ring, move func(Vec2) Vec2) Ring {
	out := make(Ring, len(ring))
	for i, p := range ring {
		out[i] = move(p)
	}
	return out
}

// crosses reports whether two outlines meet, or all but meet.
func crosses(a, b Ring) bool {
	for i := range a {
		for k := range b {
			if a.Edge(i).Gap(b.Edge(k)) < 0.003 {
				return true
			}
		}
	}
	return false
}

func overlaps(a, b Ring) bool { return a.Contains(b[0]) || b.Contains(a[0]) || crosses(a, b) }
