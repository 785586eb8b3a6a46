package city

import (
	"errors"

	"github.com/sprawlgen/sprawl/internal/tilegpt"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

// Networks are the trained networks that make a city's buildings. They are safe from any goroutine.
type Networks struct {
	layout  Layout
	housing *tilegpt.Model
	massing *massingNetwork
	closers []func() error
}

// OpenNetworks loads the networks, from the mods if they have their own. The provider is where they run: "auto" or
// empty, "cpu", "cuda", "directml" or "coreml". If ONNX Runtime is missing, the error says how to get it.
func OpenNetworks(mods []string, provider string) (*Networks, error) {
	model, err := layout.Open(layout.Options{Mods: mods, Provider: provider})
	if err != nil {
		return nil, err
	}
	n := &Networks{layout: model, closers: []func() error{model.Close}}
	if n.housing, err = tilegpt.Open(mods, provider); err != nil {
		return nil, errors.Join(err, n.Close())
	}
	n.closers = append(n.closers, n.housing.Close)
	if n.massing, err = openMassingNetwork(mods, provider); err != nil {
		return nil, errors.Join(err, n.Close())
	}
	n.closers = append(n.closers, n.massing.Close)
	return n, nil
}

// Layout returns CityGPT, for a Layout of your own to build on.
func (n *Networks) Layout() Layout { return n.layout }

// Close frees the networks. Planners that use them fail from then on.
func (n *Networks) Close() (err error) {
	for _, closeOne := range n.closers {
		err = errors.Join(err, closeOne())
	}
	return err
}
