package voxel

// Type is what a room is for.
type Type int

// The six types. A lobby is a Corridor.
const (
	Corridor Type = iota
	Restroom
	Stairs
	Elevator
	Office
	Mechanical
	Types = 6
)

// TypeNames are the names that files use, by Type.
var TypeNames = [Types]string{"corridor", "restroom", "stairs", "elevator", "office", "mechanical"}

func (t Type) String() string { return TypeNames[t] }

// IsShaft reports whether rooms of the type are chained from storey to storey.
func (t Type) IsShaft() bool { return t == Stairs || t == Elevator }

// Program is the program graph. The rooms of one type share a master node, which carries the type's ratio.
type Program struct {
	Storeys []Storey       // one for each of the space's
	FAR     float64        // floor area over the grid's ground area
	Ratios  [Types]float64 // shares of the floor area, which add up to 1
}

// Storey is one storey's rooms, at most MaxRooms, and the doors between them.
type Storey struct {
	Rooms []Room
	Doors [][2]int // indices into Rooms
}

// MaxRooms is the most rooms that a storey may have.
const MaxRooms = 48

// Room is a node of the program graph.
type Room struct {
	ID    string
	Type  Type
	Below int // the stairs or lift that it continues, as an index into the storey below; or -1
}

// Count returns how many rooms of each type the storey has.
func (s *Storey) Count() (count [Types]int) {
	for _, room := range s.Rooms {
		count[room.Type]++
	}
	return count
}

// Neighbours returns the rooms that a room has doors to.
func (s *Storey) Neighbours(room int) (rooms []int) {
	for _, door := range s.Doors {
		if door[0] == room || door[1] == room {
			rooms = append(rooms, door[0]+door[1]-room)
		}
	}
	return rooms
}

// Add appends a room and returns its index. Stairs and lifts continue those of the same rank on the storey below.
func (p *Program) Add(storey int, id string, t Type) int {
	s, room := &p.Storeys[storey], Room{id, t, -1}
	if rank := s.Count()[t]; storey > 0 && t.IsShaft() {
		for i, below := range p.Storeys[storey-1].Rooms {
			if below.Type != t {
				continue
			}
			if rank--; rank == -1 {
				room.Below = i
			}
		}
	}
	s.Rooms = append(s.Rooms, room)
	return len(s.Rooms) - 1
}

// Brief is what is asked for: a program, and the space to build it in.
type Brief struct {
	*Space
	Program
}

// FloorArea returns the floor area asked for.
func (b *Brief) FloorArea() float64 { return b.FAR * b.Ground() }

// RoomAreas returns the mean area asked for a room of each type.
func (b *Brief) RoomAreas() (areas [Types]float64) {
	var count [Types]int
	for _, s := range b.Storeys {
		for _, room := range s.Rooms {
			count[room.Type]++
		}
	}
	for t, n := range count {
		areas[t] = b.Ratios[t] * b.FloorArea() / float64(max(n, 1))
	}
	return areas
}

// Layout gives each cell of each storey a room, as an index into the storey's rooms, or Unused.
type Layout [][]int

// Unused marks a voxel that is not built.
const Unused = -1

// NewLayout returns a layout with nothing built.
func NewLayout(s *Space) Layout {
	layout := make(Layout, len(s.Z))
	for storey := range layout {
		layout[storey] = make([]int, len(s.Top))
		for c := range layout[storey] {
			layout[storey][c] = Unused
		}
	}
	return layout
}

// Proposal is a network's layout, with how sure it was.
type Proposal struct {
	Layout Layout
	Use    [][]float64   // by storey and cell: the chance that the voxel is built
	Rooms  [][][]float32 // by storey, cell and room: the chance that a built voxel is in the room; nil outside the space
}
