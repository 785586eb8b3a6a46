// Package module is the interface between the Builder Agent and the code that makes windows, doors, roofs, stairs,
// lifts and façade parts. Register a [Module] under a name, and any style can choose it:
//
//	<BuilderModule builderType="Window" assembly="example/shutters"/>
package module

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
)

// Module makes one kind of part. Build is called from many goroutines at once, and must give the same result for the
// same Part. It must not keep the Part or change what it describes.
//
// If Build returns an error or panics, the building is made without the module and gets one diagnostic.
type Module interface {
	Build(p *Part) error
}

// Func lets a function be a Module.
type Func func(p *Part) error

// Build calls f.
func (f Func) Build(p *Part) error { return f(p) }

var registry = struct {
	sync.RWMutex
	modules map[string]Module
}{modules: map[string]Module{}}

// Register gives a module a name, in which case does not matter. Call it before styles are loaded, usually from init.
// It panics if the name is empty or taken, or the module is nil.
func Register(name string, m Module) {
	registry.Lock()
	defer registry.Unlock()
	key := strings.ToLower(name)
	switch {
	case name == "" || m == nil:
		panic("module: Register needs a name and a module")
	case registry.modules[key] != nil:
		panic(fmt.Sprintf("module: %q is registered twice", name))
	}
	registry.modules[key] = m
}

// Lookup returns a registered module, so that another can build on it. The stock modules, such as "sprawl/window",
// are there in any program that imports package builders or streaming.
func Lookup(name string) (Module, bool) {
	registry.RLock()
	defer registry.RUnlock()
	m, ok := registry.modules[strings.ToLower(name)]
	return m, ok
}

// Names lists the registered modules in alphabetical order.
func Names() []string {
	registry.RLock()
	defer registry.RUnlock()
	return slices.Sorted(maps.Keys(registry.modules))
}
