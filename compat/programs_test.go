package compat

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

var programFolder string

func TestMain(m *testing.M) {
	var err error
	programFolder, err = os.MkdirTemp("", "compat")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(programFolder)
	m.Run()
}

var programs = map[string]func() (string, error){
	"sprawl": builder("cmd/sprawl"), "demo": builder("demo"), "demo-ebiten": builder("demo/ebiten"),
}

func builder(source string) func() (string, error) {
	return sync.OnceValues(func() (string, error) {
		// Reading the folder tells the test cache that the result depends on it.
		if _, err := os.ReadDir("../" + source); err != nil {
			return "", err
		}
		path := filepath.Join(programFolder, filepath.Base(source)+".exe")
		if log, err := exec.Command("go", "build", "-o", path, "../"+source).CombinedOutput(); err != nil {
			return "", errors.Join(err, errors.New(string(log)))
		}
		return path, nil
	})
}

// run fails the test unless the program succeeds.
func run(t *testing.T, program string, args ...string) (stdout, stderr []byte) {
	t.Helper()
	path, err := programs[program]()
	must(t, err)
	var out, errs bytes.Buffer
	cmd := exec.CommandContext(t.Context(), path, args...)
	cmd.Stdout, cmd.Stderr = &out, &errs
	if err := cmd.Run(); err != nil {
		t.Fatalf("%s %s: %v\n%s%s", program, strings.Join(args, " "), err, &out, &errs)
	}
	return out.Bytes(), errs.Bytes()
}

// keepsAll fails for each released name that is gone. New ones may join them.
func keepsAll(t *testing.T, pin string, now []string) {
	t.Helper()
	slices.Sort(now)
	for _, name := range pinned(t, pin, slices.Compact(now)) {
		if !slices.Contains(now, name) {
			t.Errorf("%s: %q was released and is gone", pin, name)
		}
	}
}

var (
	flagLine     = regexp.MustCompile(`(?m)^ {2,6}((?:-\w, )?--?[\w-]+)( \S)?`)
	defaultValue = regexp.MustCompile(`\(default ("[^"]*"|[\w.]+)\)\s*$`)
)

// flagsIn lists what a help text promises of each flag: its names, whether it takes a value, and its default.
func flagsIn(help string) (facts []string) {
	found := flagLine.FindAllStringSubmatchIndex(help, -1)
	for i, at := range found {
		names, rest := help[at[2]:at[3]], help[at[1]:]
		if i+1 < len(found) {
			rest = help[at[1]:found[i+1][0]]
		}
		for name := range strings.SplitSeq(names, ", ") {
			facts = append(facts, name+map[bool]string{true: " VALUE"}[at[4] >= 0])
			if value := defaultValue.FindStringSubmatch(rest); value != nil {
				facts = append(facts, name+" is "+value[1])
			}
		}
	}
	return facts
}

func TestNoFlagGoesOrChangesItsDefault(t *testing.T) {
	t.Parallel()
	var now []string
	for _, call := range []string{
		"demo", "demo-ebiten", "sprawl", "sprawl setup", "sprawl doctor", "sprawl export", "sprawl bench", "sprawl map",
		"sprawl complete", "sprawl site", "sprawl massing", "sprawl landmark", "sprawl build", "sprawl check", "sprawl mod new",
	} {
		words := strings.Fields(call + " --help")
		stdout, stderr := run(t, words[0], words[1:]...)
		for _, fact := range flagsIn(string(stdout) + string(stderr)) {
			now = append(now, call+" "+fact)
		}
	}
	keepsAll(t, "flags", now)
	run(t, "sprawl", "doctor", "--seed", "1", "--workers", "1") // its help leaves these out
}
