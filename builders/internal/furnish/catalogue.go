package furnish

import "slices"

// kind is a piece of furniture, made of blocks. Blocks that start above its height hang on the wall.
type kind struct {
	width, depth, height float64
	island               bool // it stands in the open, not against a wall
	blocks               []block
}

// block is a box in metres: along the wall, out from it, and up from the floor.
type block struct {
	left, right, back, front, low, high float64
	finish                              *finish
}

var (
	timber = finishOf("wood", 0xb98d5c, 0x7a5236, 0xd2b488)
	fabric = finishOf("carpet", 0x53718f, 0x8f4f45, 0x66805f, 0xb99a55, 0x73737a)
	linen  = finishOf("plain", 0xf4f2ec)
	enamel = finishOf("paint", 0xf6f6f4)
	fitted = finishOf("paint", 0xe9e6dc, 0x6f8a86, 0x465566)
	steel  = finishOf("metal", 0xa9aeb4)
	dark   = finishOf("paint", 0x26282c)
	leaves = finishOf("foliage", 0x4f7d3f)
	glow   = finishOf("lamp", 0xfff4d6)
	goods  = finishOf("plain", 0xb5533c, 0x3f6a93, 0xd9b451, 0x5c8a58, 0xe6e0d0, 0x7d5a86, 0xc98650) // drawn for each block
)

func table(x, back, width, depth, height float64, top *finish) []block {
	const leg, in = 0.05, 0.04
	blocks := []block{{x, x + width, back, back + depth, height - 0.04, height, top}}
	for _, left := range [...]float64{x + in, x + width - in - leg} {
		for _, near := range [...]float64{back + in, back + depth - in - leg} {
			blocks = append(blocks, block{left, left + leg, near, near + leg, 0, height - 0.04, top})
		}
	}
	return blocks
}

// chair has its backrest at a depth, and its seat towards the wall if way is -1 or away from it if 1.
func chair(x, rest, way float64, seat *finish) []block {
	span := func(from, to float64) (float64, float64) {
		return min(rest+float64(way*from), rest+float64(way*to)), max(rest+float64(way*from), rest+float64(way*to))
	}
	a, b := span(0, 0.04)
	c, d := span(0.04, 0.42)
	e, f := span(0.19, 0.25)
	return []block{{x, x + 0.42, a, b, 0.4, 0.88, seat}, {x, x + 0.42, c, d, 0.4, 0.46, seat}, {x + 0.18, x + 0.24, e, f, 0, 0.4, dark}}
}

func picture(middle, width float64) []block {
	left, right := middle-float64(width/2), middle+float64(width/2)
	split := left + float64(0.6*width)
	return []block{
		{left, right, -gap, 0.01, 1.3, 1.9, dark}, {left + 0.025, right - 0.025, 0.01, 0.014, 1.325, 1.875, linen},
		{left + 0.09, split, 0.014, 0.018, 1.39, 1.81, goods}, {split + 0.02, right - 0.09, 0.014, 0.018, 1.56, 1.81, goods},
		{split + 0.02, right - 0.09, 0.014, 0.018, 1.39, 1.54, goods},
	}
}

func bed(width float64) *kind {
	return &kind{width: width, depth: 2, height: 0.9, blocks: append([]block{
		{0, width, 0, 0.06, 0, 0.9, timber}, {0, width, 0.06, 2, 0, 0.28, timber}, {0.03, width - 0.03, 0.06, 0.62, 0.28, 0.48, linen},
		{0.01, width - 0.01, 0.62, 1.98, 0.28, 0.52, fabric}, {0.14, width - 0.14, 0.12, 0.48, 0.48, 0.6, linen},
	}, picture(width/2, 0.7)...)}
}

func couch(width float64) *kind {
	return &kind{width: width, depth: 0.85, height: 0.82, blocks: append([]block{
		{0, width, 0, 0.14, 0, 0.74, fabric}, {0.16, width - 0.16, 0.14, 0.8, 0, 0.28, fabric},
		{0, 0.16, 0.14, 0.85, 0, 0.6, fabric}, {width - 0.16, width, 0.14, 0.85, 0, 0.6, fabric},
		{0.17, float64(width/2) - 0.012, 0.14, 0.84, 0.28, 0.44, fabric}, {float64(width/2) + 0.012, width - 0.17, 0.14, 0.84, 0.28, 0.44, fabric},
		{0.18, float64(width/2) - 0.02, 0.14, 0.28, 0.44, 0.82, fabric}, {float64(width/2) + 0.02, width - 0.18, 0.14, 0.28, 0.44, 0.82, fabric},
		{0.22, 0.56, 0.28, 0.39, 0.44, 0.72, goods}, {width - 0.56, width - 0.22, 0.28, 0.39, 0.44, 0.72, linen},
	}, picture(width/2, width/2)...)}
}

