package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/glbtest"
)

func TestExportsAreValidAndHoldTheMapsBuildings(t *testing.T) {
	const area = "-9999940,20,-9999900,60"
	_, geojson, _ := sprawl(t, "map", "--district", "terraces", "--area", area)
	var collection struct {
		Features []struct{ Properties map[string]any }
	}
	if err := json.Unmarshal([]byte(geojson), &collection); err != nil {
		t.Fatal(err)
	}
	mapped := len(slices.DeleteFunc(collection.Features, func(f struct{ Properties map[string]any }) bool { return f.Properties["building"] == nil }))

	coarser := 0
	for _, lod := range []string{"far", "near", "interior"} {
		code, glb, stderr := sprawl(t, "export", "--district", "terraces", "--area", area, "--lod", lod)
		if code != 0 {
			t.Fatalf("%s: exit %d: %s", lod, code, stderr)
		}
		buildings, triangles := 0, 0
		nodes := glbtest.Check(t, []byte(glb))
		for _, node := range nodes {
			if strings.HasPrefix(node.Name, "building_") {
				buildings++
			}
			if strings.HasPrefix(node.Name, "building_") || strings.HasPrefix(node.Parent, "building_") {
				triangles += len(node.Triangles)
			}
		}
		if buildings != mapped || buildings == len(nodes) || triangles <= coarser {
			t.Errorf("%s: %d of %d nodes are buildings, of %d on the map, with %d triangles after %d", lod, buildings, len(nodes), mapped, triangles, coarser)
		}
		coarser = triangles
	}
}
