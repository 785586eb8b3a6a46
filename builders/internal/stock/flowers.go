package stock

import (
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/styles"
)

var (
	foliage, _ = styles.Stock("foliage")
	blossoms   = [...][4]uint8{{214, 48, 52, 255}, {232, 110, 160, 255}, {214, 48, 52, 255}, {240, 200, 70, 255}}
)

// flowers hangs boxes under some of the windows on the street, from over head height up to where they would be lost.
func flowers(p *module.Part) {
	if p.Storey == nil || p.Storey.Level == 0 || p.Storey.Level > 3 {
		return
	}
	leaves, share, window := module.Paint(foliage), setting(p, "share", 0.6, 0, 1), int64(0)
	leaves.Size /= 3
	blossom := leaves
	blossom.Color = blossoms[p.Seed%uint64(len(blossoms))]
	for _, wall := range p.Storey.Facades[0] {
		for i := 0; i < len(wall.Openings) && wall.Street; i++ {
			o := &wall.Openings[i]
			if window++; o.Door || o.OverRoof || o.Width < 0.5 || o.Corner.Z < p.Storey.Floor+0.4 || rng.Unit(p.Seed, "flowers", window) >= share {
				continue
			}
			s := sheet{o.Face, p.Out}
			s.box(rect{0, -0.27, o.Width, -0.1}, -0.27, 0, all&^back&^top, paintOf(p, "Soffit"))
			s.box(rect{-0.03, -0.13, o.Width + 0.03, 0.03}, -0.3, -0.09, all&^back, leaves)
			for clump := range int64(4) {
				x, y := float64(o.Width*(float64(clump)+0.15)/4), float64(0.14*rng.Unit(p.Seed, "clump", window, clump))-0.08
				s.box(rect{x, y, x + o.Width/6, y + 0.11}, -0.33, -0.16, front|ends|bottom, blossom)
			}
		}
	}
}