// lounge is a couch and a low table, on a rug that reaches into the aisle.
func lounge() *kind {
	k := couch(2.1)
	k.depth = 1.7
	k.blocks = slices.Concat(k.blocks, table(0.55, 1.2, 1, 0.5, 0.4, timber), []block{
		{0.05, 2.05, 0.87, 2.15, 0, 0.008, drapery}, {0.17, 1.93, 0.99, 2.03, 0.008, 0.012, linen},
		{0.7, 0.98, 1.32, 1.53, 0.4, 0.43, goods}, {1.25, 1.35, 1.4, 1.5, 0.4, 0.54, enamel},
	})
	return k
}

func counter(width float64) *kind {
	k := &kind{width: width, depth: 0.62, height: 0.92, blocks: []block{
		{0, width, 0, 0.62, 0.87, 0.91, timber}, {0.01, width - 0.01, 0, 0.55, 0, 0.87, dark},
		{0.08, 0.55, 0.1, 0.52, 0.91, 0.925, dark}, {width - 0.55, width - 0.08, 0.12, 0.5, 0.91, 0.92, steel},
		{width - 0.33, width - 0.3, 0.06, 0.09, 0.91, 1.15, steel},
	}}
	for x := 0.0; x < width-0.1; x += 0.6 {
		k.blocks = append(k.blocks, block{x + 0.006, x + 0.594, 0.02, 0.58, 0.1, 0.86, fitted}, block{x + 0.006, x + 0.594, 0, 0.33, 1.45, 2.1, fitted})
	}
	return k
}

func shelves(width, depth float64, levels int, frame *finish, island bool) *kind {
	const pitch = 0.45
	height := pitch * float64(levels)
	k := &kind{width: width, depth: depth, height: height, island: island, blocks: []block{
		{0, 0.04, 0, depth, 0, height, frame}, {width - 0.04, width, 0, depth, 0, height, frame},
	}}
	for level := range levels {
		y, split := 0.06+float64(pitch*float64(level)), float64(width*(0.35+float64(0.13*float64(level*2%3))))
		k.blocks = append(k.blocks, block{0.04, width - 0.04, 0, depth, y - 0.03, y, frame},
			block{0.07, split - 0.03, 0.04, depth - 0.04, y, y + 0.3, goods}, block{split + 0.03, width - 0.12, 0.05, depth - 0.06, y, y + 0.22, goods})
	}
	return k
}

func dining(places int, top, seat *finish) *kind {
	width := 0.2 + float64(0.65*float64(places))
	k := &kind{width: width, depth: 1.4, height: 0.76, island: true, blocks: table(0, 0.27, width, 0.86, 0.75, top)}
	for i := range places {
		x := 0.21 + float64(0.65*float64(i))
		k.blocks = slices.Concat(k.blocks, chair(x, 0, 1, seat), chair(x, 1.4, -1, seat))
	}
	return k
}

func workplace(island bool) *kind {
	return &kind{width: 1.4, depth: 1.05, height: 0.76, island: island, blocks: slices.Concat(
		table(0, 0, 1.4, 0.7, 0.74, timber), chair(0.5, 1.05, -1, fabric),
		[]block{{0.43, 0.97, 0.16, 0.19, 0.75, 1.12, dark}, {0.5, 0.9, 0.36, 0.5, 0.74, 0.76, steel}},
	)}
}

// desks are four workplaces that face each other over a screen.
func desks() *kind {
	k := &kind{width: 2.8, depth: 2.1, height: 0.76, island: true, blocks: table(0, 0.35, 2.8, 1.4, 0.74, enamel)}
	k.blocks = append(k.blocks, block{0.05, 2.75, 1.03, 1.07, 0.74, 1.05, fabric})
	for _, x := range [...]float64{0.5, 1.9} {
		k.blocks = slices.Concat(k.blocks, chair(x, 0, 1, fabric), chair(x, 2.1, -1, fabric),
			[]block{{x - 0.06, x + 0.48, 0.88, 0.91, 0.75, 1.12, dark}, {x - 0.06, x + 0.48, 1.19, 1.22, 0.75, 1.12, dark}})
	}
	return k
}

