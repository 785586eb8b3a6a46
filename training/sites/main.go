// Command sites makes TileGPT's data sets and examples, and scores trained weights.
package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/tool/cli"
)

// settings are the flags of every subcommand.
type settings struct {
	work    string
	mods    []string
	seed    uint64
	workers int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := rootCommand().ExecuteContext(ctx)
	stop()
	if err != nil {
		os.Exit(1)
	}
}

func rootCommand() *cobra.Command {
	var s settings
	root := &cobra.Command{Use: "sites", Short: "Make TileGPT's data, and score its weights", SilenceUsage: true}
	flags := root.PersistentFlags()
	flags.StringVar(&s.work, "work", "out/tilegpt", "folder for data sets and examples")
	flags.StringArrayVar(&s.mods, "mods", nil, "a mod with its own tile set or weights; repeatable")
	flags.Uint64Var(&s.seed, "seed", 1, "the same seed gives the same result")
	flags.IntVar(&s.workers, "workers", runtime.GOMAXPROCS(0), "goroutines; the result does not depend on it")
	root.AddCommand(designsCommand(&s), examplesCommand(&s), scoreCommand(&s))
	return root
}

func writeFile(path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return cli.WriteFile(path, write)
}
