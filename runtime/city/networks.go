package city

import (
	"cmp"
	"errors"
	"io/fs"
	"sync"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/massing/buildinggan"
	"github.com/sprawlgen/sprawl/internal/gen/site/tilegpt"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

// Networks are the trained networks that make a city's buildings. They are safe from any goroutine.
type Networks struct {
	layout  *layout.Model
	housing *tilegpt.Model
	massing *buildinggan.Generator
}

// OpenNetworks loads the networks, from the mods if they have their own. The provider is where they run: "cpu" is the
// built-in engine, and "onnxruntime", "webgpu", "cuda", "directml" and "coreml" need ONNX Runtime. "auto", or empty, is
// the built-in engine unless a GPU build of that is installed. A GPU that fails later gives way to the built-in engine,
// and the standard logger is told.
func OpenNetworks(mods []string, provider string) (*Networks, error) {
	return OpenNetworksFS(nil, mods, provider)
}

// OpenNetworksFS is OpenNetworks with the mods of [Options.ModFS] too.
func OpenNetworksFS(modFS []fs.FS, mods []string, provider string) (*Networks, error) {
	all := assetfs.Mods(modFS, mods)
	n := &Networks{}
	var errs [3]error
	var opening sync.WaitGroup
	opening.Go(func() { n.layout, errs[0] = layout.Open(layout.Options{ModFS: modFS, Mods: mods, Provider: provider}) })
	opening.Go(func() { n.housing, errs[1] = tilegpt.Open(all, provider) })
	opening.Go(func() { n.massing, errs[2] = buildinggan.Open(all, provider) })
	opening.Wait()
	if err := cmp.Or(errs[:]...); err != nil { // only the first, as all three often have one cause
		return nil, errors.Join(err, n.Close())
	}
	return n, nil
}

// Layout returns CityGPT, for a Layout of your own to build on.
func (n *Networks) Layout() Layout {
	if n.layout == nil {
		return nil
	}
	return n.layout
}

// Close frees the networks. Planners that use them fail from then on.
func (n *Networks) Close() (err error) {
	if n.layout != nil {
		err = n.layout.Close()
	}
	if n.housing != nil {
		err = errors.Join(err, n.housing.Close())
	}
	if n.massing != nil {
		err = errors.Join(err, n.massing.Close())
	}
	return err
}
