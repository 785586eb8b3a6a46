package main

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/files/shell"
	"github.com/sprawlgen/sprawl/internal/texture"
)

func modCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "mod",
		Short: "Work with mods",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return usageErrorf("say what to do, as in: sprawl mod new DIR") },
	}
	cmd.AddCommand(&cobra.Command{
		Use:   "new DIR",
		Short: "Start a mod with a style, a plan, a district and a texture",
		Long: "Start a mod with a style, a plan, a district, a texture, and schemas for XML editors.\n" +
			"DIR must be new or empty.",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := args[0]
			if err := newMod(dir); err != nil {
				return err
			}
			fmt.Fprintf(cmd.ErrOrStderr(), "Made %[1]s. Edit %[2]s while one of these runs (in a release archive, the demo is sprawl-demo):\n"+
				"  go run ./demo --mods %[3]s --plan %[4]s --style my-style\n"+
				"  go run ./demo --mods %[3]s --district my-district\n",
				dir, filepath.Join(dir, "styles", "my-style.xml"), shell.Quote(dir), shell.Quote(filepath.Join(dir, "plans", "my-house.xml")))
			return nil
		},
	})
	return cmd
}

func newMod(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, entry := range entries {
		if entry.Name()[0] != '.' { // a fresh repository counts as empty
			return fmt.Errorf("%s is not empty; name a new folder", dir)
		}
	}
	for from, to := range map[string]string{"starter": dir, "schemas": filepath.Join(dir, "schemas")} {
		files, err := fs.Sub(assets.FS, from)
		if err != nil {
			return err
		}
		if err := os.CopyFS(to, files); err != nil {
			return err
		}
	}
	var picture bytes.Buffer
	if err := errors.Join(png.Encode(&picture, texture.Paint("rubble")), os.Mkdir(filepath.Join(dir, "textures"), 0o777)); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, "textures", "stone.png"), picture.Bytes(), 0o666)
}
