package realmap

import "github.com/sprawlgen/sprawl/internal/geom"

// osmFile gathers OpenStreetMap objects, which may come in any order.
type osmFile struct {
	bounds    *geom.Box
	nodes     map[int64]geom.Vec2
	ways      map[int64][]int64
	tagged    []osmObject // the ways that are wanted for themselves
	relations []osmObject
	skipped   Skipped
}

type osmObject struct {
	id      int64
	tags    tags
	members []member
}

// member is a way in a relation.
type member struct {
	way   int64
	inner bool
}

func newOSMFile() *osmFile {
	return &osmFile{nodes: map[int64]geom.Vec2{}, ways: map[int64][]int64{}}
}

func (o *osmFile) addNode(id int64, lonLat geom.Vec2, t tags) {
	o.nodes[id] = lonLat
	if t.isBuilding() && t["building"] != "entrance" {
		o.skipped.Stray++
	}
}

func (o *osmFile) addWay(id int64, nodes []int64, t tags) {
	if _, repeated := o.ways[id]; !repeated && t.wanted() {
		o.tagged = append(o.tagged, osmObject{id: id, tags: t})
	}
	o.ways[id] = nodes
}

func (o *osmFile) addRelation(id int64, members []member, t tags) {
	if t["type"] == "multipolygon" && t.wanted() {
		o.relations = append(o.relations, osmObject{id, t, members})
	}
}
