package gltf

import (
	"bytes"
	"image/png"
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/sprawlgen/sprawl/styles"
)

// encodeTextures makes the files of the textures that the nodes use all at once, as that is the slowest part of
// writing. Any error comes again from addTexture.
func encodeTextures(library []styles.Material, nodes []Node) {
	used := make([]bool, len(library))
	for _, n := range nodes {
		for _, m := range n.Meshes {
			for i := range m.Vertices {
				if material := int(m.Vertices[i].Material); material < len(used) {
					used[material] = true
				}
			}
		}
	}
	var encoding sync.WaitGroup
	begun := map[*styles.Texture]bool{}
	for i := range library {
		if t := library[i].Texture; used[i] && !begun[t] {
			begun[t] = true
			encoding.Go(func() { _, _ = encodePNG(t) })
		}
	}
	encoding.Wait()
}

func (f *file) addTexture(t *styles.Texture) (int, error) {
	if index, known := f.textureOf[t]; known {
		return index, nil
	}
	encoded, err := encodePNG(t)
	if err != nil {
		return 0, err
	}
	view := f.addView(bufferView{ByteLength: len(encoded)}, func(to []byte) []byte { return append(to, encoded...) })
	f.Samplers = []sampler{{linear, linearMipmapLinear}}
	f.textureOf[t] = add(&f.Textures, texture{Source: add(&f.Images, imageEntry{t.Name, view, "image/png"})})
	return f.textureOf[t], nil
}

// pngs holds each texture's file for as long as the texture lives, as every tile of a large export needs it again.
var pngs sync.Map

func encodePNG(t *styles.Texture) ([]byte, error) {
	key := weak.Make(t)
	if known, ok := pngs.Load(key); ok {
		return known.([]byte), nil
	}
	opaque := *t.Image() // its alpha masks the tint, which glTF would take for opacity
	opaque.Pix = slices.Clone(opaque.Pix)
	for i := 3; i < len(opaque.Pix); i += 4 {
		opaque.Pix[i] = 255
	}
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, &opaque); err != nil {
		return nil, err
	}
	pngs.Store(key, encoded.Bytes())
	runtime.AddCleanup(t, pngs.Delete, any(key))
	return encoded.Bytes(), nil
}
