package realmap

import "github.com/sprawlgen/sprawl/internal/geom"

// Links returns the streets cut at every point that they share, so that each runs from junction to junction.
func (m *Map) Links() (links []Road) {
	uses := map[geom.Vec2]int{}
	for _, road := range m.Streets {
		for _, p := range road.Line {
			uses[p]++
		}
	}
	for _, road := range m.Streets {
		from := 0
		for i := 1; i < len(road.Line); i++ {
			if uses[road.Line[i]] > 1 || i == len(road.Line)-1 {
				links, from = append(links, Road{road.Line[from : i+1], road.Highway, road.Width}), i
			}
		}
	}
	return links
}
