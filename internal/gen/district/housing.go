package district

import (
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/gen/site/prompt"
	"github.com/sprawlgen/sprawl/internal/gen/site/siteplan"
)

// Housing says where a district has housing sites, and what they are like.
type Housing struct {
	Share   float64 // of the built blocks that have room for one
	Storeys Range
	Style   string // empty means one of the district's
	Prompts []Prompt
}

// Prompt is a description of a site, and how often it is drawn.
type Prompt struct {
	prompt.Prompt
	Weight float64
}

func readHousing(root *xmlfile.Element, known Known) Housing {
	e := root.Child("Housing")
	h := Housing{Storeys: readStoreys(e, Range{3, 5}), Style: readName(e, "style", "", "style", known.Styles)}
	if h.Storeys.Max > siteplan.MostStoreys {
		e.Errorf("a housing site may have at most %d storeys, not %g", siteplan.MostStoreys, h.Storeys.Max)
	}
	total := 0.0
	for i, item := range e.Children("Prompt") {
		if i == maxChoices {
			item.Errorf("a district may have at most %d Prompt elements", maxChoices)
		}
		p := Prompt{Weight: item.Float("weight", 1, 0, maxWeight)}
		if total += p.Weight; !item.Require("text") {
			continue
		}
		var err error
		if p.Prompt, err = prompt.Parse(item.String("text", "")); err != nil {
			item.ErrorAt("text", "%v", err)
		} else if p.Ignored != nil {
			item.Warnf("these words of the prompt are ignored: %q", p.Ignored)
		}
		h.Prompts = append(h.Prompts, p)
	}
	if h.Share = e.Float("share", 0.2*min(1, float64(len(h.Prompts))), 0, 1); h.Share > 0 && total == 0 {
		e.Errorf(`housing sites need a prompt, such as <Prompt text="lots of parks and few apartments"/>`)
	}
	return h
}
