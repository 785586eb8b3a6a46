package prompt

import (
	"strings"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

// role is what a phrase does in a sentence.
type role uint8

const (
	unknown role = iota
	filler
	joiner    // ends a clause, and hands its amount on: "few parks and trees"
	divider   // ends a clause
	noun      // names a feature
	amount    // "lots of"
	size      // "huge"
	number    // "12"
	measure   // takes the number before it, which then counts no feature: "5-storey"
	negation  // "not"
	dismissal // "do not care"
)

const low, medium, high = 0, 1, 2

// meaning is an entry of the lexicon.
type meaning struct {
	role    role
	feature int // of a noun
	// level is that of an amount or a size. For a noun it is what the word asks for by itself, which may be Any.
	level    int
	opposite bool // a noun that names the lack of its feature
	mass     bool // a noun that cannot be counted, so that "great" says how much
	crowding bool // an amount that speaks of flats unless it has another noun
	value    int  // of a number
}

// lexicon is keyed by words in lower case, with single spaces and no apostrophes.
var lexicon = func() map[string]meaning {
	all := map[string]meaning{}
	add := func(m meaning, phrases string) {
		for phrase := range strings.SplitSeq(phrases, ",") {
			all[strings.TrimSpace(phrase)] = m
		}
	}
	add(meaning{role: noun, feature: tiles.Parks, level: high},
		"parks, gardens, lawns, green spaces, green areas, open spaces, park count")
	add(meaning{role: noun, feature: tiles.Parks, level: Any}, "park, garden, lawn")
	add(meaning{role: noun, feature: tiles.LargestPark, level: high, mass: true},
		`largest park, biggest park, largestpark, main park, park size, park sizes, largest park size, park area, parkland, open space,
		green space, big one, large one, huge one`)
	add(meaning{role: noun, feature: tiles.Units, level: Any},
		"apartments, apartment, flats, units, unit, homes, houses, dwellings, residents, people, neighbours, neighbors, buildings, condos")
	add(meaning{role: noun, feature: tiles.Units, level: Any, mass: true}, "housing, density, population")
	add(meaning{role: noun, feature: tiles.Carbon, level: high}, "trees, tree, plants")
	add(meaning{role: noun, feature: tiles.Carbon, level: high, mass: true},
		`carbon, co2, sequestration, carbon sequestration, carbon capture, carbon storage, greenery, vegetation, planting, nature,
		forest, woods, woodland, tree cover, green, greener, leafy, wooded, forested, lush`)
	add(meaning{role: noun, feature: tiles.Carbon, level: high, mass: true, opposite: true}, "treeless, barren, bare")
	add(meaning{role: noun, feature: tiles.Privacy, level: high, mass: true}, "privacy, private, seclusion, secluded")
	add(meaning{role: noun, feature: tiles.Privacy, level: high, mass: true, opposite: true}, "overlooked, overlooking, exposed")

	add(meaning{role: amount, level: low},
		`few, fewer, fewest, little, less, least, low, lower, lowest, low on, low in, minimal, minimum, minimise, minimize, scarce, scant,
		limited, poor, bad, lack, lacking, shortage, short on, handful, couple, bit, small number, small amount, tiny amount,
		reduce, reduced, slightly, unimportant`)
	add(meaning{role: amount, level: medium},
		`some, several, medium, moderate, moderately, average, mid, middling, modest, normal, decent, reasonable, fair, enough,
		somewhat, intermediate`)
	add(meaning{role: amount, level: high},
		`many, much, lots, lot, plenty, plentiful, loads, tons, heaps, more, most, high, higher, highest, high in, highly, maximum, max,
		maximal, maximise, maximize, numerous, abundant, abundance, ample, countless, full, filled with, packed with, covered in, rich in,
		quite a few, large number, huge number, large amount, huge amount, great deal, good, excellent, complete, important, increase,
		lots and lots, mostly, everywhere`)
	add(meaning{role: amount, level: high, crowding: true}, "dense, denser, densely, crowded, packed, cramped")
	add(meaning{role: amount, level: low, crowding: true}, "sparse, sparser, sparsely, uncrowded")
	add(meaning{role: size, level: low}, "small, smaller, smallest, tiny, pocket, mini")
	add(meaning{role: size, level: medium}, "medium sized, medium size, mid sized, mid size, midsize, average sized, moderately sized")
	add(meaning{role: size, level: high},
		"big, bigger, biggest, large, larger, largest, huge, vast, giant, gigantic, enormous, massive, great, spacious")
	for value, word := range strings.Fields("one two three four five six seven eight nine ten eleven twelve") {
		add(meaning{role: number, value: value + 1}, word)
	}
	add(meaning{role: number, value: 1}, "single, one single")
	add(meaning{role: number, value: 12}, "dozen")
	add(meaning{role: measure},
		`storey, storeys, storeyed, story, stories, floor, floors, bed, beds, bedroom, bedrooms, bedroomed, room, rooms, person,
		m, metre, metres, meter, meters, square, acre, acres, hectare, hectares, star`)
	add(meaning{role: negation},
		"no, not, none, zero, 0, without, never, neither, hardly, barely, scarcely, avoid, dont, doesnt, isnt, arent, shouldnt, next to no")
	add(meaning{role: dismissal}, "dont care, not care, dont mind, not mind, doesnt matter, dont matter, not matter, whatever, regardless")
	add(meaning{role: joiner}, "and, or, nor, plus, as well as")
	add(meaning{role: divider}, "but, with, yet, while, though, although, than, near, around, round, in, on, at, by, for, between, among, from")
	add(meaning{role: filler},
		`a, an, the, of, to, i, id, we, me, us, my, it, its, is, are, be, has, have, having, that, which, there, should, must, would, do, does,
		want, need, like, give, make, keep, build, design, create, please, site, layout, place, estate, very, really, quite, rather, fairly,
		extremely, too, so, as, possible, any, almost, nearly, just, only, also, about, at all, at least, at most, total, number, amount,
		amounts, level, count, sized, size, sequestered, stored`)
	add(meaning{role: unknown}, "car park, car parks, high rise, low rise, mid rise, carbon footprint, carbon emissions")
	return all
}()
