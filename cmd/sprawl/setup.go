package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
)

func setupCommand() *cobra.Command {
	var gpu bool
	var into, provider string
	cmd := &cobra.Command{
		Use:   "setup [--gpu | --provider NAME] [--into FOLDER]",
		Short: "Install ONNX Runtime, which only a GPU needs, in the user's cache or beside a game",
		Long: "Install ONNX Runtime in the user's cache, through pip or npm, and check it against a pinned hash.\n" +
			"The built-in engine needs none. Once a GPU build is installed, the provider auto takes the GPU.\n" +
			"SPRAWL_ORT_LIB names a library to use instead.",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if provider == "" {
				return setup(cmd, ortlib.Usual(gpu), into)
			}
			parsed, err := infer.ParseProvider(provider)
			if err != nil {
				return usageError{err}
			}
			build, err := parsed.Build()
			if err != nil {
				return fmt.Errorf("provider %s: %w", parsed, err)
			}
			return setup(cmd, build, into)
		},
	}
	cmd.Flags().BoolVar(&gpu, "gpu", false, "install the CUDA build on Linux or the DirectML build on Windows")
	cmd.Flags().StringVar(&into, "into", "", "also copy it, with its licences, to onnxruntime/ in this `folder`, where a program beside it finds it")
	cmd.Flags().StringVar(&provider, "provider", "", "install the build that has this `provider`: webgpu for any vendor's GPU, cuda, directml, coreml or onnxruntime")
	cmd.MarkFlagsMutuallyExclusive("gpu", "provider")
	return cmd
}

func setup(cmd *cobra.Command, build, into string) error {
	log := cmd.ErrOrStderr()
	library, err := ortlib.Find(build)
	if into == "" && os.Getenv("SPRAWL_ORT_LIB") != "" {
		if err == nil {
			fmt.Fprintf(log, "Nothing to install: SPRAWL_ORT_LIB names %s\n", library.Path)
		}
		return err
	}
	// A bundled library that will do needs no download.
	if suits := err == nil && library.Bundled && library.Build == build; !suits {
		if library.Bundled && into == "" {
			into = filepath.Dir(filepath.Dir(library.Path)) // one in the cache would never be used
		}
		if library, err = ortlib.Install(cmd.Context(), build, log); err != nil {
			return err
		}
	}
	if into != "" {
		if library, err = ortlib.Bundle(library, into); err != nil {
			return err
		}
	}
	fmt.Fprintf(log, "ONNX Runtime is at %s\n", library.Path)
	return nil
}
