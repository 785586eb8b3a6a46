package infer

import (
	"fmt"
	"log"
	"sync"
)

// A GPU belongs to the process and not to one model, so what befalls it is told to all who listen.
var listeners struct {
	sync.Mutex
	all     map[*func(error)]bool
	refused bool // those who listen have heard that Auto found no GPU where it should have
}

// Listen has a function hear when networks do not run where they were meant to, on any goroutine, until stop is called.
// With no one listening, the standard logger does.
func Listen(hear func(error)) (stop func()) {
	listeners.Lock()
	defer listeners.Unlock()
	if listeners.all == nil {
		listeners.all = map[*func(error)]bool{}
	}
	listeners.all[&hear], listeners.refused = true, false
	return func() {
		listeners.Lock()
		defer listeners.Unlock()
		delete(listeners.all, &hear)
	}
}

func notice(err error) {
	listeners.Lock()
	defer listeners.Unlock()
	for hear := range listeners.all {
		(*hear)(err)
	}
	if len(listeners.all) == 0 {
		log.Print("sprawl: ", err)
	}
}

// noticeRefusal says once, and not for each network, that an installed GPU build is not used.
func noticeRefusal(err error) {
	listeners.Lock()
	heard := listeners.refused
	listeners.refused = true
	listeners.Unlock()
	if !heard {
		notice(fmt.Errorf("the networks run on the built-in engine: %w", err))
	}
}
