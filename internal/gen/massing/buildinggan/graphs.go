package buildinggan

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// The widths of the network's inputs, as training/buildinggan/model.py has them.
const (
	voxelFeatures  = 64
	roomFeatures   = 40
	faces          = 6
	pointerCalls   = 7
	trainedStoreys = 15
	ranks          = 8
)

// inputNames name the tensors of Graphs.Inputs.
var inputNames = []string{"voxels", "neighbours", "offsets", "levels", "rooms", "doors", "chains", "gumbel"}

// Graphs are the voxel graphs and program graphs of a batch. Only voxels of the design space are nodes; each storey's
// are padded to one length, as are its rooms.
type Graphs struct {
	Buildings, Storeys, Voxels, Rooms int

	voxels     []float32 // the first feature is 1, and 0 for padding
	neighbours []float32 // across each face, an index into all the batch's voxels; the voxel's own if it has none
	offsets    []float32 // how far that neighbour's centre is
	levels     []float32
	rooms      []float32 // the first features are the type, and all 0 for padding
	doors      []float32 // room by room
	chains     []float32 // room by room of the storey below
	gumbel     []float32
}

// NewGraphs returns a batch of padding.
func NewGraphs(buildings, storeys, voxels, rooms int) *Graphs {
	floats := func(each int) []float32 { return make([]float32, buildings*storeys*each) }
	g := &Graphs{
		buildings, storeys, voxels, rooms,
		floats(voxels * voxelFeatures), floats(voxels * faces), floats(voxels * faces), floats(1),
		floats(rooms * roomFeatures), floats(rooms * rooms), floats(rooms * rooms), floats(rooms * pointerCalls),
	}
	for i := range g.neighbours {
		g.neighbours[i] = float32(i / faces)
	}
	return g
}

// Inputs returns the network's inputs.
func (g *Graphs) Inputs() []infer.Tensor {
	return []infer.Tensor{
		g.Tensor(g.voxels, g.Voxels, voxelFeatures), g.Tensor(g.neighbours, g.Voxels, faces),
		g.Tensor(g.offsets, g.Voxels, faces), g.Tensor(g.levels, 1, 1), g.Tensor(g.rooms, g.Rooms, roomFeatures),
		g.Tensor(g.doors, g.Rooms, g.Rooms), g.Tensor(g.chains, g.Rooms, g.Rooms), g.Tensor(g.gumbel, g.Rooms, pointerCalls),
	}
}

// Tensor wraps data that has a matrix for each storey of the batch.
func (g *Graphs) Tensor(data []float32, rows, columns int) infer.Tensor {
	return infer.Tensor{Shape: []int64{int64(g.Buildings), int64(g.Storeys), int64(rows), int64(columns)}, Data: data}
}

// Set writes a building's storeys, from the first on, into the batch.
func (g *Graphs) Set(building int, b *voxel.Brief, noise *Noise, first int) {
	e := encoder{Graphs: g, brief: b, noise: noise, fill: min(1, b.FloorArea()/b.Capacity())}
	e.unit = math.Sqrt(b.Ground() / float64(len(b.Top)))
	e.setVoxels(building*g.Storeys, first)
	e.setRooms(building*g.Storeys, first)
}

type encoder struct {
	*Graphs
	brief *voxel.Brief
	noise *Noise
	fill  float64 // the floor area ratio, as a share of the most that the space allows
	unit  float64 // the side of a mean cell: lengths are relative to it, so that a site's scale does not matter
}

// features fills a row in place.
type features []float32

func (f *features) add(values ...float64) {
	for _, v := range values {
		*f = append(*f, float32(v))
	}
}

func (f *features) oneHot(index, length int) {
	for i := range length {
		f.add(voxel.One(i == index))
	}
}

func clamp(v, limit float64) float64 { return max(-limit, min(limit, v)) }

func (e *encoder) setVoxels(row, first int) {
	space, storeys := e.brief.Space, float64(len(e.brief.Z))
	nodes := make([]int, e.Storeys*len(space.Top))
	for s := range e.Storeys {
		next := (row + s) * e.Voxels
		for c := range space.Top {
			if space.Holds(c, first+s) {
				nodes[s*len(space.Top)+c], next = next, next+1
			}
		}
		e.levels[row+s] = float32(float64(first+s) * min(1, trainedStoreys/storeys))
	}
	shared, white := e.buildingNoise(), rng.New(e.noise.seed, "voxels")
	for c, top := range space.Top {
		column := e.columnFeatures(c)
		u, v := e.noise.local(c)
		beside := [4]int{e.noise.cell(u+1, v), e.noise.cell(u, v+1), e.noise.cell(u-1, v), e.noise.cell(u, v-1)}
		for s := range min(e.Storeys, top-first) {
			level, node := first+s, nodes[s*len(space.Top)+c]
			f := features(e.voxels[node*voxelFeatures:][:0:voxelFeatures])
			f.add(1, clamp(space.Z[level]/3.5-1, 1), voxel.One(level == 0), float64(level+1)/storeys, 4*(1-e.fill))
			f = append(append(f, column...), shared...)
			f.add(e.noise.recede[level][:]...)
			f.add(float64(white.Float64())-0.5, float64(white.Float64())-0.5)
			for face, other := range beside {
				if space.Holds(other, level) {
					e.neighbours[node*faces+face] = float32(nodes[s*len(space.Top)+other])
					e.offsets[node*faces+face] = float32(min(3, (e.extent(c, face)+e.extent(other, face))/2/e.unit))
				}
			}
			for k, step := range [2]int{1, -1} {
				if level+step < 0 || level+step >= top {
					continue
				}
				e.offsets[node*faces+4+k] = float32(min(2, (space.Z[level]+space.Z[level+step])/7))
				if s+step >= 0 && s+step < e.Storeys {
					e.neighbours[node*faces+4+k] = float32(nodes[(s+step)*len(space.Top)+c])
				}
			}
		}
	}
}

