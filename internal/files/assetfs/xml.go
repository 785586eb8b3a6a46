package assetfs

import (
	"path"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// XML reads and parses the file as xmlfile.Parse does.
func (f File) XML(root string, report *xmlfile.Report) *xmlfile.Element {
	data, err := f.Read(xmlfile.MaxBytes)
	if err != nil {
		report.Errorf(xmlfile.Place{File: f.Path()}, "%v", err)
		return nil
	}
	return xmlfile.Parse(f.Path(), data, root, report)
}

// Home returns the folder in which an XML file belongs by its root element, such as "styles", or "" for none.
func (f File) Home() string {
	data, _ := f.Read(xmlfile.MaxBytes) // what cannot be read belongs nowhere
	switch root := xmlfile.RootName(data); root {
	case "style", "plan", "district":
		return root + "s"
	case "tileset":
		return "tiles"
	}
	return ""
}

// adopt finds homes for the XML files outside the usual folders, so that a mod need not have any.
func (l *Layer) adopt() {
	l.homes = map[string]string{}
	for _, name := range l.names {
		if top, _, _ := strings.Cut(name, "/"); !IsFolder(top) && strings.EqualFold(path.Ext(name), ".xml") {
			l.homes[name] = File{name, l}.Home()
		}
	}
}

// Homeless returns the XML files of a mod that are not read, being no style, plan, district or tile set.
func (l *Layer) Homeless() []File {
	var files []File
	for _, name := range l.names {
		if home, outside := l.homes[name]; outside && home == "" {
			files = append(files, File{name, l})
		}
	}
	return files
}
