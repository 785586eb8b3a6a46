package streaming

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/digest"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
)

// renewSource keeps the planner, and so every plan, unless a file that it reads has changed.
func (l *loader) renewSource(e *edition) (warnings []error, err error) {
	if l.options.Source != nil {
		return nil, l.setSource(e, l.options.Source)
	}
	options := city.Options{
		Seed: l.options.Seed, Mods: l.options.Mods, ModFS: l.options.ModFS, MapFS: l.options.MapFS, District: l.options.District,
		Networks: l.networks, Layout: l.layout, Styles: e.wardrobe.Library.Names(),
	}
	hash, err := hashPlannerInput(options)
	if err != nil || hash == e.plannerInput {
		return nil, err
	}
	var planner *city.Planner
	if l.options.Map != "" {
		planner, _, err = city.OpenMap(l.options.Map, options)
	} else {
		planner, err = city.NewPlanner(options)
		e.bare = barePlanner(options)
	}
	if err != nil {
		return nil, err
	}
	e.plannerInput = hash
	return planner.Warnings(), l.setSource(e, planner)
}

func (l *loader) setSource(e *edition, source Source) (err error) {
	e.source, e.unsaved = source, source
	e.planVersion++
	if l.options.Store != nil {
		saved := store.City{Seed: l.options.Seed, District: strings.ToLower(l.options.District)}
		if l.options.Map != "" {
			saved.Map = filepath.Base(l.options.Map)
		}
		e.source, err = l.options.Store.Over(source, saved, l.warn)
	}
	return err
}

// hashPlannerInput is much cheaper than a new planner, which on a real map may take seconds.
func hashPlannerInput(options city.Options) (string, error) {
	files, err := assetfs.OpenMods(assetfs.Mods(options.ModFS, options.Mods))
	if err != nil {
		return "", err
	}
	parts := slices.Clone(options.Styles)
	for _, layer := range files.Layers() {
		for _, file := range slices.Concat(layer.List("districts", ".xml"), layer.List("plans", ".xml"), layer.List("tiles", ".xml"), layer.List("landmarks", ".json")) {
			_, _ = file.Read(xmlfile.MaxBytes) // the planner says what is wrong with a file
			parts = append(parts, file.Path())
		}
	}
	return digest.Of(append(parts, files.Fingerprint())...), nil
}
