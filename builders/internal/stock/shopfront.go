package stock

import (
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// shopfront puts a signboard, and maybe an awning, over each run of shop windows. The Agent has widened those.
func shopfront(p *module.Part) {
	if p.Storey == nil || p.Storey.Level > 0 {
		return
	}
	shop := int64(0)
	for _, loop := range p.Storey.Facades {
		for _, wall := range loop {
			for rest := wall.Openings; len(rest) > 0; {
				count := 0
				for count < len(rest) && rest[count].Shopfront {
					count++
				}
				if count > 0 {
					shop++
					dressShop(p, rest[:count], rng.Hash(p.Seed, "shop", shop))
				}
				rest = rest[max(count, 1):]
			}
		}
	}
}

func dressShop(p *module.Part, openings []module.Opening, seed uint64) {
	first, last := &openings[0], &openings[len(openings)-1]
	face := first.Face
	face.Corner.Z = 0
	board := rect{
		left:  -min(first.Margin, 0.15),
		right: last.Corner.Sub(first.Corner).Ground().Len() + last.Width + min(last.Margin, 0.15),
	}
	for i := range openings {
		board.bottom = max(board.bottom, openings[i].Corner.Z+openings[i].Height+0.03)
	}
	board.top = min(board.bottom+0.55, p.Storey.Base+p.Storey.Height-0.16)
	if board.top < board.bottom+0.1 {
		return
	}
	const proud = 0.1
	s := sheet{face, p.Out}
	s.box(board, -proud, 0, all&^back, paintOf(p, "Shopfront"))
	lettering(s, board, -proud-0.012, shopNames[seed%uint64(len(shopNames))], paintOf(p, "Trim"))
	if rng.Unit(seed, "awning") < setting(p, "awning", 0.5, 0, 1) {
		awning(s, board, p)
	}
}

func awning(s sheet, board rect, p *module.Part) {
	const reach, valance, headroom = 1.1, 0.14, 2.1
	paint, high := paintOf(p, "Awning"), board.bottom
	low := max(high-0.45, headroom+valance)
	if low >= high {
		return
	}
	a, b := s.Point(board.left, high, 0), s.Point(board.right, high, 0)
	c, d := s.Point(board.right, low, -reach), s.Point(board.left, low, -reach)
	s.to.Quad(d, c, b, a, paint)
	s.to.Quad(a, b, c, d, paint.Shaded(0.8))
	s.flat(rect{board.left, low - valance, board.right, low}, -reach, front|back, paint)
}
