//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

// runner runs programs, each command once however many parts ask. After the first error it does and prints nothing.
type runner struct {
	scratch string // a folder, which arguments call $SCRATCH
	done    map[string]outcome
	err     error
}

// outcome is what a program printed and what it cost.
type outcome struct {
	output            string
	wall, cpu, peakMB float64 // times in seconds
}

// run splits the command at its spaces.
func (r *runner) run(format string, values ...any) outcome {
	command := fmt.Sprintf(format, values...)
	if o, done := r.done[command]; done || r.err != nil {
		return o
	}
	args := strings.Fields(command)
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "$SCRATCH", r.scratch)
	}
	fmt.Fprintln(os.Stderr, "$", command)
	var output, messages strings.Builder
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdout, cmd.Stderr = &output, &messages
	start := time.Now()
	if err := cmd.Run(); err != nil {
		r.err = fmt.Errorf("%s: %w\n%s%s", command, err, &output, &messages)
		return outcome{}
	}
	state := cmd.ProcessState
	r.done[command] = outcome{
		output.String(), time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(),
		float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024,
	}
	return r.done[command]
}

func (r *runner) header(names ...string) {
	r.row("%s", strings.Join(names, " | "))
	r.print(strings.Repeat("|---", len(names)) + "|\n")
}

func (r *runner) row(format string, values ...any) {
	r.print("| " + fmt.Sprintf(format, values...) + " |\n")
}

func (r *runner) print(text string) {
	if r.err == nil {
		fmt.Print(text)
	}
}
