// Package stock holds the modules that come with Sprawl, all but the roof. They use only what any module can.
package stock

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
)

func init() {
	for name, build := range map[string]func(*module.Part){
		"window": window, "door": door, "stair": stair, "elevator": elevator, "plinth": plinth, "cornice": cornice,
		"balcony": balcony, "shopfront": shopfront, "parapet": parapet, "chimney": chimney, "flowers": flowers,
		"machinery": machinery,
	} {
		module.Register("sprawl/"+name, module.Func(func(p *module.Part) error {
			build(p)
			return nil
		}))
	}
}

// setting returns one of the module's attributes, kept within what it can build.
func setting(p *module.Part, name string, fallback, low, high float64) float64 {
	return min(max(p.Settings.Number(name, fallback), low), high)
}

func paintOf(p *module.Part, materialType string) mesh.Paint {
	return module.Paint(p.Settings.Material(materialType))
}
