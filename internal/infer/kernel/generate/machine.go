package main

type (
	register int // holds a pointer or a count; there are 13
	vector   int // there are 16 or more, and 15 once setPart has been called

	condition int
	operation int
)

const (
	equal condition = iota
	less
	atLeast
)

const (
	add operation = iota
	sub
	mul
	div
	greater // a if a > b, and otherwise b
	lesser
)

// scratch is free in every kernel.
const scratch register = 0

const floatBytes = 4

type traits struct {
	lanes  int
	across int // vectors in a row of a product's tile
}

// A machine writes one processor's instructions. Numbers and offsets are anything that prints as one in assembly.
type machine interface {
	traits() traits
	enter()
	leave()

	get(r register, field string) // of the job
	getFlag(r register, field string)
	load32(r, from register)
	move(to, from register)
	set(r register, number any)
	advance(r, by register)
	advanceBy(r register, number int)
	advanceByField(r register, field string)
	double(r register, times int)
	jumpIf(r register, c condition, number any, label string)

	// setPart makes a partial load or store take as many lanes as whole vectors leave over of a count.
	setPart(count register)
	load(v vector, from register, offset int, partial bool)
	loadHalves(v vector, from register, offset int)
	store(v vector, to register, offset int, partial bool)
	splat(v vector, from register, offset any)
	splatIndexed(v vector, from, offset register)
	zero(v vector)
	compute(op operation, result, a, b vector)
	shiftLeft(v vector, bits int)

	// These work on four lanes.
	load4(v vector, from register)
	store4(v vector, to register)
	interleave4(low, high, a, b vector)
}

// A writer writes kernels for a machine.
type writer struct {
	machine
	*listing
}

// while repeats the body and takes step from the count, for as long as there is that much to take.
func (w writer) while(count register, step int, body func()) {
	top, end := w.newLabel(), w.newLabel()
	w.jumpIf(count, less, step, end)
	w.label(top)
	body()
	w.advanceBy(count, -step)
	w.jumpIf(count, atLeast, step, top)
	w.label(end)
}

// unless skips the body if the condition holds.
func (w writer) unless(r register, c condition, number int, body func()) {
	end := w.newLabel()
	w.jumpIf(r, c, number, end)
	body()
	w.label(end)
}
