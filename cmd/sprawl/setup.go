package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/ortlib"
)

func setupCommand() *cobra.Command {
	var gpu bool
	cmd := &cobra.Command{
		Use:   "setup",
		Short: "Install ONNX Runtime in the user's cache",
		Long: "Install ONNX Runtime in the user's cache, through pip or npm, and check it against a pinned hash.\n" +
			"Other commands do this on first need. SPRAWL_ORT_LIB names a library to use instead.",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if os.Getenv("SPRAWL_ORT_LIB") != "" {
				library, err := ortlib.Find()
				if err == nil {
					fmt.Fprintf(cmd.ErrOrStderr(), "Nothing to install: SPRAWL_ORT_LIB names %s\n", library.Path)
				}
				return err
			}
			library, err := ortlib.Install(cmd.Context(), gpu, cmd.ErrOrStderr())
			if err == nil {
				fmt.Fprintf(cmd.ErrOrStderr(), "ONNX Runtime is at %s\n", library.Path)
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&gpu, "gpu", false, "install the CUDA build on Linux or the DirectML build on Windows")
	return cmd
}
