package layout

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/assetfs"
	"github.com/sprawlgen/sprawl/internal/citygpt"
	"github.com/sprawlgen/sprawl/internal/infer"
)

const (
	modelFolder = "models/citygpt/"
	largestFile = 256 << 20
)

// Options say which weights to load and where to run them. The zero value is the embedded weights on the best provider.
type Options struct {
	// Mods are folders or zip files. The last one with weights in models/citygpt replaces the embedded ones.
	Mods []string
	// Provider is "auto", "cpu", "cuda", "directml" or "coreml". Empty means "auto".
	Provider string
}

// Model is CityGPT, loaded. Its methods are safe from any goroutine.
type Model struct {
	gpt      citygpt.Model
	sessions []infer.Session
}

// Open loads the weights. If ONNX Runtime is missing, the error says how to get it.
func Open(options Options) (*Model, error) {
	provider, err := infer.ParseProvider(options.Provider)
	if err != nil {
		return nil, err
	}
	files, err := assetfs.Open(options.Mods...)
	if err != nil {
		return nil, err
	}
	manifest, err := files.Find(modelFolder + "manifest.json")
	if err != nil {
		return nil, err
	}
	m := &Model{}
	data, err := manifest.Read(largestFile)
	if err == nil {
		m.gpt.Manifest, err = citygpt.ParseManifest(data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", manifest.Path(), err)
	}
	for i, info := range citygpt.Networks {
		if m.gpt.Networks[i], err = m.openNetwork(files, manifest, info, provider); err != nil {
			return nil, errors.Join(err, m.Close())
		}
	}
	return m, nil
}

func (m *Model) openNetwork(files *assetfs.FS, manifest assetfs.File, info citygpt.NetworkInfo, provider infer.Provider) (citygpt.Network, error) {
	file, err := files.Find(modelFolder + info.File)
	if err != nil {
		return nil, err
	}
	data, err := file.Read(largestFile)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Path(), err)
	}
	session, err := infer.Open(infer.Model{
		Name: file.Path(), ONNX: data, Inputs: []string{"input"}, Outputs: []string{"output"}, FewShapes: true,
	}, provider)
	if err != nil {
		return nil, err
	}
	m.sessions = append(m.sessions, session)
	if file.Layer != manifest.Layer {
		return nil, fmt.Errorf("%s does not belong with %s: a mod needs all the files of %s", file.Path(), manifest.Path(), modelFolder)
	}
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
