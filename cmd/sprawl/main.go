// Sprawl plans, meshes and measures endless cities from the command line. Run `sprawl help` for the commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/internal/infer"
)

func commands() []*cobra.Command {
	return []*cobra.Command{
		setupCommand(),
		doctorCommand(),
		exportCommand(),
		benchCommand(),
		mapCommand(),
		completeCommand(),
		siteCommand(),
		massingCommand(),
		landmarkCommand(),
		buildCommand(),
		checkCommand(),
		modCommand(),
	}
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second interrupt kills at once
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// run returns the exit code: 0 on success, 1 on bad input or failure, 2 on a wrong call.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	started := false // any error before a command starts is about how it was called
	root := &cobra.Command{
		Use:           "sprawl",
		Short:         "Plan, mesh and measure endless cities",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
			started = err == nil
			return err
		},
	}
	root.Flags().Bool("version", false, "print the version") // without cobra's -v, which may yet mean something else
	root.AddCommand(commands()...)
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	defer infer.Listen(func(err error) { fmt.Fprintln(stderr, "sprawl: warning:", err) })()
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errReported):
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "sprawl: interrupted")
	case !started || errors.As(err, new(usageError)):
		fmt.Fprintf(stderr, "sprawl: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return 2
	default:
		fmt.Fprintln(stderr, "sprawl:", err)
	}
	return 1
}

// version is the module's, as the go command stamps it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// errReported ends a command that has printed its own problems, with exit code 1.
var errReported = errors.New("problems were reported")

// usageError is a wrong call that only the command itself can see.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }
