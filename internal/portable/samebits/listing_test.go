package samebits

import (
	"bufio"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A symbol is a function or a piece of data in the compiler's assembly listing.
type symbol struct {
	name, pkg string
	code      bool
	fused     []place
	uses      []use
}

type use struct {
	name string
	place
}

// A place is the file and line of an instruction, and the line in its function's own file that came last before it. The
// two differ for inlined code.
type place struct{ line, own string }

var (
	header = regexp.MustCompile(`^(\S.*?) (S[A-Z]+) .*size=\d`)
	fused  = regexp.MustCompile(`^V?FN?M(ADD|SUB)`)
)

func goCommand(target []string, args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Env = append(append(os.Environ(), "CGO_ENABLED=0", "GOOS=linux"), target...)
	return cmd
}

// compile returns the symbols of some packages and of all that they import.
func compile(t *testing.T, target []string, packages []string) map[string]*symbol {
	cmd := goCommand(target, append([]string{"build", "-trimpath", "-gcflags=all=-S", "-gcflags=runtime="}, packages...)...)
	listing, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	reader := listingReader{symbols: map[string]*symbol{}, current: new(symbol)}
	lines := bufio.NewScanner(listing)
	lines.Buffer(nil, 1<<24)
	for lines.Scan() {
		reader.read(lines.Text())
	}
	must(t, lines.Err())
	err = cmd.Wait()
	if err != nil {
		t.Fatalf("%v go build %s: %v", target, strings.Join(packages, " "), err)
	}
	return reader.symbols
}

type listingReader struct {
	symbols   map[string]*symbol
	current   *symbol
	pkg, file string
	last      place
	places    map[int]place // by offset in the current function
}

func (r *listingReader) read(line string) {
	switch {
	case strings.HasPrefix(line, "# "):
		r.pkg = line[2:]
	case strings.HasPrefix(line, "\t0x"):
		r.instruction(line)
	case strings.HasPrefix(line, "\trel "):
		r.relocation(line)
	default:
		if match := header.FindStringSubmatch(line); match != nil {
			r.current, r.file, r.places = &symbol{name: match[1], pkg: r.pkg, code: match[2] == "STEXT"}, "", map[int]place{}
			if other := r.symbols[match[1]]; other == nil || other.pkg > r.pkg { // generic code is listed by each user
				r.symbols[match[1]] = r.current
			}
		}
	}
}

// instruction reads "\t0x001c 00028 (file.go:12)\tFMADDD\tF1, F0, F2, F0", and skips lines of bytes.
func (r *listingReader) instruction(line string) {
	head, rest, ok := strings.Cut(line[1:], ")\t")
	if !ok || !r.current.code {
		return
	}
	fields := strings.SplitN(head, " ", 3)
	offset, _ := strconv.Atoi(fields[1])
	r.last.line = strings.TrimPrefix(fields[2][1:], module)
	file, _, _ := strings.Cut(r.last.line, ":")
	if r.file == "" {
		r.file = file
	}
	if file == r.file {
		r.last.own = r.last.line
	}
	r.places[offset] = r.last
	if fused.MatchString(rest) {
		r.current.fused = append(r.current.fused, r.last)
	}
}

// relocation reads "\trel 28+4 t=R_CALLARM64 math.sin+0".
func (r *listingReader) relocation(line string) {
	fields := strings.SplitN(line, " ", 4)
	end := strings.LastIndexByte(fields[3], '+')
	if end <= 0 {
		return
	}
	start, _, _ := strings.Cut(fields[1], "+")
	offset, _ := strconv.Atoi(start)
	for r.current.code && offset > 0 && r.places[offset] == (place{}) { // it may lie inside its instruction
		offset--
	}
	r.current.uses = append(r.current.uses, use{fields[3][:end], r.places[offset]})
}
