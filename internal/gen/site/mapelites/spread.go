package mapelites

import "github.com/sprawlgen/sprawl/internal/gen/site/tiles"

// RangesOf returns the range of each feature.
func RangesOf(designs []Design) (r tiles.Ranges) {
	for i, d := range designs {
		if i == 0 {
			r.Min, r.Max = d.Features, d.Features
		}
		for f, value := range d.Features {
			r.Min[f], r.Max[f] = min(r.Min[f], value), max(r.Max[f], value)
		}
	}
	return r
}

// CountPrompts returns how many designs each prompt describes.
func CountPrompts(designs []Design, ranges tiles.Ranges) (counts [tiles.Prompts]int) {
	for _, d := range designs {
		counts[ranges.Levels(d.Features).Index()]++
	}
	return counts
}

// Gini returns the Gini coefficient of the numbers of designs in ten equal parts of a feature's range. It is 0 if all
// hold as many, and 0.9 if one holds them all.
func Gini(designs []Design, ranges tiles.Ranges, feature int) float64 {
	var counts [10]int
	for _, d := range designs {
		counts[ranges.Bin(feature, d.Features[feature], len(counts))]++
	}
	differences := 0
	for _, a := range counts {
		for _, b := range counts {
			differences += max(a-b, b-a)
		}
	}
	return float64(differences) / float64(2*len(counts)*len(designs))
}
