package digest_test

import (
	"os"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/files/digest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

func TestTheGenerationIsTheRecordedHashesInAnyCheckout(t *testing.T) {
	recorded, err := os.ReadFile("hashes.txt")
	onWindows := strings.ReplaceAll(string(recorded), "\n", "\r\n")
	if err != nil || digest.OfText([]byte(onWindows)) != digest.Generation || digest.OfText(recorded[1:]) == digest.Generation {
		t.Errorf("%s does not follow hashes.txt: %v", digest.Generation, err)
	}
}

func TestAFileCountsByWhatItSays(t *testing.T) {
	const clean = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<Plan name="Café"><A x="1"/><B/></Plan>`
	sum := func(text string) string { return digest.OfFile("a.XML", []byte(text)) }
	for name, text := range modtest.Spellings(t, clean) {
		if sum(text) != sum(clean) {
			t.Errorf("%s changes the sum", name)
		}
	}
	for _, other := range []string{
		`<Plan name="café"><A x="1"/><B/></Plan>`, `<Plan name="Café"><A x="1"><B/></A></Plan>`,
		`<Plan name="Café"><B/><A x="1"/></Plan>`, `<Plan name="Café"><A/><B x="1"/></Plan>`,
	} {
		if sum(other) == sum(clean) {
			t.Errorf("%s has the same sum", other)
		}
	}
	if digest.Of("ab", "c") == digest.Of("a", "bc") {
		t.Error("parts run together")
	}
}
