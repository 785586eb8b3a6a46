// Package catalog reads the plans and the landmarks of the embedded assets and of mods.
package catalog

import (
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Plans returns every plan in plans/ by its lower-case name, which is that of its file if it gives none. A later mod's
// plan replaces an earlier one. A broken plan is in the report, and nil in the map.
func Plans(files *assetfs.FS, report *xmlfile.Report) map[string]*plan.Plan {
	plans, sources := map[string]*plan.Plan{}, map[string]assetfs.File{}
	for _, layer := range files.Layers() {
		for _, file := range layer.List("plans", ".xml") {
			p, name := ReadPlan(file, report), file.Stem()
			if p != nil {
				name = p.Name
			}
			key := strings.ToLower(name)
			if first := sources[key]; p != nil && first.Layer == layer {
				report.Errorf(xmlfile.Place{File: file.Path()}, "the plan %q is already defined in %s", name, first.Path())
			}
			plans[key], sources[key] = p, file
		}
	}
	return plans
}

// ReadPlan returns one plan, or nil after adding its errors to the report.
func ReadPlan(file assetfs.File, report *xmlfile.Report) *plan.Plan {
	data, err := file.Read(xmlfile.MaxBytes)
	if err != nil {
		report.Errorf(xmlfile.Place{File: file.Path()}, "%v", err)
		return nil
	}
	p, warnings, err := plan.Read(file.Path(), data)
	report.Merge(warnings, err)
	if p != nil && p.Name == "" {
		p.Name = file.Stem()
	}
	return p
}
