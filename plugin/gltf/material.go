package gltf

import (
	"encoding/binary"
	"math"
	"strings"
)

// addMaterial returns the index of the group's material. The material takes the brightest colour of its vertices and
// they keep only what is darker, so that the model looks right in programs that ignore vertex colours too.
func (f *file) addMaterial(g *group) (int, error) {
	index, known := f.materialOf[g.material]
	if !known {
		from := f.library[g.material]
		m := material{Name: strings.TrimSpace(from.Type + " " + from.Name), Extras: from.Attributes}
		m.PBR.Roughness = 1 - 0.95*from.Gloss
		var err error
		if m.PBR.Texture.Index, err = f.addTexture(from.Texture); err != nil {
			return 0, err
		}
		index = add(&f.Materials, m)
		f.materialOf[g.material] = index
	}
	m := &f.Materials[index]
	for _, i := range g.vertices {
		color := g.mesh.Vertices[i].Color
		for channel, value := range toLinear(color) {
			m.PBR.Color[channel] = max(m.PBR.Color[channel], value)
		}
		if color[3] < 255 {
			m.AlphaMode = "BLEND"
		}
	}
	return index, nil
}

func (m *material) appendTint(to []byte, color [4]uint8) []byte {
	for channel, value := range toLinear(color) {
		if value > 0 {
			value /= m.PBR.Color[channel]
		}
		to = binary.LittleEndian.AppendUint16(to, uint16(value*math.MaxUint16+0.5))
	}
	return to
}

var linearOf = func() (table [256]float64) {
	for i := range table {
		c := float64(i) / 255
		if table[i] = c / 12.92; c > 0.04045 {
			table[i] = min(math.Pow((c+0.055)/1.055, 2.4), 1)
		}
	}
	return table
}()

func toLinear(c [4]uint8) [4]float64 {
	return [4]float64{linearOf[c[0]], linearOf[c[1]], linearOf[c[2]], float64(c[3]) / 255}
}
