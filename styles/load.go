package styles

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

const (
	maxStyles = 1000
	maxChain  = 32 // generations of inheritance
)

// Options says what to load. The zero value loads the embedded styles.
type Options struct {
	// Mods are folders or zip files. A style replaces an earlier one of the same name, or extends it by naming it in
	// its inherit attribute.
	Mods []string
	// Files are single style files, read after the mods. Each may inherit from another in its folder.
	Files []string
	// Modules are the registered builder modules; a style that names any other is an error. Nil checks none.
	Modules []string
	// ModFS are mods that need no disk, such as an embed.FS. They come before Mods.
	ModFS []fs.FS
}

// Load reads every style. The error lists each problem on a line of its own as "file:line: message", and warnings
// have the same form.
func Load(options Options) (library *Library, warnings []error, err error) {
	files, err := assetfs.OpenMods(assetfs.Mods(options.ModFS, options.Mods))
	if err != nil {
		return nil, nil, err
	}
	l := &loader{
		options: options, files: files, byName: map[string]*source{}, textures: map[assetfs.File]*Texture{},
		materials: slices.Clone(stock()),
	}
	for _, layer := range files.Layers() {
		for _, file := range layer.List("styles", ".xml") {
			l.add(file)
		}
	}
	loose := make([]*source, len(options.Files))
	for i, path := range options.Files {
		loose[i] = l.addLoose(path)
	}
	for i := 0; i < len(l.sources); i++ { // resolving may add a parent
		l.resolve(l.sources[i], nil)
	}
	if err := l.report.Err(); err != nil {
		return nil, l.report.Warnings(), err
	}
	library = &Library{styles: map[string]*Style{}, files: map[string]*Style{}, materials: l.materials, fingerprint: files.Fingerprint()}
	for key, src := range l.byName {
		library.styles[key] = src.style
	}
	for i, path := range options.Files {
		library.files[path] = loose[i].style
	}
	return library, l.report.Warnings(), nil
}

type loader struct {
	options   Options
	files     *assetfs.FS
	report    xmlfile.Report
	sources   []*source
	byName    map[string]*source // the last of each lower-case name
	materials []Material
	textures  map[assetfs.File]*Texture
}

// source is a style file on its way to being a style.
type source struct {
	name     string
	file     assetfs.File
	loose    bool
	root     *xmlfile.Element // nil if the file is broken
	replaces *source
	style    *Style
}

func (l *loader) add(file assetfs.File) *source {
	src := &source{name: file.Stem(), file: file}
	if len(l.sources) >= maxStyles {
		l.report.Errorf(xmlfile.Place{File: file.Path()}, "more styles than the limit of %d", maxStyles)
		return src
	}
	if src.root = file.XML("style", &l.report); src.root != nil {
		src.name = src.root.String("name", src.name)
	}
	key := strings.ToLower(src.name)
	src.replaces = l.byName[key]
	if src.root != nil && src.replaces != nil && src.replaces.file.Layer == file.Layer {
		src.root.Errorf("the style %q is already defined in %s", src.name, src.replaces.file.Path())
	}
	l.byName[key], l.sources = src, append(l.sources, src)
	return src
}

func (l *loader) addLoose(path string) *source {
	src := l.add(l.files.Loose(path))
	src.loose = true
	return src
}

// resolve reads a style after its ancestors. The heirs are the styles that wait for it, nearest last.
func (l *loader) resolve(src *source, heirs []*source) *Style {
	if src.style != nil {
		return src.style
	}
	parent := l.parent(src, heirs)
	if src.style = parent; src.root != nil {
		src.style = l.read(src, parent)
	}
	return src.style
}

// parent returns the style to inherit from. After an error that is the embedded default, so that reading can go on.
func (l *loader) parent(src *source, heirs []*source) *Style {
	origin := l.byName[Default]
	for origin.replaces != nil {
		origin = origin.replaces
	}
	if src == origin {
		return &Style{}
	}
	if src.root == nil {
		return l.resolve(origin, nil)
	}
	name := src.root.String("inherit", Default)
	parent := l.byName[strings.ToLower(name)]
	if strings.EqualFold(name, src.name) && src.replaces != nil {
		parent = src.replaces
	}
	if parent == nil && src.loose {
		parent = l.sibling(src, name)
	}
	heirs = append(heirs, src)
	switch start := slices.Index(heirs, parent); {
	case parent == nil:
		src.root.ErrorAt("inherit", "cannot inherit from the unknown style %q%s", name, xmlfile.Hint(name, l.names()))
	case start >= 0:
		var cycle []string
		for _, member := range heirs[start:] {
			cycle = append(cycle, member.name)
		}
		src.root.ErrorAt("inherit", "inheritance cycle: %s -> %s", strings.Join(cycle, " -> "), parent.name)
	default:
		if style := l.resolve(parent, heirs); style.depth < maxChain {
			return style
		}
		src.root.ErrorAt("inherit", "inheritance goes deeper than the limit of %d", maxChain)
	}
	return l.resolve(origin, nil)
}

// sibling adds the style of this name from the folder of a loose file.
func (l *loader) sibling(src *source, name string) *source {
	dir := filepath.Dir(src.file.Path())
	entries, _ := os.ReadDir(dir) // with no listing there is no sibling
	for _, entry := range entries[:min(len(entries), maxStyles)] {
		if !entry.Type().IsRegular() || !strings.EqualFold(filepath.Ext(entry.Name()), ".xml") {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		file := assetfs.Loose(path)
		found := file.Stem()
		if root := file.XML("style", &xmlfile.Report{}); root != nil {
			found = root.String("name", found)
		}
		if strings.EqualFold(found, name) {
			return l.addLoose(path)
		}
	}
	return nil
}

func (l *loader) names() []string {
	names := make([]string, 0, len(l.byName))
	for _, src := range l.byName {
		names = append(names, src.name)
	}
	slices.Sort(names)
	return names
}
