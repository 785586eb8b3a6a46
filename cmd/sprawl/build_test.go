package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/glbtest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

const (
	cottagePlan   = "../../assets/plans/cottage.xml"
	courtyardPlan = "../../assets/plans/courtyard.xml"
)

func TestBuildWritesNamedNodesAndTheirSummary(t *testing.T) {
	path := filepath.Join(t.TempDir(), "courtyard.glb")
	code, stdout, stderr := sprawl(t, "build", courtyardPlan, "--style", "stucco-mansard", "-o", path, "--json")
	var summary buildSummary
	if err := json.Unmarshal([]byte(stdout), &summary); code != 0 || stderr != "" || err != nil {
		t.Fatalf("exit %d, %v: %s", code, err, stderr)
	}
	glb, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	triangles := 0
	for _, node := range glbtest.Check(t, glb) {
		names, triangles = append(names, node.Name), triangles+len(node.Triangles)
	}
	if got := strings.Join(names, " "); got != "floor_0 floor_1 floor_2 floor_3 roof" {
		t.Errorf("nodes: %s", got)
	}
	if summary.Style != "stucco-mansard" || summary.Triangles != triangles || summary.Floors[0].Height != 3.6 {
		t.Errorf("the file has %d triangles, and the summary is %+v", triangles, summary)
	}
}

func TestBuildTakesAStyleFile(t *testing.T) {
	dir := modtest.Files{"tall.xml": `<style name="tall"><FloorStyle height="4"/></style>`}.Dir(t)
	_, stdout, stderr := sprawl(t, "build", cottagePlan, "--style", filepath.Join(dir, "tall.xml"), "--json")
	var got buildSummary
	if err := json.Unmarshal([]byte(stdout), &got); err != nil {
		t.Fatal(err, stderr)
	}
	want := buildSummary{Style: "tall", Doors: 4, Windows: 7, Triangles: got.Triangles, Floors: []floorSummary{{0, 4, []roomSummary{
		{"living", "LivingRoom", 42}, {"kitchen", "Kitchen", 16}, {"bath", "Bathroom", 12}, {"bed", "Bedroom", 20},
	}}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestBuildRefusesBadInputAndWritesNothing(t *testing.T) {
	dir := modtest.Files{
		"plan.xml":  "<Plan>\n<Floor><Wall p1=\"a\" p2=\"b\"/></Floor></Plan>",
		"style.xml": "<style name=\"s\"><BuilderModules>\n<BuilderModule builderType=\"Door\" assembly=\"nobody/door\"/></BuilderModules></style>",
	}.Dir(t)
	output := filepath.Join(dir, "out.glb")
	for _, c := range []struct {
		code    int
		message string
		args    []string
	}{
		{1, "plan.xml:2:", []string{filepath.Join(dir, "plan.xml")}},
		{1, "absent.xml", []string{"absent.xml"}},
		{1, "style.xml:2:", []string{cottagePlan, "--style", filepath.Join(dir, "style.xml")}},
		{1, "brick-villa", []string{cottagePlan, "--style", "brick-vila"}},
		{2, ".glb", []string{cottagePlan, "-o", "house.obj"}},
		{2, "standard output", []string{cottagePlan, "--json", "-o", "-"}},
	} {
		code, stdout, stderr := sprawl(t, append([]string{"build", "-o", output}, c.args...)...)
		if _, err := os.Stat(output); code != c.code || stdout != "" || !strings.Contains(stderr, c.message) || err == nil {
			t.Errorf("%v: exit %d, %s", c.args, code, stderr)
		}
	}
}
