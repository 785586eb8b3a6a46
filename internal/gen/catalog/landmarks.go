package catalog

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/jsonfile"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/memo"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

// Landmark is a landmark whose building is made once, when it is first needed.
type Landmark struct {
	Design *landmark.Design
	Build  func() (*landmark.Building, error)
}

type content struct{ path, data string }

// landmarks spares a reload, and every further planner, the making of landmarks that have not changed.
var landmarks = memo.New(64, func(_ context.Context, file content) (*Landmark, error) {
	d, err := landmark.Read(file.path, []byte(file.data))
	if err != nil {
		return nil, err
	}
	return &Landmark{d, sync.OnceValues(d.Build)}, nil
})

// Landmarks returns the sound landmarks in landmarks/. A mod's file replaces an earlier one of the same name, and an empty
// one removes it. Unless styles is nil, a landmark must wear one of them.
func Landmarks(files *assetfs.FS, styles []string, report *xmlfile.Report) (set []*Landmark) {
	for _, file := range files.List("landmarks", ".json") {
		if e := readLandmark(file, styles, report); e != nil && (file.Layer == files.Layers()[0] || e.stands(file, report)) {
			set = append(set, e)
		}
	}
	return set
}

// CheckLandmark adds the problems of one file to the report.
func CheckLandmark(file assetfs.File, styles []string, report *xmlfile.Report) {
	if e := readLandmark(file, styles, report); e != nil {
		e.stands(file, report)
	}
}

func readLandmark(file assetfs.File, styles []string, report *xmlfile.Report) *Landmark {
	data, err := file.Read(xmlfile.MaxBytes)
	if err != nil {
		report.Errorf(xmlfile.Place{File: file.Path()}, "%v", err)
	}
	text := string(jsonfile.New(file.Path(), data).Text)
	if strings.TrimSpace(text) == "" { // shells and editors put a line end or a byte-order mark in an empty file
		return nil
	}
	e, err := landmarks.Get(context.Background(), content{file.Path(), text})
	if report.Merge(nil, err); err != nil {
		return nil
	}
	if style := e.Design.Style; styles != nil && !slices.ContainsFunc(styles, func(s string) bool { return strings.EqualFold(s, style) }) {
		before, _, _ := strings.Cut(text, `"style"`)
		report.Errorf(xmlfile.Place{File: file.Path(), Line: 1 + strings.Count(before, "\n")}, "unknown style %q%s", style, xmlfile.Hint(style, styles))
		return nil
	}
	return e
}

// stands builds the landmark now, so that its author hears of any problem at once.
func (e *Landmark) stands(file assetfs.File, report *xmlfile.Report) bool {
	const widest, longest = 65, 160 // metres; what the usual blocks take
	at := xmlfile.Place{File: file.Path()}
	b, err := e.Build()
	if err != nil {
		report.Errorf(at, "%v", err)
		return false
	}
	for _, warning := range b.Warnings {
		report.Warnf(at, "%v", warning)
	}
	box := b.Footprint.Bounds()
	if size := box.Max.Sub(box.Min); min(size.X, size.Y) > widest || max(size.X, size.Y) > longest {
		report.Warnf(at, "at %.0f by %.0f m the landmark fits few blocks and will seldom be seen; give it less height", size.X, size.Y)
	}
	return true
}
