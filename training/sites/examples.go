package main

import (
	"encoding/binary"
	"encoding/json"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/gen/site/mapelites"
	"github.com/sprawlgen/sprawl/internal/gen/site/tilegpt"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

// rarePrompt is the number of designs below which a prompt's are written in all four flips, not in one.
const rarePrompt = 200

func examplesCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use: "examples elites|sampled", Short: "Turn a data set into the network's inputs",
		ValidArgs: methods, Args: cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs),
		RunE: func(_ *cobra.Command, args []string) error {
			archive, err := readDesigns(s.designsPath(archiveName))
			if err != nil {
				return err
			}
			designs, err := readDesigns(s.designsPath(args[0]))
			if err != nil {
				return err
			}
			ranges := mapelites.RangesOf(archive) // for both data sets, so that a prompt means one thing
			reached := mapelites.CountPrompts(designs, ranges)
			manifest, folder := tilegpt.NewManifest(ranges, reached[:]), filepath.Join(s.work, args[0])
			if err := writeFile(filepath.Join(folder, "examples.bin"), func(w io.Writer) error {
				return writeExamples(w, designs, manifest)
			}); err != nil {
				return err
			}
			return writeFile(filepath.Join(folder, "manifest.json"), func(w io.Writer) error { return json.NewEncoder(w).Encode(manifest) })
		},
	}
}

// writeExamples writes a row of int16 for each: its levels, its features, its cells, and the counts
// before each cell within the border.
func writeExamples(w io.Writer, designs []mapelites.Design, manifest tilegpt.Manifest) error {
	var row []int16
	for i, d := range designs {
		levels := manifest.Ranges.Levels(d.Features)
		for flip := range 4 {
			if flip != i%4 && manifest.Reached[levels.Index()] >= rarePrompt {
				continue
			}
			row = row[:0]
			for _, value := range append(levels[:], d.Features[:]...) {
				row = append(row, int16(value))
			}
			sketch := d.Sketch.Flipped(flip)
			for _, c := range sketch {
				row = append(row, int16(c))
			}
			var tally tiles.Tally
			for k := range tiles.Inner {
				counts := tilegpt.Counts(&tally, k)
				row = append(row, counts[:]...)
				tally.Add(sketch[tiles.InnerCell(k)])
			}
			if err := binary.Write(w, binary.LittleEndian, row); err != nil {
				return err
			}
		}
	}
	return nil
}
