package streaming

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
)

// renewSource keeps the planner, and so every plan, unless a file that it reads has changed.
func (l *loader) renewSource(e *edition) (warnings []error, err error) {
	if l.options.Source != nil {
		return nil, l.setSource(e, l.options.Source)
	}
	options := city.Options{
		Seed: l.options.Seed, Mods: l.options.Mods, District: l.options.District,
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
	e.source = source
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

func hashPlannerInput(options city.Options) (sum [sha256.Size]byte, err error) {
	files, err := assetfs.Open(options.Mods...)
	if err != nil {
		return sum, err
	}
	hash := sha256.New()
	fmt.Fprintln(hash, options.Styles)
	for _, file := range slices.Concat(files.List("districts", ".xml"), files.List("plans", ".xml"), files.List("tiles", ".xml"), files.List("landmarks", "")) {
		data, err := file.Read(64 << 20)
		fmt.Fprintln(hash, file.Name, len(data), err) // the planner says what is wrong with a file
		hash.Write(data)
	}
	return [sha256.Size]byte(hash.Sum(nil)), nil
}
