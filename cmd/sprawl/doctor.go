package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
	"github.com/sprawlgen/sprawl/runtime/city"
)

func doctorCommand() *cobra.Command {
	var g generationFlags
	cmd := &cobra.Command{
		Use:   "doctor",
		Short: "Say which library, provider and models are in use",
		Long:  "Say which ONNX Runtime, provider and models are in use, and why. It installs nothing, and exits 1 if something is amiss.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := g.check(); err != nil {
				return err
			}
			if err := reportRuntime(cmd.OutOrStdout(), infer.Provider(g.provider)); err != nil {
				return err
			}
			return reportModels(cmd.OutOrStdout(), &g)
		},
	}
	g.register(cmd)
	cobra.CheckErr(errors.Join(cmd.Flags().MarkHidden("seed"), cmd.Flags().MarkHidden("workers")))
	return cmd
}

func reportRuntime(out io.Writer, provider infer.Provider) error {
	attempts, err := infer.Probe(provider)
	if err != nil {
		return err
	}
	library, err := describeLibrary()
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "library   %s\nengine    built in, with %s\n", library, kernel.Available()[0])
	chosen := len(attempts) - 1
	fmt.Fprintf(out, "provider  %s (asked for %s)\n", attempts[chosen].Provider, cmp.Or(provider, infer.Auto))
	for _, passedOver := range attempts[:chosen] {
		fmt.Fprintf(out, "          %v\n", passedOver.Err)
	}
	return nil
}

// describeLibrary loads ONNX Runtime if there is one, so that damage shows even where it is not in use.
func describeLibrary() (string, error) {
	if !infer.HasRuntime {
		return "none: this program was built without cgo, and so cannot use a GPU", nil
	}
	_, err := infer.Probe(infer.ONNXRuntime)
	library, _ := infer.Loaded()
	switch {
	case errors.Is(err, ortlib.ErrNotInstalled):
		return "none: only a GPU needs ONNX Runtime, which `sprawl setup` installs", nil
	case library.Build == "":
		return fmt.Sprintf("ONNX Runtime %s, named by SPRAWL_ORT_LIB: %s", library.Version, library.Path), err
	}
	return fmt.Sprintf("ONNX Runtime %s, %s build: %s", library.Version, strings.ToUpper(library.Build), library.Path), err
}

func reportModels(out io.Writer, g *generationFlags) error {
	files, err := assetfs.Open(g.mods...)
	if err != nil {
		return err
	}
	for _, file := range files.List("models", ".onnx") {
		data, err := file.Read(1 << 30)
		if err != nil {
			return fmt.Errorf("%s: %w", file.Path(), err)
		}
		fmt.Fprintf(out, "model     %s, %.1f MB\n", file.Path(), float64(len(data))/(1<<20))
	}
	networks, err := city.OpenNetworks(g.mods, g.provider)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "fabrics   %s\nThe models load and run.\n", strings.Join(networks.Layout().Fabrics(), ", "))
	return networks.Close()
}
