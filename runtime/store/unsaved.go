package store

import (
	"maps"
	"runtime"
	"sync"
	"weak"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// unsavedPlans remembers the plans that were shown but could not be saved, so that an edit can save them later. A plan
// lasts while the game has any of its buildings, or it is among the latest, so a disk that stays full does not fill the
// memory too.
type unsavedPlans struct {
	mu     sync.Mutex
	plans  map[city.Coord]weak.Pointer[city.Chunk]
	latest [256]*city.Chunk // for a server, which sends chunks and keeps none
	next   int
}

// hold takes a plan and the edited copy that the game is given.
func (u *unsavedPlans) hold(planned, shown *city.Chunk) {
	if len(shown.Buildings) > 0 {
		runtime.AddCleanup(&shown.Buildings[0], func(*city.Chunk) {}, planned) // a cleanup keeps its argument alive
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.plans == nil {
		u.plans = map[city.Coord]weak.Pointer[city.Chunk]{}
	}
	maps.DeleteFunc(u.plans, func(_ city.Coord, plan weak.Pointer[city.Chunk]) bool { return plan.Value() == nil })
	u.plans[planned.Coord] = weak.Make(planned)
	u.latest[u.next] = planned
	u.next = (u.next + 1) % len(u.latest)
}

func (u *unsavedPlans) get(at city.Coord) *city.Chunk {
	u.mu.Lock()
	defer u.mu.Unlock()
	return u.plans[at].Value()
}

func (u *unsavedPlans) forget(at city.Coord) {
	u.mu.Lock()
	defer u.mu.Unlock()
	delete(u.plans, at)
	for i, plan := range &u.latest {
		if plan != nil && plan.Coord == at {
			u.latest[i] = nil
		}
	}
}
