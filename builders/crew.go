package builders

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/styles"
)

// worker is a module as one style has set it up.
type worker struct {
	module   module.Module // nil when there is none, or it has failed
	settings styles.Module
	standIn  string // the stock module that takes over if it fails
}

// crew is the modules of one build.
type crew struct {
	window, door, roof, stair, lift, parapet worker
	guard                                    worker // the parapet of a terrace, in a style that has none
	extras                                   []worker
	changed                                  bool // one has failed, so what it made must go

	warn    func(error) // bound once a build, not once a part
	addLeaf func(module.Motion) *mesh.Writer
}

var essentials = [...]struct{ kind, stock string }{
	{"Window", "sprawl/window"}, {"Door", "sprawl/door"}, {"Roof", "sprawl/roof"},
	{"Stair", "sprawl/stair"}, {"Elevator", "sprawl/elevator"}, {"Parapet", "sprawl/parapet"},
}

func (c *crew) hire(a *Agent) {
	posts := [len(essentials)]*worker{&c.window, &c.door, &c.roof, &c.stair, &c.lift, &c.parapet}
	for _, post := range posts {
		*post = worker{}
	}
	c.guard.module, _ = module.Lookup("sprawl/parapet")
	c.guard.settings, _ = a.style.Module("") // no attributes, and the style's materials
	c.extras, c.warn, c.addLeaf = c.extras[:0], a.warn, a.addLeaf
	for _, settings := range a.style.Modules() {
		w := worker{settings: settings}
		i := slices.IndexFunc(essentials[:], func(e struct{ kind, stock string }) bool { return strings.EqualFold(e.kind, settings.Type) })
		if i >= 0 && !strings.EqualFold(settings.Assembly, essentials[i].stock) {
			w.standIn = essentials[i].stock
		}
		if w.module, _ = module.Lookup(settings.Assembly); w.module == nil {
			a.dismiss(&w, errors.New("no such module is registered"))
		}
		if i >= 0 {
			*posts[i] = w
		} else {
			c.extras = append(c.extras, w)
		}
	}
}

// call has a module make the part whose places are given, and reports whether it did.
func (a *Agent) call(w *worker, detail module.Detail, places module.Part, id int) bool {
	if w.module == nil {
		return false
	}
	p := &a.part
	*p = places
	p.Warn, p.AddLeaf = a.crew.warn, a.crew.addLeaf
	p.Detail, p.Style, p.Settings = detail, a.style, w.settings
	p.Out, p.Cover, p.Collider = &a.out, a.covers(), a.colliders()
	level := -1
	if p.Storey != nil {
		level = p.Storey.Level
	}
	p.Seed = rng.Hash(a.style.Seed, "", int64(level), int64(id))
	if err := run(w.module, p); err != nil {
		a.dismiss(w, err)
	}
	return true
}

func run(m module.Module, p *module.Part) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it panicked: %v", cause)
		}
	}()
	return m.Build(p)
}

func (a *Agent) dismiss(w *worker, cause error) {
	a.warn(fmt.Errorf("the %s module %q of style %q is left out: %w", w.settings.Type, w.settings.Assembly, a.style.Style.Name(), cause))
	w.module, _ = module.Lookup(w.standIn)
	w.standIn, a.crew.changed = "", true
}

// callExtras runs the modules of every other builderType.
func (a *Agent) callExtras(detail module.Detail, places module.Part, id int) {
	for i := range a.crew.extras {
		a.call(&a.crew.extras[i], detail, places, -1-id)
	}
}
