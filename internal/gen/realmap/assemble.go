package realmap

import (
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// source turns ways and multipolygon relations into features.
func (o *osmFile) source() source {
	var features []feature
	outlined := map[int64]bool{}
	for _, relation := range o.relations {
		f := feature{id: fmt.Sprintf("relation/%d", relation.id), tags: relation.tags, polygons: o.multipolygon(relation)}
		if len(f.polygons) == 0 {
			continue
		}
		features = append(features, f)
		for _, member := range relation.members {
			if !member.inner && f.tags.isBuilding() {
				outlined[member.way] = true
			}
		}
	}
	for _, way := range o.tagged {
		f := feature{id: fmt.Sprintf("way/%d", way.id), tags: way.tags}
		runs, whole := o.runs(o.ways[way.id])
		switch {
		case f.tags.isBuilding() && outlined[way.id]:
			continue
		case !f.tags.isBuilding() && (f.tags.isStreet() || f.tags.isAlley()):
			f.lines = runs
		case whole:
			f.polygons = [][][]geom.Vec2{runs}
		default:
			o.skipped.Broken++
			continue
		}
		features = append(features, f)
	}
	return source{features, o.bounds, o.skipped}
}

// runs returns the stretches of a way whose nodes are in the file; an extract cuts ways at its edge.
func (o *osmFile) runs(ids []int64) (runs [][]geom.Vec2, whole bool) {
	var run []geom.Vec2
	for _, id := range ids {
		if at, ok := o.nodes[id]; ok {
			run = append(run, at)
		} else if run != nil {
			runs, run = append(runs, run), nil
		}
	}
	if run != nil {
		runs = append(runs, run)
	}
	return runs, len(runs) == 1 && len(runs[0]) == len(ids)
}

// multipolygon gives each inner ring to the smallest outer ring that holds it.
func (o *osmFile) multipolygon(relation osmObject) (polygons [][][]geom.Vec2) {
	for _, outer := range o.rings(relation, false) {
		polygons = append(polygons, [][]geom.Vec2{outer})
	}
	size := func(i int) float64 { return geom.Ring(polygons[i][0]).Anticlockwise().Area() }
	for _, inner := range o.rings(relation, true) {
		owner := -1
		for i, polygon := range polygons {
			if slices.ContainsFunc(inner, geom.Ring(polygon[0]).Contains) && (owner < 0 || size(i) < size(owner)) {
				owner = i
			}
		}
		if owner >= 0 {
			polygons[owner] = append(polygons[owner], inner)
		}
	}
	return polygons
}

// rings joins the member ways of one role end to end, whichever way each was drawn.
func (o *osmFile) rings(relation osmObject, inner bool) (rings [][]geom.Vec2) {
	var ways [][]int64
	ends := map[int64][]int{}
	missing := false
	for _, member := range relation.members {
		if member.inner != inner {
			continue
		}
		way := o.ways[member.way]
		if len(way) < 2 {
			missing = true
			continue
		}
		for _, end := range []int64{way[0], way[len(way)-1]} {
			ends[end] = append(ends[end], len(ways))
		}
		ways = append(ways, way)
	}
	used, broken := make([]bool, len(ways)), 0
	for first := range ways {
		if used[first] {
			continue
		}
		ring := joinWays(first, ways, ends, used)
		if runs, whole := o.runs(ring); whole && ring[0] == ring[len(ring)-1] {
			rings = append(rings, runs[0])
		} else {
			broken++
		}
	}
	if missing {
		broken = max(broken, 1)
	}
	o.skipped.Broken += broken
	return rings
}

func joinWays(first int, ways [][]int64, ends map[int64][]int, used []bool) []int64 {
	ring := slices.Clone(ways[first])
	used[first] = true
	for tip := ring[len(ring)-1]; tip != ring[0]; tip = ring[len(ring)-1] {
		k := slices.IndexFunc(ends[tip], func(i int) bool { return !used[i] })
		if k < 0 {
			break
		}
		next := slices.Clone(ways[ends[tip][k]])
		used[ends[tip][k]] = true
		if next[0] != tip {
			slices.Reverse(next)
		}
		ring = append(ring, next[1:]...)
	}
	return ring
}
