package prompt

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

var ranges = tiles.Ranges{Max: tiles.Features{15, 270, 120, 900, 100}}

// spelt has a letter for each of parks, largest park, units, carbon and privacy.
func spelt(p Prompt) (letters string) {
	for _, level := range p.Levels(ranges) {
		letters += string("-LMH"[level+1])
	}
	return letters
}

func TestOrdinaryEnglishIsUnderstood(t *testing.T) {
	for text, want := range map[string]string{
		"lots of parks and few apartments":           "H-L--",
		"one huge park":                              "LH---",
		"hardly any privacy":                         "----L",
		"  LOTS of Parks!!\r\n":                      "H----",
		"a huge park":                                "-H---",
		"one park that is huge":                      "LH---",
		"many small parks":                           "HL---",
		"many little parks":                          "HL---",
		"one huge park and many small parks":         "HH---",
		"no big parks":                               "-L---",
		"no parks or trees":                          "LL-L-",
		"few parks and trees":                        "L--L-",
		"few apartments with privacy":                "--L-H",
		"I don’t want too many flats":                "--L--",
		"no shortage of trees":                       "---H-",
		"privacy: high, carbon: low":                 "---LH",
		"parks high units low":                       "H-L--",
		"many parks few flats":                       "H-L--",
		"keep the apartments to a minimum":           "--L--",
		"as many homes as possible, not overlooked":  "--H-H",
		"a dense, leafy estate":                      "--HH-",
		"less crowded":                               "--L--",
		"dense woods":                                "---H-",
		"low-density housing":                        "--L--",
		"a medium-sized park and moderate privacy":   "-M--M",
		"quite a few apartmnts":                      "--H--",
		"a lot fewer flats":                          "--L--",
		"60 flats and two parks":                     "L-M--",
		"apartments with a lot of trees":             "---H-",
		"many flats, I do not care about privacy":    "--H--",
		"few cars many trees":                        "---H-",
		"not many parks but a really big one":        "LH---",
		"very private":                               "----H",
		"privacy is not important":                   "----L",
		"some parks, small largest park, many units": "MLH--",
		"low number of parks, mid total units, high sequestered carbon, low privacy, high largest park size": "LHMHL",
	} {
		if p, err := Parse(text); err != nil || spelt(p) != want || p.Ignored != nil && !strings.Contains(text, "car") && !strings.HasPrefix(text, "ap") {
			t.Errorf("%q gave %s ignoring %q, %v; want %s", text, spelt(p), p.Ignored, err, want)
		}
	}
}

func TestWordsWithNoEffectAreListed(t *testing.T) {
	p, err := Parse("lots of lovely trees, big apartments and a swimming pool")
	if want := []string{"lovely", "big", "apartments", "swimming", "pool"}; err != nil || !slices.Equal(p.Ignored, want) || spelt(p) != "---H-" {
		t.Errorf("got %s ignoring %q, %v", spelt(p), p.Ignored, err)
	}
}

func TestANumberThatGivesWayIsListed(t *testing.T) {
	for _, text := range []string{"10 flats and 120 flats", "few flats, 120 flats", "120 flats, few flats"} {
		if p, err := Parse(text); err != nil || !slices.Equal(p.Ignored, []string{"120 flats"}) || spelt(p) != "--L--" {
			t.Errorf("%q gave %s ignoring %q, %v", text, spelt(p), p.Ignored, err)
		}
	}
}

func TestANumberOfStoreysOrRoomsIsNoNumberOfFlats(t *testing.T) {
	for text, want := range map[string]string{
		"many 5-storey apartments": "--H--", "60 two-bedroom flats": "--M--", "4 storey flats with many trees": "---H-", "100 nice flats": "--H--",
	} {
		if p, err := Parse(text); err != nil || spelt(p) != want {
			t.Errorf("%q gave %s ignoring %q, %v; want %s", text, spelt(p), p.Ignored, err, want)
		}
	}
}

func TestUselessPromptsGetExamples(t *testing.T) {
	for cause, texts := range map[string][]string{
		"nothing": {"", " ", "purple elephants", "lots", "lots of parking", "a big car park", "viele Bäume", "\xff\x00", "apartments"},
		"contradicts": {
			"many parks and few parks", "no parks but one huge park", "private, with no privacy", "dense with few flats",
			"a tiny park and a huge park",
		},
	} {
		for _, text := range texts {
			if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), "one huge park") {
				t.Errorf("%q: got %v, want %q and examples", text, err, cause)
			}
		}
	}
	if _, err := Parse(strings.Repeat("many parks ", MaxBytes)); err == nil || len(err.Error()) > 100 {
		t.Errorf("a long prompt gave %v", err)
	}
}

func TestAnyJumbleOfWordsIsReadOrRefused(t *testing.T) {
	words, r := append(slices.Sorted(maps.Keys(lexicon)), ",", "zebra", "99999999999999999999", "00"), rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		var text string
		for range 1 + r.IntN(9) {
			text += words[r.IntN(len(words))] + " "
		}
		if p, err := Parse(text); err == nil && spelt(p) == "-----" {
			t.Fatalf("%q was accepted, and asks for nothing", text)
		}
	}
}
