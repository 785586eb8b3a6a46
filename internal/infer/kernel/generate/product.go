package main

// A product is computed in tiles whose sums stay in vectors all the way down its depth.
const tileRows = 6

// The registers of a product. Those from firstRow on point to the rows of a.
const (
	rowsToDo register = iota + 1
	column            // the offset of the tile's first, in bytes
	output            // the start of the tile's first row of dst
	weights
	step // the offset within a's rows
	firstRow
)

// product does the whole vectors of a panel, and then what is left over.
func (w writer) product() {
	t := w.traits()
	rest := w.newLabel()
	w.set(column, 0)
	for across := t.across; across >= 1; across-- {
		w.get(scratch, "cols")
		w.unless(scratch, less, across*t.lanes, func() {
			w.strip(across, false)
			w.set(column, across*t.lanes*floatBytes)
			w.get(scratch, "cols")
			w.jumpIf(scratch, atLeast, across*t.lanes+1, rest)
			w.leave()
		})
	}
	w.label(rest)
	w.get(rowsToDo, "cols")
	w.setPart(rowsToDo)
	w.strip(1, true)
	w.leave()
}

// strip does some columns of every row.
func (w writer) strip(across int, partial bool) {
	w.get(rowsToDo, "rows")
	w.get(firstRow, "a")
	w.get(output, "dst")
	w.advance(output, column)
	w.while(rowsToDo, tileRows, func() {
		w.tile(tileRows, across, partial)
		w.move(firstRow, firstRow+tileRows-1)
		w.advanceByField(firstRow, "aRow")
	})
	end := w.newLabel()
	for rows := tileRows - 1; rows >= 1; rows-- {
		w.unless(rowsToDo, less, rows, func() {
			w.tile(rows, across, partial)
			w.jump(end)
		})
	}
	w.label(end)
}

func (w writer) tile(rows, across int, partial bool) {
	t := w.traits()
	vectorBytes := t.lanes * floatBytes
	sum := func(row, col int) vector { return vector(row*across + col) }
	weight := func(col int) vector { return vector(tileRows*across + col) }
	factor, term := weight(across), weight(across+1)
	each := func(do func(row, col int)) {
		for i := range rows * across {
			do(i/across, i%across)
		}
	}
	for row := range register(rows - 1) {
		w.move(firstRow+row+1, firstRow+row)
		w.advanceByField(firstRow+row+1, "aRow")
	}
	each(func(row, col int) { w.zero(sum(row, col)) })
	w.get(weights, "b")
	w.advance(weights, column)
	w.set(step, 0)
	w.get(scratch, "depth")
	w.while(scratch, 1, func() {
		for col := range across {
			w.load(weight(col), weights, col*vectorBytes, partial)
		}
		each(func(row, col int) {
			if col == 0 {
				w.splatIndexed(factor, firstRow+register(row), step)
			}
			w.compute(mul, term, factor, weight(col))
			w.compute(add, sum(row, col), sum(row, col), term)
		})
		w.advanceByField(weights, "bRow")
		w.advanceByField(step, "aCol")
	})
	w.get(weights, "bias")
	w.unless(weights, equal, 0, func() {
		w.advance(weights, column)
		for col := range across {
			w.load(weight(col), weights, col*vectorBytes, partial)
		}
		each(func(row, col int) { w.compute(add, sum(row, col), sum(row, col), weight(col)) })
	})
	w.getFlag(scratch, "relu")
	w.unless(scratch, equal, 0, func() {
		w.zero(term)
		each(func(row, col int) { w.compute(greater, sum(row, col), term, sum(row, col)) })
	})
	each(func(row, col int) {
		w.store(sum(row, col), output, col*vectorBytes, partial)
		if col == across-1 {
			w.advanceByField(output, "dstRow")
		}
	})
}

// sparseRow sums a row's terms over panels of halves, as sparse.go lays them out.
func (w writer) sparseRow() {
	const (
		panelCols, halfBytes, placeBytes = 64, 2, 4
		placeToWeights                   = 5 // the shift from a float to a row of a panel

		colsToDo, panel, places, termsToDo, row = rowsToDo, column, step, firstRow, firstRow + 1
	)
	lanes := w.traits().lanes
	across := panelCols / lanes
	factor, weight := vector(across), vector(across+1)
	w.get(output, "dst")
	w.get(row, "a")
	w.get(panel, "halves")
	w.get(colsToDo, "cols")
	w.while(colsToDo, panelCols, func() {
		for col := range across {
			w.zero(vector(col))
		}
		w.get(places, "places")
		w.get(termsToDo, "depth")
		w.while(termsToDo, 1, func() {
			w.load32(weights, places)
			w.splatIndexed(factor, row, weights)
			w.double(weights, placeToWeights)
			w.advance(weights, panel)
			for col := range across {
				w.loadHalves(weight, weights, col*lanes*halfBytes)
				w.compute(mul, weight, factor, weight)
				w.compute(add, vector(col), vector(col), weight)
			}
			w.advanceBy(places, placeBytes)
		})
		for col := range across {
			w.store(vector(col), output, col*lanes*floatBytes, false)
		}
		w.advanceBy(output, panelCols*floatBytes)
		w.advanceByField(panel, "bRow")
	})
	w.leave()
}
