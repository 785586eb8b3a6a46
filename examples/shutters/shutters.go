// Package shutters is an example of a builder module: the stock window with a pair of wooden shutters. A game imports
// it for its side effect, and a style then chooses it:
//
//	<BuilderModule builderType="Window" assembly="example/shutters" minShare="0.6" maxShare="1"/>
package shutters

import (
	"errors"

	"github.com/sprawlgen/sprawl/builders/module"
)

func init() { module.Register("example/shutters", module.Func(build)) }

func build(p *module.Part) error {
	window, ok := module.Lookup("sprawl/window")
	if !ok || p.Opening == nil {
		return errors.New(`shutters need builderType="Window" and the stock window`)
	}
	if err := window.Build(p); err != nil {
		return err
	}
	o := p.Opening
	if p.Detail != module.Near || o.Lofty || o.Shopfront {
		return nil
	}
	// The seed is the only source of chance, so a building looks the same each time it streams in.
	if float64(p.Seed%1000)/1000 >= p.Settings.Number("share", 1) {
		return nil
	}
	const thickness = 0.05
	width, paint := min(o.Width/2, o.Margin), module.Paint(p.Settings.Material("Door"))
	for _, left := range []float64{-width, o.Width} {
		corner := o.Point(left, 0, -thickness)
		p.Out.Box(corner, o.Point(left+width, 0, -thickness).Sub(corner), o.Point(left, o.Height, -thickness).Sub(corner),
			o.Point(left, 0, 0).Sub(corner), paint)
	}
	return nil
}
