package massing

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/jsonfile"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
)

// Limits on a program. Lengths are metres.
const (
	mostCells, mostStoreys, mostVoxels = 40, 120, 20_000
	leastCell, largestCell             = 0.5, 50
	leastStorey, tallestStorey         = 2, 30
)

var synonyms = map[string]voxel.Type{
	"lobby": voxel.Corridor, "toilet": voxel.Restroom, "stair": voxel.Stairs, "lift": voxel.Elevator,
}

func typeOf(name string) (voxel.Type, bool) {
	name = strings.ToLower(strings.TrimSpace(name))
	if t := slices.Index(voxel.TypeNames[:], name); t >= 0 {
		return voxel.Type(t), true
	}
	t, ok := synonyms[name]
	return t, ok
}

// converter checks a program as it turns it into graphs.
type converter struct {
	*Program
	brief  voxel.Brief
	places map[string]place // by room id
}

type place struct{ storey, room int }

func (p *Program) brief() (*voxel.Brief, *jsonfile.Fault) {
	c := &converter{Program: p, places: map[string]place{}}
	for _, stage := range []func() *jsonfile.Fault{c.checkGrid, c.addRooms, c.addSpace, c.addDoors, c.addTargets} {
		if fault := stage(); fault != nil {
			return nil, fault
		}
	}
	return &c.brief, nil
}

func checkSizes(name string, sizes []float64, most int, least, largest float64) (fault *jsonfile.Fault) {
	switch {
	case len(sizes) == 0:
		return jsonfile.Faultf(name, "is missing or empty: it lists the sizes of the grid's cells in metres")
	case len(sizes) > most:
		return jsonfile.Faultf(name, "has %d cells, and the limit is %d", len(sizes), most)
	}
	for i, size := range sizes {
		fault = cmp.Or(fault, jsonfile.Between(fmt.Sprint(name, ".", i), size, least, largest))
	}
	return fault
}

func (c *converter) checkGrid() *jsonfile.Fault {
	fault := cmp.Or(
		checkSizes("x", c.X, mostCells, leastCell, largestCell), checkSizes("y", c.Y, mostCells, leastCell, largestCell),
		checkSizes("z", c.Z, mostStoreys, leastStorey, tallestStorey))
	if voxels := len(c.X) * len(c.Y) * len(c.Z); fault == nil && voxels > mostVoxels {
		return jsonfile.Faultf("z", "makes a grid of %d voxels, and the limit is %d", voxels, mostVoxels)
	}
	return fault
}

// addRooms leaves out the storeys above the highest room.
func (c *converter) addRooms() *jsonfile.Fault {
	if len(c.Rooms) == 0 {
		return jsonfile.Faultf("rooms", "is missing or empty")
	}
	storeys, used := make([]voxel.Storey, len(c.Z)), 0
	for i, room := range c.Rooms {
		at, id := fmt.Sprint("rooms.", i), strings.TrimSpace(room.ID)
		kind, known := typeOf(room.Type)
		_, taken := c.places[id]
		switch {
		case id == "":
			return jsonfile.Faultf(at, "has no id")
		case taken:
			return jsonfile.Faultf(at, "repeats the id %q", id)
		case !known:
			return jsonfile.Faultf(at, "(%q) has the unknown type %q%s", id, room.Type, xmlfile.Hint(room.Type, voxel.TypeNames[:]))
		case room.Storey < 0 || room.Storey >= len(c.Z):
			return jsonfile.Faultf(at, "(%q) is on storey %d, but z has storeys 0 to %d", id, room.Storey, len(c.Z)-1)
		case len(storeys[room.Storey].Rooms) == voxel.MaxRooms:
			return jsonfile.Faultf(at, "(%q) is past the limit of %d rooms on a storey", id, voxel.MaxRooms)
		}
		storey := &storeys[room.Storey]
		c.places[id], used = place{room.Storey, len(storey.Rooms)}, max(used, room.Storey+1)
		storey.Rooms = append(storey.Rooms, voxel.Room{ID: id, Type: kind, Below: -1})
	}
	c.brief.Storeys = storeys[:used]
	if empty := slices.IndexFunc(c.brief.Storeys, func(s voxel.Storey) bool { return len(s.Rooms) == 0 }); empty >= 0 {
		return jsonfile.Faultf("rooms", "has none on storey %d, so those above would float; the ground floor is storey 0", empty)
	}
	return nil
}

