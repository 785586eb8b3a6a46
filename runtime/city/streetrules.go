package city

import (
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
)

// StreetRules returns, for each district that can occur, those of its settings that shape the streets, as name=value
// with spaces between. With the same seed, and the same rules in the order of the districts' names, two planners lay
// the same streets. A store records them. A real map has none.
func (p *Planner) StreetRules() map[string]string {
	if len(p.districts) == 0 {
		return nil
	}
	occurring := slices.DeleteFunc(slices.Clone(p.districts), func(d *district.District) bool { return d.Weight == 0 })
	if len(occurring) == 0 {
		occurring = p.districts[:1]
	}
	rules := map[string]string{}
	for _, d := range occurring {
		rules[d.Name] = streetRules(d)
		if len(occurring) > 1 {
			rules[d.Name] += fmt.Sprintf(" minRemoteness=%g maxRemoteness=%g weight=%g", d.Remoteness.Min, d.Remoteness.Max, d.Weight)
		}
	}
	return rules
}

// streetRules is compared with the text in saves, so a new setting may join only where it is not at its default. The
// numbers are as they were read, never computed, and so the same on every platform.
func streetRules(d *district.District) string {
	s := &d.Streets
	return fmt.Sprintf("pattern=%s minBlockWidth=%g maxBlockWidth=%g minBlockLength=%g maxBlockLength=%g "+
		"highway=%s width=%g pavement=%g deadEnds=%g loops=%g parks=%g squares=%g",
		s.Pattern, s.BlockWidth.Min, s.BlockWidth.Max, s.BlockLength.Min, s.BlockLength.Max,
		s.Highway, s.Width, s.Pavement, s.DeadEnds, s.Loops, d.Blocks.Parks, d.Blocks.Squares)
}