var (
	boiler = &kind{width: 1.6, depth: 0.8, height: 1.9, blocks: []block{
		{0, 0.9, 0, 0.8, 0, 1.9, steel}, {1, 1.6, 0, 0.7, 0, 1.3, fitted}, {0.3, 0.55, 0.2, 0.45, 1.9, 2.5, steel}, {0.15, 0.45, 0.8, 0.81, 1.3, 1.55, dark},
	}}
	wardrobe = &kind{width: 1.1, depth: 0.58, height: 2, blocks: []block{
		{0, 1.1, 0, 0.55, 0, 2, timber}, {0.02, 0.54, 0.55, 0.57, 0.08, 1.97, fitted}, {0.56, 1.08, 0.55, 0.57, 0.08, 1.97, fitted},
	}}
	television = &kind{width: 1.3, depth: 0.4, height: 1.2, blocks: []block{
		{0, 1.3, 0, 0.4, 0, 0.48, timber}, {0.55, 0.75, 0.14, 0.24, 0.48, 0.55, dark}, {0.13, 1.17, 0.17, 0.21, 0.55, 1.17, dark},
	}}
	fridge = &kind{width: 0.6, depth: 0.62, height: 1.8, blocks: []block{
		{0, 0.6, 0, 0.56, 0, 1.8, steel}, {0.01, 0.59, 0.56, 0.6, 0.05, 0.68, enamel}, {0.01, 0.59, 0.56, 0.6, 0.7, 1.79, enamel},
	}}
	bath = &kind{width: 1.6, depth: 0.7, height: 0.56, blocks: []block{
		{0.07, 1.53, 0.07, 0.63, 0, 0.2, enamel}, {0, 1.6, 0, 0.07, 0, 0.56, enamel}, {0, 1.6, 0.63, 0.7, 0, 0.56, enamel},
		{0, 0.07, 0.07, 0.63, 0, 0.56, enamel}, {1.53, 1.6, 0.07, 0.63, 0, 0.56, enamel},
	}}
	toilet = &kind{width: 0.4, depth: 0.62, height: 0.8, blocks: []block{
		{0, 0.4, 0, 0.18, 0, 0.8, enamel}, {0.08, 0.32, 0.18, 0.52, 0, 0.3, enamel}, {0.02, 0.38, 0.18, 0.62, 0.3, 0.43, enamel},
	}}
	basin = &kind{width: 0.6, depth: 0.44, height: 0.86, blocks: []block{
		{0, 0.6, 0, 0.44, 0.74, 0.86, enamel}, {0.03, 0.57, 0, 0.4, 0, 0.74, fitted}, {0.05, 0.55, -gap, 0.01, 1.15, 1.85, steel},
	}}
	plant = &kind{width: 0.45, depth: 0.45, height: 1.04, blocks: []block{
		{0.09, 0.36, 0.09, 0.36, 0, 0.36, fitted}, {0, 0.45, 0.06, 0.39, 0.4, 0.8, leaves}, {0.08, 0.37, 0, 0.45, 0.55, 0.98, leaves},
		{0.14, 0.31, 0.13, 0.32, 0.36, 1.2, leaves},
	}}
	desk = &kind{width: 1.8, depth: 0.6, height: 1.04, blocks: []block{
		{0, 1.8, 0, 0.6, 1, 1.04, timber}, {0.04, 1.76, 0.03, 0.55, 0, 1, fitted}, {1.2, 1.55, 0.15, 0.45, 1.04, 1.25, dark},
	}}
	crates = &kind{width: 1.2, depth: 1.2, height: 1.5, island: true, blocks: []block{
		{0, 1.2, 0, 1.2, 0, 0.14, timber}, {0.04, 1.16, 0.04, 1.16, 0.14, 0.95, timber}, {0.15, 0.85, 0.2, 0.95, 0.95, 1.5, goods},
	}}
	sideboard = &kind{width: 1, depth: 0.32, height: 0.8, blocks: append(table(0, 0, 1, 0.32, 0.8, timber), picture(0.5, 0.6)...)}
	bookcase  = shelves(0.9, 0.3, 4, timber, false)
	rack      = shelves(1.6, 0.5, 4, steel, false)
)

// wish asks for the first of some kinds that fits: once, or once for every so many square metres.
type wish struct {
	kinds []*kind
	every float64
}

func one(kinds ...*kind) wish { return wish{kinds: kinds} }

func each(area float64, kinds ...*kind) wish { return wish{kinds, area} }

// programs are by room type in lower case, with the most needed first.
var programs = map[string][]wish{
	"bedroom":     {one(bed(1.6), bed(0.95)), one(wardrobe), one(workplace(false), plant)},
	"livingroom":  {one(lounge(), couch(2.1), couch(1.4)), one(television), one(dining(2, timber, timber)), one(bookcase), one(plant)},
	"kitchen":     {one(counter(3), counter(1.8), counter(1.2)), one(fridge), one(dining(1, timber, timber))},
	"diningroom":  {one(dining(3, timber, fabric), dining(2, timber, fabric), dining(1, timber, fabric)), one(sideboard), one(plant)},
	"study":       {one(workplace(false)), each(6, bookcase), one(plant)},
	"bathroom":    {one(bath), one(toilet), one(basin)},
	"restroom":    {each(5, toilet), each(8, basin)},
	"storage":     {each(6, rack, bookcase)},
	"mechanical":  {each(10, boiler), one(rack)},
	"hall":        {one(sideboard), one(plant)},
	"lobby":       {one(couch(1.4)), each(15, plant)},
	"office":      {each(28, desks(), workplace(false), workplace(true)), each(30, workplace(false)), one(bookcase), each(60, plant)},
	"meetingroom": {one(dining(4, enamel, fabric), dining(2, enamel, fabric)), one(television), one(plant)},
	"gallery":     {each(60, couch(2.1)), each(50, plant), each(40, sideboard)},
	"auditorium":  {each(12, dining(4, timber, fabric))},
	"shop":        {one(desk), each(16, shelves(1.8, 0.7, 3, enamel, true)), each(10, rack, bookcase)},
	"workshop":    {each(40, rack), each(50, crates), one(workplace(false))},
}
