package styles

import (
	"crypto/sha256"
	"fmt"
	"image"
	"runtime"
	"sync"
	"weak"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/texture"
)

const maxTextures = 128 // from all mods together

// decoded holds mods' textures by the hash of their file for as long as a library uses them, so that reloading a mod
// decodes only what changed.
var decoded sync.Map

func (r reader) texture(el *xmlfile.Element) *Texture {
	ref := el.String("texture", "")
	file, err := r.source.file.Resolve(ref)
	if err == nil && r.textures[file] == nil {
		if len(r.textures) >= maxTextures {
			err = fmt.Errorf("more textures than the limit of %d", maxTextures)
		} else {
			r.textures[file], err = loadTexture(file)
		}
	}
	if err != nil {
		el.ErrorAt("texture", "texture %q: %v", ref, err)
		return stock()[0].Texture
	}
	return r.textures[file]
}

func loadTexture(file assetfs.File) (*Texture, error) {
	data, err := file.Read(texture.MaxBytes)
	if err != nil {
		return nil, err
	}
	key := sha256.Sum256(data)
	if cached, ok := decoded.Load(key); ok {
		if t := cached.(weak.Pointer[Texture]).Value(); t != nil {
			return t, nil
		}
	}
	pixels, err := texture.Decode(data)
	if err != nil {
		return nil, err
	}
	name := fmt.Sprintf("%s-%x", file.Stem(), key[:4])
	t := &Texture{Name: name, image: func() *image.NRGBA { return pixels }, tint: texture.Tint(pixels)}
	pointer := weak.Make(t)
	decoded.Store(key, pointer)
	runtime.AddCleanup(t, func(key [sha256.Size]byte) { decoded.CompareAndDelete(key, pointer) }, key)
	return t, nil
}
