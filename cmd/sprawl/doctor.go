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
	library, err := infer.Load()
	if err != nil {
		return err
	}
	origin := "named by SPRAWL_ORT_LIB"
	if library.Build != "" {
		origin = strings.ToUpper(library.Build) + " build"
	}
	fmt.Fprintf(out, "library   ONNX Runtime %s, %s: %s\n", library.Version, origin, library.Path)
	attempts, err := infer.Probe(provider)
	if err != nil {
		return err
	}
	chosen := len(attempts) - 1
	fmt.Fprintf(out, "provider  %s (asked for %s)\n", attempts[chosen].Provider, cmp.Or(provider, infer.Auto))
	for _, passedOver := range attempts[:chosen] {
		fmt.Fprintf(out, "          %v\n", passedOver.Err)
	}
	return nil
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
