// Package launch holds what the two demos share: their common flags, their start and their screenshots.
package launch

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/runtime/store"
	"github.com/sprawlgen/sprawl/streaming"
)

// Main runs a demo, and exits as the command line does: with 1 on a failure and 2 on a wrong call.
func Main[S any](parse func(args []string, stderr io.Writer) (S, error), run func(context.Context, S) error) {
	settings, err := parse(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() { // a stuck graphics driver must not make the demo deaf
		stop()
		time.Sleep(5 * time.Second)
		os.Exit(1)
	})
	if err := run(ctx, settings); err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

// OpenWorld installs ONNX Runtime if the world needs it, and sets Options.Store for --save.
func (s *Settings) OpenWorld(ctx context.Context, onDiagnostic func(error)) (_ *streaming.World, err error) {
	s.Options.Watch, s.Options.OnDiagnostic = s.Screenshot == "", onDiagnostic
	if s.Options.Map == "" && s.Options.Source == nil {
		err = cli.EnsureRuntime(ctx, s.Options.Provider, os.Stderr)
	}
	if err == nil && s.Save != "" {
		s.Options.Store, err = store.Open(s.Save)
	}
	if err != nil {
		return nil, err
	}
	return streaming.Open(s.Options)
}
