package tiledexport

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"image"
	"io"
	"os"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
)

// HashInputs sums up the embedded assets, the mods and some other files, by their contents and not by where they lie.
// The pictures are those that the other files bring with them.
func HashInputs(mods, paths []string, pictures ...*image.NRGBA) (string, error) {
	files, err := assetfs.Open(mods...)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	for _, layer := range files.Layers() {
		for _, file := range inputsOf(layer) {
			data, err := file.Read(1 << 30)
			if err != nil {
				return "", fmt.Errorf("%s: %w", file.Path(), err)
			}
			fmt.Fprintln(hash, file.Name, len(data))
			hash.Write(data)
		}
	}
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		_, err = io.Copy(hash, file)
		if err := errors.Join(err, file.Close()); err != nil {
			return "", err
		}
	}
	for _, picture := range pictures {
		hash.Write(picture.Pix)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), nil
}

// inputsOf lists the files that may decide what is in a tile. A style's texture may lie anywhere in its mod.
func inputsOf(layer *assetfs.Layer) (files []assetfs.File) {
	for _, dir := range []string{"districts", "landmarks", "models", "plans", "styles", "textures", "tiles"} {
		files = append(files, layer.List(dir, "")...)
	}
	for _, ext := range []string{".png", ".jpg", ".jpeg"} {
		files = append(files, layer.List("", ext)...)
	}
	return files
}