func (c *converter) addSpace() *jsonfile.Fault {
	space := voxel.NewSpace(slices.Clone(c.X), slices.Clone(c.Y), slices.Clone(c.Z[:len(c.brief.Storeys)]))
	for i, at := range c.Blocked {
		cell := space.Cell(at[0], at[1])
		if cell < 0 || at[2] < 0 || at[2] >= len(c.Z) {
			return jsonfile.Faultf(fmt.Sprint("blocked.", i), "is %v, outside the grid of %d by %d by %d cells, which are counted from 0",
				at, len(c.X), len(c.Y), len(c.Z))
		}
		space.Top[cell] = min(space.Top[cell], at[2])
	}
	if top := slices.Max(space.Top); top < len(space.Z) {
		return jsonfile.Faultf("blocked", "leaves the design space empty on storey %d, which has rooms", top)
	}
	c.brief.Space = space
	return nil
}

func (c *converter) addDoors() *jsonfile.Fault {
	for i, door := range c.Doors {
		var ends [2]place
		for k, id := range door {
			var known bool
			if ends[k], known = c.places[strings.TrimSpace(id)]; !known {
				hint := xmlfile.Hint(id, slices.Sorted(maps.Keys(c.places)))
				return jsonfile.Faultf(fmt.Sprint("doors.", i), "names the unknown room %q%s", id, hint)
			}
		}
		if cmp.Or(ends[0].storey-ends[1].storey, ends[0].room-ends[1].room) > 0 {
			ends[0], ends[1] = ends[1], ends[0]
		}
		if problem := c.join(ends[0], ends[1]); problem != "" {
			return jsonfile.Faultf(fmt.Sprint("doors.", i), "joins %q and %q, but %s", door[0], door[1], problem)
		}
	}
	c.chainTheRest()
	return nil
}

// join returns what is wrong with a door, if anything.
func (c *converter) join(low, high place) (problem string) {
	storey := &c.brief.Storeys[high.storey]
	below, room := &c.brief.Storeys[low.storey].Rooms[low.room], &storey.Rooms[high.room]
	switch door := [2]int{low.room, high.room}; {
	case low == high:
		return "a door needs two rooms"
	case low.storey == high.storey:
		if !slices.Contains(storey.Doors, door) {
			storey.Doors = append(storey.Doors, door)
		}
	case !room.Type.IsShaft() || room.Type != below.Type || high.storey > low.storey+1:
		return "only two stairs or two elevators can be joined from one storey to the next"
	case room.Below != low.room && (room.Below >= 0 || goesOn(storey, low.room)):
		return "stairs and elevators cannot fork"
	default:
		room.Below = low.room
	}
	return ""
}

func goesOn(storey *voxel.Storey, below int) bool {
	return slices.ContainsFunc(storey.Rooms, func(r voxel.Room) bool { return r.Below == below })
}

func (c *converter) chainTheRest() {
	for level := 1; level < len(c.brief.Storeys); level++ {
		storey := &c.brief.Storeys[level]
		for i, below := range c.brief.Storeys[level-1].Rooms {
			free := slices.IndexFunc(storey.Rooms, func(r voxel.Room) bool { return r.Type == below.Type && r.Below < 0 })
			if below.Type.IsShaft() && free >= 0 && !goesOn(storey, i) {
				storey.Rooms[free].Below = i
			}
		}
	}
}

func (c *converter) addTargets() *jsonfile.Fault {
	const slack = 0.05
	if c.brief.FAR = c.FAR; !(c.FAR > 0) {
		return jsonfile.Faultf("far", "must be above 0: it is the floor area over the grid's ground area")
	}
	ratios := &c.brief.Ratios
	for _, name := range slices.Sorted(maps.Keys(c.Ratios)) {
		kind, known := typeOf(name)
		if !known {
			return jsonfile.Faultf("ratios."+name, "is an unknown room type%s", xmlfile.Hint(name, voxel.TypeNames[:]))
		}
		if fault := jsonfile.Between("ratios."+name, c.Ratios[name], 0, 1); fault != nil {
			return fault
		}
		if c.Ratios[name] > slack && !slices.ContainsFunc(c.brief.Storeys, func(s voxel.Storey) bool { return s.Count()[kind] > 0 }) {
			return jsonfile.Faultf("ratios."+name, "is %g, but no room has that type", c.Ratios[name])
		}
		ratios[kind] += c.Ratios[name]
	}
	sum := voxel.Sum(ratios[:])
	if math.Abs(sum-1) > slack {
		return jsonfile.Faultf("ratios", "add up to %.3g, not 1: they are the room types' shares of the floor area", sum)
	}
	for kind := range ratios {
		ratios[kind] /= sum
	}
	return nil
}
