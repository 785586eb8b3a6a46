package main

import (
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/sprawlgen/sprawl/internal/gen/site/prompt"
	"github.com/sprawlgen/sprawl/internal/gen/site/siteplan"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/runtime/site"
)

// mostSites is the largest --count for each format.
var mostSites = map[string]int{".json": 10_000, ".png": 100, ".glb": 25}

type siteFlags struct {
	generationFlags
	prompt, output, from, erase, style string
	count, pick, storeys               int
}

func siteCommand() *cobra.Command {
	var f siteFlags
	cmd := &cobra.Command{
		Use:   "site --prompt TEXT",
		Short: "Design housing sites from a sentence",
		Long: "Design housing sites of 25 by 15 tiles. The prompt may speak of parks, their size, apartments, trees and privacy;\n" +
			"what it leaves out is drawn at random. With --from and --erase, only that region of an earlier site is designed anew.",
		Example: "  sprawl site --prompt \"lots of parks and few apartments\" --count 6 -o sites.png\n" +
			"  sprawl site --prompt \"one huge park\" -o park.json\n" +
			"  sprawl site --from park.json --erase 12,1,23,13 --prompt \"many flats\" -o half.glb",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("unexpected %q: put the whole prompt in quotes after --prompt", args[0])
			}
			return nil
		},
		RunE: f.run,
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.prompt, "prompt", "", "the `text` that describes the site")
	flags.IntVar(&f.count, "count", 1, "how many sites to design")
	flags.StringVarP(&f.output, "output", "o", "", "the .json, .png or .glb `file` to write (default: JSON on standard output)")
	flags.StringVar(&f.from, "from", "", "a JSON `file` from this command, with the site to change, or with no --prompt to convert")
	flags.IntVar(&f.pick, "pick", 1, "which site of that file, counted from 1")
	flags.StringVar(&f.erase, "erase", "", "the tiles to design anew, as `X0,Y0,X1,Y1` from the north-west, both corners included")
	flags.IntVar(&f.storeys, "storeys", 4, "of the buildings in a GLB")
	flags.StringVar(&f.style, "style", "modular", "a style's `name`, or its XML file, for a GLB")
	return cmd
}

func (f *siteFlags) run(cmd *cobra.Command, _ []string) error {
	format, err := outputFormat(f.output, ".json", ".png", ".glb")
	if err != nil {
		return err
	}
	erase, err := f.checkCall(cmd, format)
	if err != nil {
		return err
	}
	var base *site.Site
	if f.from != "" {
		if base, err = readSite(f.from, f.pick); err != nil {
			return err
		}
	}
	var dress dresser
	if format == ".glb" {
		if dress, err = f.loadStyle(cmd, f.style); err != nil {
			return err
		}
	}
	if err := f.prepare(cmd); err != nil {
		return err
	}
	designer, err := site.Open(site.Options{Mods: f.mods, Provider: f.provider})
	if err != nil {
		return err
	}
	printWarnings(cmd, designer.Warnings())
	err = writeOutput(cmd, f.output, func(w io.Writer) error {
		sites, err := f.design(cmd, designer, base, erase)
		if err != nil {
			return err
		}
		if format == ".json" {
			return writeSites(w, sites)
		}
		layouts := make([]*site.Layout, len(sites))
		for i, s := range sites {
			if layouts[i], err = designer.Lay(s, f.storeys); err != nil {
				return err
			}
		}
		if format == ".png" {
			return drawSites(w, sites, layouts)
		}
		return meshSites(cmd, w, layouts, dress.Wardrobe, f.seed)
	})
	return errors.Join(err, designer.Close())
}