// extent returns a cell's size across one of its side faces.
func (e *encoder) extent(cell, face int) float64 {
	du, dv := e.noise.size(cell)
	if face%2 == 0 {
		return du
	}
	return dv
}

// columnFeatures start with the three that the discriminator sees too.
func (e *encoder) columnFeatures(cell int) features {
	n, f := e.noise, make(features, 0, 32)
	u, v := n.local(cell)
	du, dv := n.size(cell)
	f.add(clamp(2*portable.Log(du/e.unit), 2), clamp(2*portable.Log(dv/e.unit), 2), float64(n.space.Top[cell])/float64(len(n.space.Z)))
	f.oneHot(u+4, 8)
	f.oneHot(v+2, 7)
	f.add(clamp(float64(u)/4, 2), clamp(float64(v)/4, 2), voxel.One(u >= 0), voxel.One(v > 0), voxel.One(n.tall(u, v)))
	f.add(voxel.One(n.second != 0 && u == n.second), voxel.One(u*n.second > 0 && u*u <= n.second*n.second))
	for _, out := range n.outwardness(cell) {
		f.add(2 * out)
	}
	return f
}

func (e *encoder) buildingNoise() features {
	n, f := e.noise, make(features, 0, 32)
	f.oneHot(n.order, orders)
	f.add(voxel.One(n.straddle), voxel.One(n.notch), clamp(float64(n.second)/4, 2))
	readiness := 0.05
	for side, reach := range n.reach() {
		mean := 0.0
		for _, storey := range n.recede {
			mean += storey[side] / float64(len(n.recede))
		}
		f.add(2*mean, min(2, float64(reach)/4))
		readiness += float64(mean * float64(max(0, min(reach, 8)-2)) / 4)
	}
	f.add(min(3, 2*(1-e.fill)/readiness))
	for _, at := range [...][2]int{{-2, 1}, {1, 1}, {2, 1}, {-3, 1}, {0, 2}, {0, 3}, {0, -1}} {
		f.add(voxel.One(n.tall(at[0], at[1])))
	}
	return f
}

func (e *encoder) setRooms(row, first int) {
	b, white := e.brief, rng.New(e.noise.seed, "rooms")
	areas, axis := b.RoomAreas(), e.axisArea()
	corridors := clamp(portable.Log((float64(b.Ratios[voxel.Corridor]*b.FloorArea())+1)/axis), 2)
	for s := range e.Storeys {
		level := first + s
		storey := &b.Storeys[level]
		count, above := storey.Count(), b.Storeys[min(level+1, len(b.Storeys)-1)].Count()
		var seen [voxel.Types]int
		for i, room := range storey.Rooms {
			node, rank := (row+s)*e.Rooms+i, seen[room.Type]
			seen[room.Type]++
			f := features(e.rooms[node*roomFeatures:][:0:roomFeatures])
			f.oneHot(int(room.Type), voxel.Types)
			f.add(b.Ratios[room.Type], min(b.FAR, trainedStoreys)/8, 4*(1-e.fill), 2*corridors)
			f.oneHot(rank%ranks, ranks)
			f.oneHot(min(count[room.Type], ranks)-1, ranks)
			for _, n := range count {
				f.add(float64(min(n, ranks)) / 2)
			}
			f.add(clamp(portable.Log((areas[room.Type]+1)/square(e.unit)), 4), float64(min(len(storey.Neighbours(i)), 12))/4)
			f.add(voxel.One(level == 0), float64(level+1)/float64(len(b.Z)), voxel.One(count[voxel.Corridor] > above[voxel.Corridor]))
			f.add(voxel.One(seen[room.Type] == count[room.Type]), float64(white.Float64())-0.5, float64(white.Float64())-0.5)
			if room.Below >= 0 && s > 0 {
				e.chains[node*e.Rooms+room.Below] = 1
			}
			for call := range pointerCalls {
				e.gumbel[node*pointerCalls+call] = float32(e.noise.gumbel(call, room.Type, rank))
			}
		}
		doors := e.doors[(row+s)*e.Rooms*e.Rooms:]
		for _, door := range storey.Doors {
			doors[door[0]*e.Rooms+door[1]], doors[door[1]*e.Rooms+door[0]] = 1, 1
		}
	}
}

// axisArea returns the floor area of the row through the noise's origin, as a yardstick for the corridors'.
func (e *encoder) axisArea() (area float64) {
	reach := e.noise.reach()
	for u := -reach[2]; u <= reach[0]; u++ {
		c := e.noise.cell(u, 0)
		area += float64(e.brief.Area(c) * float64(e.brief.Top[c]))
	}
	return area * math.Sqrt(e.fill)
}
