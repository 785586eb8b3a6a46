package visualhull

import (
	"image"
	"image/color"
)

// Hull carves and measures one scene after another in the same memory. The zero value is ready. Use one for each
// goroutine.
type Hull struct {
	scene           Scene
	solid, grounded grid
	open            []int32
	structure       structure
	stresses        map[uint64]float64 // by the structure's key; a search meets the same ones again and again
}

// Shares are measures of a hull, each from 0 to 1. As in the paper, its active voxels are those on its surface.
type Shares struct {
	Mismatch float64 // the pixels that differ from the pictures, summed over the views, so up to 3
	Volume   float64 // active voxels, of all in the box
	Floaters float64 // of the active voxels, those not joined to the ground; 1 if there are none
	Ground   float64 // of the box's base
	Floors   float64 // of the box's sections at the storeys' floors
	Windows  float64 // of all the hull's voxels, those with a side in the open air
}

// Carve makes the hull of a scene. The other methods are about the last one carved.
func (h *Hull) Carve(s *Scene) {
	h.scene = *s
	h.solid.carve(s)
	h.open = h.grounded.flood(&h.solid, h.open)
}

// Measure returns the hull's shares, given the heights of the storeys' floors in metres.
func (h *Hull) Measure(floors []float64) (s Shares) {
	var levels column
	for _, height := range floors {
		z := int(height / h.scene.Voxel)
		levels = levels.or(span(z, z+1))
	}
	var voxels, active, floating, ground, floor, windows, wrong int
	for i, c := range h.solid.columns {
		if c.empty() {
			continue
		}
		surface := h.solid.surface(i)
		voxels, active, floating = voxels+c.count(), active+surface.count(), floating+surface.without(h.grounded.columns[i]).count()
		ground, floor, windows = ground+int(c.low&1), floor+c.and(levels).count(), windows+c.without(h.solid.walled(i)).count()
	}
	for view, picture := range h.scene.Pictures {
		for u, seen := range h.solid.render(&h.scene, view) {
			wrong += seen.xor(picture.columns[u]).count()
		}
	}
	share := func(part, of int) float64 { return float64(part) / float64(max(of, 1)) }
	base := h.scene.Size[0] * h.scene.Size[1]
	s = Shares{
		Mismatch: share(wrong, Tallest*Tallest), Volume: share(active, base*h.scene.Size[2]), Floaters: share(floating, active),
		Ground: share(ground, base), Floors: share(floor, base*levels.count()), Windows: share(windows, voxels),
	}
	if active == 0 {
		s.Floaters = 1
	}
	return s
}

// Stressed returns the share of the structure that sags severely under its own weight. Floaters are no part of it.
func (h *Hull) Stressed() float64 {
	h.structure.coarsen(&h.grounded)
	key := h.structure.key()
	share, known := h.stresses[key]
	if !known {
		if share = h.structure.stressed(); h.stresses == nil {
			h.stresses = map[uint64]float64{}
		}
		h.stresses[key] = share
	}
	return share
}

// Surface visits the active voxels, with how far each sags in node spacings.
func (h *Hull) Surface(visit func(x, y, z int, sag float64, floating bool)) {
	h.structure.coarsen(&h.grounded)
	h.structure.stressed()
	for y := range h.scene.Size[1] {
		for x := range h.scene.Size[0] {
			i := h.solid.index(x, y)
			for c := h.solid.surface(i); !c.empty(); c = c.without(below[c.lowest()+1]) {
				if z := c.lowest(); h.grounded.columns[i].has(z) {
					visit(x, y, z, h.structure.sagAt(x, y, z), false)
				} else {
					visit(x, y, z, 0, true)
				}
			}
		}
	}
}

// Seen returns a view's picture, stretched to a square: dark where the hull fills it, and orange where they differ.
func (h *Hull) Seen(view int) image.Image {
	orange := color.RGBA{240, 140, 40, 255}
	out := image.NewPaletted(image.Rect(0, 0, Tallest, Tallest), color.Palette{color.White, color.RGBA{45, 52, 64, 255}, orange})
	for u, seen := range h.solid.render(&h.scene, view) {
		for v := range Tallest {
			if wanted := h.scene.Pictures[view].columns[u].has(v); wanted != seen.has(v) {
				out.SetColorIndex(u, Tallest-1-v, 2)
			} else if wanted {
				out.SetColorIndex(u, Tallest-1-v, 1)
			}
		}
	}
	return out
}