// checkCall finds what is wrong with the flags before anything is loaded, and returns the region to erase.
func (f *siteFlags) checkCall(cmd *cobra.Command, format string) (erase image.Rectangle, err error) {
	prompted := cmd.Flags().Changed("prompt")
	switch {
	case f.count < 1 || f.count > mostSites[format]:
		return erase, usageErrorf("--count must be from 1 to %d for %s, not %d", mostSites[format], format, f.count)
	case f.storeys < 1 || f.storeys > siteplan.MostStoreys:
		return erase, usageErrorf("--storeys must be from 1 to %d, not %d", siteplan.MostStoreys, f.storeys)
	case !prompted && (f.from == "" || f.erase != ""):
		return erase, usageErrorf(`give --prompt, such as --prompt "lots of parks and few apartments"`)
	case f.from == "" && f.pick != 1:
		return erase, usageErrorf("--pick needs --from")
	case !prompted && f.count != 1:
		return erase, usageErrorf("--count needs --prompt: --from alone converts the one site that --pick names")
	case !prompted:
		return erase, nil
	case (f.from == "") != (f.erase == ""):
		return erase, usageErrorf("to change a site, give both --from and --erase")
	case f.erase != "":
		if erase, err = parseTiles(f.erase); err != nil {
			return erase, usageErrorf("--erase: %w", err)
		}
	}
	_, err = prompt.Parse(f.prompt)
	return erase, err
}

func parseTiles(text string) (tiles image.Rectangle, err error) {
	n, err := cli.ParseNumbers(text, "X0,Y0,X1,Y1")
	if err != nil {
		return tiles, err
	}
	for i, value := range n {
		if value != math.Floor(value) || value < 0 || value >= [...]float64{site.Width, site.Height}[i%2] {
			return tiles, fmt.Errorf("tiles run from 0,0 to %d,%d in whole numbers, and %g is none of them", site.Width-1, site.Height-1, value)
		}
	}
	tiles = image.Rect(int(n[0]), int(n[1]), int(n[2]), int(n[3]))
	tiles.Max = tiles.Max.Add(image.Pt(1, 1))
	return tiles, nil
}

func (f *siteFlags) design(cmd *cobra.Command, designer *site.Designer, base *site.Site, erase image.Rectangle) ([]*site.Site, error) {
	if base != nil {
		if _, err := designer.Lay(base, 1); err != nil {
			return nil, fmt.Errorf("%s: site %d: %w", f.from, f.pick, err)
		}
		if erase.Empty() {
			return []*site.Site{base}, nil
		}
	}
	sites, progress := make([]*site.Site, f.count), newProgress(cmd, "Designing sites", f.count)
	workers, ctx := errgroup.WithContext(cmd.Context())
	workers.SetLimit(f.workerCount())
	for i := range sites {
		workers.Go(func() (err error) {
			if seed := int64(rng.Hash(uint64(f.seed), "site", int64(i))); base == nil {
				sites[i], err = designer.Design(ctx, f.prompt, seed)
			} else {
				sites[i], err = designer.Redesign(ctx, base, erase, f.prompt, seed)
			}
			return errors.Join(err, progress.Add(1))
		})
	}
	if err := errors.Join(workers.Wait(), progress.Close()); err != nil {
		return nil, err
	}
	describeSites(cmd.ErrOrStderr(), sites)
	return sites, nil
}

func describeSites(out io.Writer, sites []*site.Site) {
	fmt.Fprintf(out, "Understood: %s.\n", sites[0].Understood)
	if ignored := sites[0].Ignored; len(ignored) > 0 {
		fmt.Fprintf(out, "Ignored: %s.\n", strings.Join(ignored, ", "))
	}
	met, repaired := 0, 0
	for _, s := range sites {
		if missedLevels(s) == (site.Levels{}) {
			met++
		}
		if s.Repaired {
			repaired++
		}
	}
	fmt.Fprintf(out, "%s: %d as asked, %d repaired.\n", counted(len(sites), "site"), met, repaired)
	if met == 0 {
		fmt.Fprintf(out, "The first has %s instead. A site may have no room for all of these wishes.\n", missedLevels(sites[0]))
	}
}

// missedLevels returns a site's levels where they are not what the prompt asked for.
func missedLevels(s *site.Site) site.Levels {
	unless := func(asked, got string) string {
		if asked == "" || asked == got {
			return ""
		}
		return got
	}
	a, g := s.Understood, s.Levels
	return site.Levels{
		Parks: unless(a.Parks, g.Parks), LargestPark: unless(a.LargestPark, g.LargestPark), Units: unless(a.Units, g.Units),
		Carbon: unless(a.Carbon, g.Carbon), Privacy: unless(a.Privacy, g.Privacy),
	}
}
