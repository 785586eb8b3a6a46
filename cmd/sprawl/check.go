package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/gen/catalog"
	"github.com/sprawlgen/sprawl/internal/gen/citygpt"
	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/styles"
)

func checkCommand() *cobra.Command {
	var c checker
	var strict bool
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Check plans, styles, districts, tile sets, landmarks and mods",
		Long: "Check XML files, landmarks, mod folders and zipped mods, and print every problem as file:line: message.\n" +
			"The paths are checked together, so one may use what another defines. Warnings alone exit with 0.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			for _, path := range paths {
				c.add(path)
			}
			c.check()
			for _, problem := range c.report.All() {
				fmt.Fprintln(cmd.OutOrStdout(), problem)
			}
			warnings := len(c.report.Warnings())
			errs := len(c.report.All()) - warnings
			fmt.Fprintf(cmd.ErrOrStderr(), "Checked %s: %s, %s\n",
				counted(c.count, "file"), counted(errs, "error"), counted(warnings, "warning"))
			if errs > 0 || strict && warnings > 0 {
				return errReported
			}
			return nil
		},
	}
	cmd.Flags().StringArrayVar(&c.context, "mods", nil, "a mod `folder` or zip that the paths build on; repeat for several")
	cmd.Flags().StringArrayVar(&c.modules, "module", nil, "the `name` of a builder module that your game registers; repeat for several")
	cmd.Flags().BoolVar(&strict, "strict", false, "fail on warnings too")
	return cmd
}

// checker sorts paths by what they hold, and then reads them as a game would.
type checker struct {
	context, modules []string
	mods             []string
	loose            map[string][]string // single files, by the folder in which they belong
	count            int
	report           xmlfile.Report
}

func (c *checker) add(path string) {
	info, err := os.Stat(path)
	switch isDir := err == nil && info.IsDir(); {
	case isDir && assetfs.IsFolder(filepath.Base(path)): // its textures lie in the mod above
		entries, _ := os.ReadDir(path)
		before := len(c.mods) + c.count
		for _, entry := range entries {
			if entry.IsDir() || strings.EqualFold(filepath.Ext(entry.Name()), ".xml") ||
				isJSON(entry.Name()) && strings.EqualFold(filepath.Base(path), "landmarks") {
				c.add(filepath.Join(path, entry.Name()))
			}
		}
		if len(c.mods)+c.count == before {
			c.addMod(path)
		}
	case isDir || strings.EqualFold(filepath.Ext(path), ".zip"):
		c.addMod(path)
	default:
		c.addFile(path)
	}
}

func (c *checker) addMod(path string) {
	files, err := assetfs.Open(path)
	if err != nil {
		c.report.Merge(nil, err)
		return
	}
	layer, before := files.Layers()[1], c.count
	for _, folder := range []string{"styles", "plans", "districts", "tiles"} {
		c.count += len(layer.List(folder, ".xml"))
	}
	c.count += len(layer.List("landmarks", ".json"))
	for _, file := range layer.Homeless() {
		c.count++
		if root := file.XML("", &c.report); root != nil {
			root.Warnf("<%s> is no style, plan, district or tile set, so the file is not used", root.Name)
		}
	}
	if c.count == before && len(layer.List("models", "")) == 0 {
		c.report.Warnf(xmlfile.Place{File: path}, "the mod holds no style, plan, district, tile set, landmark or model")
	}
	c.mods = append(c.mods, path)
}

func (c *checker) addFile(path string) {
	if c.loose == nil {
		c.loose = map[string][]string{}
	}
	c.count++
	file := assetfs.Loose(path)
	if isJSON(path) {
		c.loose["landmarks"] = append(c.loose["landmarks"], path)
	} else if home := file.Home(); home != "" {
		c.loose[home] = append(c.loose[home], path)
	} else if root := file.XML("", &c.report); root != nil {
		root.Errorf("unknown root element <%s>%s", root.Name, xmlfile.Hint(root.Name, []string{"Plan", "style", "District", "TileSet"}))
	}
}

func isJSON(path string) bool { return strings.EqualFold(filepath.Ext(path), ".json") }

func (c *checker) check() {
	mods := slices.Concat(c.context, c.mods)
	files, err := assetfs.Open(mods...)
	if err != nil {
		c.report.Merge(nil, err)
		return
	}
	known := district.Known{Plans: catalog.Plans(files, &c.report), Fabrics: c.fabrics(files)}
	for _, path := range c.loose["plans"] {
		file := assetfs.Loose(path)
		if p := catalog.ReadPlan(file, &c.report); p != nil {
			known.Plans[strings.ToLower(p.Name)] = p
		}
	}
	library, warnings, err := styles.Load(styles.Options{
		Mods: mods, Files: c.loose["styles"], Modules: append(module.Names(), c.modules...),
	})
	if c.report.Merge(warnings, err); err == nil {
		known.Styles = library.Names()
	}
	catalog.Landmarks(files, known.Styles, &c.report)
	for _, path := range c.loose["landmarks"] {
		catalog.CheckLandmark(assetfs.Loose(path), known.Styles, &c.report)
	}
	tiles.Load(files, &c.report)
	for _, path := range c.loose["tiles"] {
		tiles.Read(assetfs.Loose(path), &c.report)
	}
	district.Load(files, known, &c.report)
	for _, path := range c.loose["districts"] {
		district.Read(assetfs.Loose(path), known, &c.report)
	}
}

// fabrics returns the training districts of the model in use, without loading its networks.
func (c *checker) fabrics(files *assetfs.FS) (names []string) {
	file, err := files.Find("models/citygpt/manifest.json")
	if err != nil {
		return nil
	}
	var manifest citygpt.Manifest
	data, err := file.Read(xmlfile.MaxBytes)
	if err == nil {
		manifest, err = citygpt.ParseManifest(data)
	}
	if err != nil {
		c.report.Errorf(xmlfile.Place{File: file.Path()}, "%v", err)
		return nil
	}
	for _, fabric := range manifest.Fabrics {
		names = append(names, fabric.Name)
	}
	return names
}
