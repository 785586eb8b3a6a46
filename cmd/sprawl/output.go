package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/sprawlgen/sprawl/internal/tool/cli"
)

// outputFormat returns the ending of -o, which must be one of formats, such as ".glb". Standard output, which is
// an empty path or "-", gets the first.
func outputFormat(path string, formats ...string) (string, error) {
	if path == "" || path == "-" {
		return formats[0], nil
	}
	ending := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(formats, ending) {
		return "", usageErrorf("-o %s must end in %s", path, strings.Join(formats, " or "))
	}
	return ending, nil
}

// writeOutput sends data to standard output, or to a file whole or not at all. Do the slow work inside write, so
// that a bad path fails at once.
func writeOutput(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(cmd.OutOrStdout())
	}
	return cli.WriteFile(path, func(w io.Writer) error {
		if err := write(w); err != nil {
			return err
		}
		return cmd.Context().Err()
	})
}

func printJSON(cmd *cobra.Command, value any) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func printWarnings(cmd *cobra.Command, warnings []error) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), warning)
	}
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// newProgress returns a bar on standard error that is safe for concurrent use. In a log it prints a line every few
// seconds in place of redrawing. Close it when done.
func newProgress(cmd *cobra.Command, label string, total int) *progressbar.ProgressBar {
	out, interval := cmd.ErrOrStderr(), 100*time.Millisecond
	if !isTerminal(out) {
		out, interval = lineWriter{out}, 5*time.Second
	}
	return progressbar.NewOptions(max(total, 1),
		progressbar.OptionSetWriter(out),
		progressbar.OptionSetDescription(label),
		progressbar.OptionShowCount(),
		progressbar.OptionSetWidth(30),
		progressbar.OptionThrottle(interval),
		progressbar.OptionClearOnFinish())
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// lineWriter turns a bar's redraws into lines.
type lineWriter struct{ to io.Writer }

func (w lineWriter) Write(redraw []byte) (int, error) {
	line := strings.TrimSpace(string(redraw))
	if line == "" {
		return len(redraw), nil
	}
	_, err := io.WriteString(w.to, line+"\n")
	return len(redraw), err
}
