package layout

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/citygpt"
	"github.com/sprawlgen/sprawl/internal/infer"
)

const modelFolder = "models/citygpt/"

// Options say which weights to load and where to run them. The zero value is the embedded weights on the best provider.
type Options struct {
	// Mods are folders or zip files. The last one with weights in models/citygpt replaces the embedded ones.
	Mods []string
	// Provider is "auto", "cpu", "onnxruntime", "webgpu", "cuda", "directml" or "coreml". Empty means "auto".
	Provider string
	// ModFS are mods that need no disk, such as an embed.FS. They come before Mods.
	ModFS []fs.FS
}

// Model is CityGPT, loaded. Its methods are safe from any goroutine.
type Model struct {
	gpt      citygpt.Model
	sessions []infer.Session
	folder   *infer.Folder
}

// Open loads the weights.
func Open(options Options) (*Model, error) {
	m := &Model{}
	folder, err := infer.OpenFolder(assetfs.Mods(options.ModFS, options.Mods), options.Provider, modelFolder, func(manifest []byte) (err error) {
		m.gpt.Manifest, err = citygpt.ParseManifest(manifest)
		return err
	})
	if err != nil {
		return nil, err
	}
	m.folder = folder
	for i, info := range citygpt.Networks {
		if m.gpt.Networks[i], err = m.openNetwork(folder, info); err != nil {
			return nil, errors.Join(err, m.Close())
		}
	}
	return m, nil
}

func (m *Model) openNetwork(folder *infer.Folder, info citygpt.NetworkInfo) (citygpt.Network, error) {
	session, err := folder.Network(info.File, &infer.Model{Inputs: []string{"input"}, Outputs: []string{"output"}, FewShapes: true})
	if err != nil {
		return nil, err
	}
	m.sessions = append(m.sessions, session)
	network := func(rows int, input, output []float32) error {
		return session.Run(
			[]infer.Tensor{{Shape: []int64{int64(rows), int64(info.In)}, Data: input}},
			[]infer.Tensor{{Shape: []int64{int64(rows), int64(info.Out)}, Data: output}})
	}
	// A network of the wrong shape should fail now, not in the middle of a game.
	return network, network(1, make([]float32, info.In), make([]float32, info.Out))
}

// Fabrics returns the names of the districts that the model was trained on, sorted.
func (m *Model) Fabrics() []string {
	names := make([]string, len(m.gpt.Fabrics))
	for i, f := range m.gpt.Fabrics {
		names[i] = f.Name
	}
	slices.Sort(names)
	return names
}

// Fingerprint sums up the weights and the provider that runs them.
func (m *Model) Fingerprint() string { return m.folder.Fingerprint() }

func (m *Model) fabricIndex(name string) (int, error) {
	i := slices.IndexFunc(m.gpt.Fabrics, func(f citygpt.Fabric) bool { return strings.EqualFold(f.Name, name) })
	if i < 0 {
		return 0, fmt.Errorf("unknown fabric %q: the model knows %s", name, strings.Join(m.Fabrics(), ", "))
	}
	return i, nil
}

// Close frees the networks. Calls that are running or come later return an error.
func (m *Model) Close() (err error) {
	for _, session := range m.sessions {
		err = errors.Join(err, session.Close())
	}
	return err
}
