package g3n

import (
	"image"
	"math"
	"testing"
	"time"

	"github.com/g3n/engine/math32"

	"github.com/sprawlgen/sprawl/streaming"
	"github.com/sprawlgen/sprawl/styles"
)

func TestTheSunRisesInTheEastAndStandsSouthAtNoon(t *testing.T) {
	morning, noon, evening, midnight := daylightAt(7), daylightAt(12), daylightAt(17), daylightAt(0)
	if morning.toSun.X < 0.5 || evening.toSun.X > -0.5 || noon.toSun.Z <= 0 || math32.Abs(noon.toSun.Y-math32.Sin(math.Pi/3)) > 1e-4 {
		t.Errorf("morning %v, noon %v, evening %v", morning.toSun, noon.toSun, evening.toSun)
	}
	if noon.night != 0 || midnight.night != 1 || midnight.toSun.Y <= 0 {
		t.Errorf("noon %+v, midnight %+v", noon, midnight)
	}
}

func TestShadowsKeepTheirTexelsAsThePlayerMovesFarFromTheOrigin(t *testing.T) {
	origin := streaming.Vec3{X: 1e7, Y: -1e7}
	texelOf := func(player streaming.Vec3) (x, y float64) {
		c := cascade{reach: 36}
		c.aim(origin.Add(player), daylightAt(15).toSun)
		matrix := c.matrix(origin, shadowSize/2, 0)
		point := new(math32.Vector3).Set(3, 1, -4).ApplyMatrix4(&matrix)
		return float64(point.X), float64(point.Y)
	}
	x0, y0 := texelOf(streaming.Vec3{})
	x1, y1 := texelOf(streaming.Vec3{X: 7.31, Y: -2.17, Z: 0.4})
	if x0 == x1 || math.Abs(math.Remainder(x1-x0, 1)) > 0.01 || math.Abs(math.Remainder(y1-y0, 1)) > 0.01 {
		t.Errorf("a point moved from texel %.3f,%.3f to %.3f,%.3f", x0, y0, x1, y1)
	}
}

func TestOnlyAJumpInTimeDrawsAllShadowsInOneFrame(t *testing.T) {
	var s shadowMaps
	drawsAll := func(hour float64) bool {
		light := daylightAt(hour)
		s.cascades[2].drawn = 1
		s.follow(&light)
		return s.cascades[2].drawn == 0
	}
	drawsAll(12)
	const framesAnHour = 60 * 60 // a day of 24 minutes
	for frame := range 24 * framesAnHour {
		if hour := 12 + float64(frame)/framesAnHour; drawsAll(hour) {
			t.Errorf("as time ran on, at %.3f o'clock", hour)
		}
	}
	if !drawsAll(17) || !drawsAll(1) {
		t.Error("after a jump the old shadows were kept")
	}
}

func TestResamplingKeepsTheColourOfWindows(t *testing.T) {
	for _, size := range []image.Point{{64, 64}, {512, 3}, {256, 256}} {
		picture := image.NewNRGBA(image.Rectangle{Max: size})
		for i := 0; i < len(picture.Pix); i += 4 {
			picture.Pix[i+2] = 200 // blue, with an alpha of 0
		}
		layer := appendLayer(nil, picture)
		if len(layer) != 4*layerSize*layerSize || [4]byte(layer[len(layer)-4:]) != [4]byte{0, 0, 200, 0} {
			t.Errorf("%v gave %d bytes that end in %v", size, len(layer), layer[len(layer)-4:])
		}
	}
}

func TestTheLargestLibraryFitsTheSmallestCard(t *testing.T) {
	const smallest = 1024 // the least MAX_TEXTURE_SIZE of OpenGL 3.3
	materials := make([]styles.Material, math.MaxUint16)
	materials[len(materials)-1].Gloss = 0.5
	texels, rows := materialTable(materials, nil)
	if max(tableWidth, rows) > smallest || len(texels) != 3*tableWidth*rows || texels[3*(len(materials)-1)+1] != 0.5 {
		t.Errorf("%d numbers in %d rows of %d", len(texels), rows, tableWidth)
	}
}

func TestDoorsOpenForThoseOnTheirOwnFloor(t *testing.T) {
	door := &streaming.Door{Center: streaming.Vec3{Z: 1}}
	for p, want := range map[streaming.Vec3]bool{{X: 1, Z: 1.65}: true, {X: 1}: true, {X: 3, Z: 1.65}: false, {Z: 2.8}: false, {Z: -1.2}: false} {
		if opens(door, p) != want {
			t.Errorf("from %v a door is not open: %v", p, want)
		}
	}
}

func TestPiecesThatReplaceEachOtherShareEveryPixelOnce(t *testing.T) {
	start := time.Now()
	at := func(share float64) time.Time { return start.Add(time.Duration(share * float64(dissolveTime))) }
	piece := &streaming.Piece{Detail: streaming.Near}
	newestFirst := []drawable{
		{Piece: piece, shown: true, came: at(0.4)}, {Piece: piece, came: at(0), went: at(0.4)}, {Piece: piece, went: at(0)},
	}
	for _, now := range []float64{0.4, 0.7, 1.2, 5} {
		var covered float32
		for _, d := range newestFirst {
			from, to := d.dissolved(at(now))
			if from != covered {
				t.Errorf("at %g a piece starts at %g, not at %g", now, from, covered)
			}
			covered = to
		}
		if covered != 1 {
			t.Errorf("at %g only %g is covered", now, covered)
		}
	}
}

func TestRemovedPiecesDoNotPileUpHoweverManyComeInOneUpdate(t *testing.T) {
	const batch = 20
	store := newPieceStore(nil, func(*streaming.Piece) {})
	store.materials.sets = []*materialSet{{}}
	for update := range 50 {
		store.now = store.now.Add(time.Second)
		store.sweep(1)
		for piece := range store.all {
			store.SetVisible(piece, false)
			store.Remove(piece)
		}
		for range batch {
			piece := new(streaming.Piece)
			store.Add(piece)
			store.SetVisible(piece, true)
			store.all[piece].inView = true
		}
		if held := len(store.visible); held > 2*batch {
			t.Fatalf("after %d updates %d pieces are held, of which %d are shown", update+1, held, batch)
		}
	}
}
