package main

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

// setNumbers applies the flags that have ranges, and checks them all before any slow work.
func (f *landmarkFlags) setNumbers(cmd *cobra.Command, d *landmark.Design) error {
	if f.grid != "" {
		n, err := cli.ParseNumbers(strings.ReplaceAll(strings.ToLower(f.grid), "x", ","), "X,Y,Z")
		if err != nil || slices.ContainsFunc(n, func(v float64) bool { return v != float64(int32(v)) }) {
			return fmt.Errorf("--grid must be three whole numbers, as X,Y,Z, not %q", f.grid)
		}
		size := d.Size()
		d.Grid = [3]int{int(n[0]), int(n[1]), int(n[2])}
		d.Height = max(math.Floor(max(size[0], size[1], size[2])*n[2]/max(slices.Max(n), 1)), 12) // its longest side stays
	}
	if cmd.Flags().Changed("height") {
		d.Height = f.height
	}
	for view, text := range f.angles {
		if text == "" {
			continue
		}
		n, err := cli.ParseNumbers(text, "MIN,MAX")
		if err != nil || n[0] > n[1] || n[1]-n[0] > 360 || max(-n[0], n[1]) > 360 {
			return fmt.Errorf("--%s-angles must be MIN,MAX from -360 to 360 and at most a turn apart, not %q", [...]string{"front", "side"}[view], text)
		}
		middle := (n[0] + n[1]) / 2
		d.AngleLimits[view] = [2]float64(n)
		d.Views[view].Angle = min(max(middle+math.Remainder(d.Views[view].Angle-middle, 360), n[0]), n[1])
	}
	f.options.Strategy = landmark.Strategy(f.strategy)
	return errors.Join(setWeights(&d.Weights, f.weights), d.Validate())
}

func setWeights(w *landmark.Weights, list string) error {
	fields := map[string]*float64{
		"silhouette": &w.Silhouette, "stress": &w.Stress, "volume": &w.Volume, "floaters": &w.Floaters, "external": &w.External,
		"collision": &w.Collision, "groundArea": &w.GroundArea, "floorArea": &w.FloorArea, "windowRatio": &w.WindowRatio,
	}
	names := slices.Sorted(maps.Keys(fields))
	for entry := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		name, text, _ := strings.Cut(entry, "=")
		i := slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, strings.TrimSpace(name)) })
		if i < 0 {
			return fmt.Errorf("--weights: unknown weight %q%s", name, xmlfile.Hint(name, names))
		}
		value, err := cli.ParseNumbers(text, "N")
		if err != nil {
			return fmt.Errorf("--weights: %q is not of the form %s=NUMBER", entry, names[i])
		}
		*fields[names[i]] = value[0]
	}
	return nil
}
