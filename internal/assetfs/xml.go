package assetfs

import "github.com/sprawlgen/sprawl/internal/xmlfile"

// XML reads and parses the file as xmlfile.Parse does.
func (f File) XML(root string, report *xmlfile.Report) *xmlfile.Element {
	data, err := f.Read(xmlfile.MaxBytes)
	if err != nil {
		report.Errorf(xmlfile.Place{File: f.Path()}, "%v", err)
		return nil
	}
	return xmlfile.Parse(f.Path(), data, root, report)
}
