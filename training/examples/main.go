// Command examples turns real maps into CityGPT's training examples, with the same code that computes features in a game.
//
//	examples -out DIR [-from 0] [-to 0.75] [-buildings N] [-seed N] [-base MANIFEST] MAP...
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schollz/progressbar/v3"

	"github.com/sprawlgen/sprawl/internal/gen/citygpt"
	"github.com/sprawlgen/sprawl/internal/gen/realmap"
)

type options struct {
	out, base string
	from, to  float64
	buildings int
	seed      uint64
}

func main() {
	var o options
	flag.StringVar(&o.out, "out", "", "folder to write")
	flag.StringVar(&o.base, "base", "", "manifest whose fabrics keep their numbers, for fine-tuning")
	flag.Float64Var(&o.from, "from", 0, "where the part of each map to use starts, as a share of its width from the west")
	flag.Float64Var(&o.to, "to", 0.75, "where it ends; the rest is left for testing")
	flag.IntVar(&o.buildings, "buildings", 30000, "buildings to aim for from each map, by repeating it with variations; 0 takes it once, as it is")
	flag.Uint64Var(&o.seed, "seed", 1, "seed of the variations")
	flag.Parse()
	if o.out == "" || flag.NArg() == 0 || !(o.from >= 0 && o.from < o.to && o.to <= 1) {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(o, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "examples:", err)
		os.Exit(1)
	}
}

func run(o options, paths []string) error {
	var base citygpt.Manifest
	if o.base != "" {
		data, err := os.ReadFile(o.base)
		if err == nil {
			base, err = citygpt.ParseManifest(data)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", o.base, err)
		}
	}
	w, err := newWriter(o.out)
	if err != nil {
		return err
	}
	fabrics := base.Fabrics
	bar := progressbar.Default(int64(len(paths)), "examples")
	for _, path := range paths {
		m, err := realmap.Read(path)
		if err != nil {
			return err
		}
		name, _, _ := strings.Cut(filepath.Base(path), ".")
		index := slices.IndexFunc(fabrics, func(f citygpt.Fabric) bool { return f.Name == name })
		if index < 0 {
			index, fabrics = len(fabrics), append(fabrics, citygpt.Fabric{Name: name})
		}
		if fabrics[index].Blocks, err = teachMap(m, index, o, w); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		_ = bar.Add(1)
	}
	manifest, err := json.Marshal(citygpt.NewManifest(fabrics))
	return errors.Join(err, w.close(), os.WriteFile(filepath.Join(o.out, "manifest.json"), manifest, 0o644))
}
