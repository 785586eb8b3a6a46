package infer

import (
	"errors"
	"fmt"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/digest"
)

const largestFile = 256 << 20

// Folder is one model's files.
type Folder struct {
	files    *assetfs.FS
	path     string
	manifest assetfs.File
	provider Provider
	sessions []Session
	openedOn []Provider // for each session
}

// OpenFolder finds a folder, such as "models/citygpt/", and has parse read its manifest.
func OpenFolder(mods []assetfs.Mod, provider, path string, parse func(manifest []byte) error) (f *Folder, err error) {
	f = &Folder{path: path}
	if f.provider, err = ParseProvider(provider); err != nil {
		return nil, err
	}
	if f.files, err = assetfs.OpenMods(mods); err != nil {
		return nil, err
	}
	var data []byte
	if f.manifest, data, err = f.read("manifest.json"); err != nil {
		return nil, err
	}
	if err := parse(data); err != nil {
		return nil, fmt.Errorf("%s: %w", f.manifest.Path(), err)
	}
	return f, nil
}

// Network loads one of the folder's files as a model, whose Name and ONNX it fills in.
func (f *Folder) Network(name string, model *Model) (Session, error) {
	file, data, err := f.read(name)
	if err != nil {
		return nil, err
	}
	model.Name, model.ONNX = file.Path(), data
	session, err := Open(*model, f.provider)
	if err == nil && file.Layer != f.manifest.Layer {
		err = fmt.Errorf("%s does not belong with %s: a mod needs both the manifest and every network of %s", file.Path(), f.manifest.Path(), f.path)
		return nil, errors.Join(err, session.Close())
	}
	if err == nil {
		f.sessions, f.openedOn = append(f.sessions, session), append(f.openedOn, session.Provider())
	}
	return session, err
}

// Fingerprint sums up the files and what runs them. A network whose GPU has failed is like neither one that began on
// the CPU nor one that is still on the GPU, as its callers hold results of both.
func (f *Folder) Fingerprint() string {
	parts := []string{f.files.Fingerprint()}
	for i, session := range f.sessions {
		parts = append(parts, string(f.openedOn[i]), string(session.Provider()))
	}
	return digest.Of(parts...)
}

func (f *Folder) read(name string) (file assetfs.File, data []byte, err error) {
	if file, err = f.files.Find(f.path + name); err != nil {
		return file, nil, err
	}
	if data, err = file.Read(largestFile); err != nil {
		err = fmt.Errorf("%s: %w", file.Path(), err)
	}
	return file, data, err
}
