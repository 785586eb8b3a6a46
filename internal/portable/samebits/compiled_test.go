// Package samebits tests that generation gives the same bits on every platform: by reading the compiled code for what
// would differ, and by a recorded hash that `make test-platforms` checks on each.
package samebits

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/sprawlgen/sprawl/"

// fusing are the targets on which Go fuses products.
var fusing = map[string][]string{"arm64": {"GOARCH=arm64"}, "amd64-v3": {"GOARCH=amd64", "GOAMD64=v3"}}

// drawingOnly decides nothing that a plan, a collider or a step depends on.
var drawingOnly = []string{module + "internal/texture"}

var (
	mathFunction = regexp.MustCompile(`^math\.(?:arch)?(\w+)`)
	// exactMath has one right answer, which every platform gives.
	exactMath = regexp.MustCompile(`(?i)^(abs|ceil|copysign|dim|float(32|64)(from)?bits|floor|frexp|inf|isinf|isnan|ldexp|max|min|` +
		`mod|modf|nan|nextafter(32)?|pow10\w*|remainder|round|roundtoeven|signbit|sqrt|trunc)$`)
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inspection finds what differs by platform in some packages, and in all the code that they reach.
type inspection struct {
	symbols  map[string]*symbol
	packages []string
	sound    map[string]bool
}

func (in *inspection) owns(s *symbol) bool { return s != nil && slices.Contains(in.packages, s.pkg) }

func (in *inspection) findings() (found []string) {
	for _, s := range in.symbols {
		if !in.owns(s) {
			continue
		}
		for _, at := range s.fused {
			where := at.line
			if at.own != at.line {
				where = fmt.Sprintf("%s, inlined near %s", at.line, at.own)
			}
			found = append(found, where+": a product is fused into this sum; round it where it is made, as in float64(x*y) + z")
		}
		for _, u := range s.uses {
			seen := map[string]bool{}
			if why := in.fault(u.name, seen); why != "" {
				found = append(found, fmt.Sprintf("%s: %s; use internal/portable, rng.Normal, or code of our own", cmp.Or(lineOfCall(u), s.name), why))
			} else {
				maps.Copy(in.sound, seen)
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// lineOfCall finds a use in the source, as the listing puts the call of an inlined math function in package math.
func lineOfCall(u use) string {
	file, number, _ := strings.Cut(u.own, ":")
	source, _ := os.ReadFile(filepath.Join("..", "..", "..", file))
	from, _ := strconv.Atoi(number)
	for i, line := range strings.Split(string(source), "\n") {
		if u.line != u.own && i+1 >= from && strings.Contains(line, "math."+mathName(u.name)+"(") {
			return fmt.Sprintf("%s:%d", file, i+1)
		}
	}
	return u.own
}

// mathName returns Exp for math.Exp, math.exp and math.archExp, and nothing outside package math.
func mathName(symbol string) string {
	match := mathFunction.FindStringSubmatch(symbol)
	if match == nil {
		return ""
	}
	return strings.ToUpper(match[1][:1]) + match[1][1:]
}

// fault says how a symbol outside the packages leads to something that differs, if it does. A type's descriptor names
// all its methods, used or not, so those count only when they are called or put in an interface's table.
func (in *inspection) fault(name string, seen map[string]bool) string {
	s := in.symbols[name]
	if in.sound[name] || seen[name] || in.owns(s) || strings.HasPrefix(name, "type:") {
		return ""
	}
	seen[name] = true
	if name == "math..inittask" { // only asks what the processor can do
		return ""
	}
	if function := mathName(name); function != "" && !exactMath.MatchString(function) {
		return "math." + function + " differs by platform"
	}
	if name == "runtime.complex128div" {
		return "complex division fuses products"
	}
	if s == nil || slices.Contains(drawingOnly, s.pkg) {
		return ""
	}
	if len(s.fused) > 0 {
		return fmt.Sprintf("%s fuses a product at %s", name, s.fused[0].line)
	}
	for _, u := range s.uses {
		if why := in.fault(u.name, seen); why != "" {
			return name + " → " + why
		}
	}
	return ""
}

func inspect(t *testing.T, target, packages []string) []string {
	in := inspection{compile(t, target, packages), packages, map[string]bool{}}
	return in.findings()
}

// core lists those of our packages that the generators and the world are made of.
func core(t *testing.T) (packages []string) {
	const format = "{{if .Module}}{{if .Module.Main}}{{.ImportPath}}\t{{.Dir}}\n{{end}}{{end}}"
	out, err := goCommand(nil, "list", "-deps", "-f", format, module+"runtime/...", module+"streaming").Output()
	must(t, err)
	for line := range strings.Lines(string(out)) {
		pkg, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		_, _ = os.ReadDir(dir) // so that `go test` does not reuse its result after an edit that this target compiles alike
		if pkg != "" && !slices.Contains(drawingOnly, pkg) {
			packages = append(packages, pkg)
		}
	}
	return packages
}

func TestTheCoreReachesNothingThatDiffersByPlatform(t *testing.T) {
	packages := core(t)
	for name, target := range fusing {
		t.Run(name, func(t *testing.T) {
			for _, finding := range inspect(t, target, packages) {
				t.Error(finding)
			}
		})
	}
}

func TestPlantedFaultsAreFoundOnTheirLines(t *testing.T) {
	const dir = "internal/portable/samebits/testdata/planted"
	source, err := os.ReadFile(filepath.Join("testdata", "planted", "planted.go"))
	must(t, err)
	var found []string
	for _, target := range fusing {
		found = append(found, inspect(t, target, []string{module + dir})...)
	}
	if i := slices.IndexFunc(found, func(finding string) bool { return !strings.HasPrefix(finding, dir) }); i >= 0 {
		t.Errorf("nothing was planted for %s", found[i])
	}
	for i, line := range strings.Split(string(source), "\n") {
		_, want, planted := strings.Cut(line, "// found: ")
		at := slices.IndexFunc(found, func(finding string) bool {
			return strings.HasPrefix(finding, fmt.Sprintf("%s/planted.go:%d:", dir, i+1)) && strings.Contains(finding, want)
		})
		if planted != (at >= 0) {
			t.Errorf("line %d, %q, is misjudged among:\n%s", i+1, line, strings.Join(found, "\n"))
		} else if planted {
			t.Log(found[at])
		}
	}
}
