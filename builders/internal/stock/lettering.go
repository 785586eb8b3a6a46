package stock

import (
	"strings"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

var shopNames = []string{
	"CAFE", "BAKERY", "BOOKS", "MARKET", "FLORIST", "PIZZA", "DELI", "SHOES", "TAILOR", "BISTRO", "TOYS", "FRUIT", "OPTIC", "MUSIC", "TEA", "BIKES",
}

// glyphs are lines through a grid that is 2 wide and 4 high. Each pair of digits is a point, and a space lifts the pen.
var glyphs = map[rune]string{
	'A': "001420 0121", 'B': "00042423122120 0020 0212", 'C': "24040020", 'D': "00041423211000", 'E': "24040020 0212",
	'F': "240400 0212", 'H': "0004 2024 0222", 'I': "1014", 'K': "0004 240220", 'L': "040020", 'M': "0004122420",
	'O': "0004242000", 'P': "0004242202", 'R': "0004242202 1220", 'S': "240402222000", 'T': "0424 1014", 'U': "04002024",
	'Y': "041224 1210", 'Z': "04240020",
}

// lettering writes a shop's name in the middle of a signboard, if there is room.
func lettering(s sheet, board rect, depth float64, name string, paint mesh.Paint) {
	const advance = 3.4 // cells of the grid
	cells := float64(advance*float64(len(name)-1)) + 2
	cell := min((board.top-board.bottom)/7.5, (board.right-board.left-0.3)/cells)
	if cell < 0.03 {
		return
	}
	corner := geom.V(board.left+board.right-float64(cells*cell), board.bottom+board.top-float64(4*cell)).Scale(0.5)
	at := func(p geom.Vec2) mesh.Vec3 {
		return s.Point(corner.X+float64(cell*p.X), corner.Y+float64(cell*p.Y), depth)
	}
	for i, letter := range name {
		for line := range strings.FieldsSeq(glyphs[letter]) {
			point := func(j int) geom.Vec2 {
				return geom.V(float64(advance*float64(i))+float64(line[j]-'0'), float64(line[j+1]-'0'))
			}
			for j := 2; j < len(line); j += 2 {
				along := point(j).Sub(point(j - 2)).Unit().Scale(0.3)
				a, b, side := point(j-2).Sub(along), point(j).Add(along), along.Left()
				s.to.Quad(at(a.Sub(side)), at(b.Sub(side)), at(b.Add(side)), at(a.Add(side)), paint)
			}
		}
	}
}
