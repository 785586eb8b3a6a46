package plan

import (
	"bytes"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const tent = `<Plan units="cm"><Point id="a" x="0" y="0"/><Point id="b" x="400" y="0"/><Point id="c" x="0" y="400"/>
<Floor><Wall id="1" p1="a" p2="b"/><Wall id="2" p1="b" p2="c"/><Wall id="3" p1="c" p2="a"/></Floor>
<Skin x="100" turn="30"><Vertex x="0" y="0" z="0"/><Vertex x="610" y="0" z="0"/><Vertex x="0" y="0" z="500"/>
<Triangle a="0" b="1" c="2"/></Skin></Plan>`

func TestASkinIsReadWrittenAndMovedWithItsPlan(t *testing.T) {
	p, warnings, err := Read("tent.xml", []byte(tent))
	want := &Skin{At: geom.V(1, 0), Turn: 30, Points: [][3]float32{{}, {6.1, 0, 0}, {0, 0, 5}}, Triangles: [][3]int32{{0, 1, 2}}}
	if err != nil || len(warnings) > 0 || !reflect.DeepEqual(p.Skin, want) {
		t.Fatalf("got %+v, %v, %v", p, warnings, err)
	}
	var saved bytes.Buffer
	if err := p.Write(&saved); err != nil {
		t.Fatal(err)
	}
	if again, _, err := Read("saved.xml", saved.Bytes()); err != nil || !reflect.DeepEqual(again.Skin, want) {
		t.Errorf("saved, it became %+v, %v", again, err)
	}
	moved := p.Moved(func(q Vec2) Vec2 { return q.Left().Add(geom.V(1e7, 0)) }).Skin
	if moved.At != geom.V(1e7, 1) || math.Abs(moved.Turn-120) > 1e-9 || p.Skin.Turn != 30 {
		t.Errorf("moved, it is at %v and turned by %g", moved.At, moved.Turn)
	}
}

func TestABadSkinIsRefused(t *testing.T) {
	for _, c := range [][3]string{{`c="2"`, `c="3"`, "tent.xml:4"}, {`z="500"`, `z="1e9"`, "tent.xml:3: a point of the skin"}} {
		if _, _, err := Read("tent.xml", []byte(strings.Replace(tent, c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("want %q in: %v", c[2], err)
		}
	}
	p, _, _ := Read("tent.xml", []byte(tent))
	if p.Skin.Triangles[0][1] = -1; p.Validate() == nil {
		t.Error("a triangle with an unknown point is valid")
	}
}
