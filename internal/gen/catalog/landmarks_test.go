package catalog

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

func TestAFileThatLooksEmptyRemovesALandmark(t *testing.T) {
	count := func(mods ...string) int {
		files, err := assetfs.Open(mods...)
		if err != nil {
			t.Fatal(err)
		}
		var report xmlfile.Report
		set := Landmarks(files, nil, &report)
		if err := report.Err(); err != nil {
			t.Error(err)
		}
		return len(set)
	}
	for _, text := range []string{"", "\n", "\ufeff", "\xff\xfe\r\x00\n\x00"} {
		if got, want := count(modtest.Files{"landmarks/cat.json": text}.Dir(t)), count()-1; got != want {
			t.Errorf("%q leaves %d landmarks, want %d", text, got, want)
		}
	}
}
