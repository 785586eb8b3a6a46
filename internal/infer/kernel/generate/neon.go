package main

// neon keeps the job in R13, the lanes of a partial vector in R14, and passing values in R15 and V31.
type neon struct{ *listing }

func (neon) traits() traits { return traits{lanes: 4, across: 4} }

func (n neon) enter() {
	n.WriteString("TEXT ·runNEON(SB), NOSPLIT, $0-8\n")
	n.emit("MOVD j+0(FP), R13")
}

func (n neon) leave() { n.emit("RET") }

func (n neon) get(r register, field string)     { n.emit("MOVD job_%s(R13), R%d", field, r) }
func (n neon) getFlag(r register, field string) { n.emit("MOVBU job_%s(R13), R%d", field, r) }
func (n neon) load32(r, from register)          { n.emit("MOVWU (R%d), R%d", from, r) }
func (n neon) move(to, from register)           { n.emit("MOVD R%d, R%d", from, to) }
func (n neon) set(r register, number any)       { n.emit("MOVD $%v, R%d", number, r) }
func (n neon) advance(r, by register)           { n.emit("ADD R%d, R%d", by, r) }
func (n neon) double(r register, times int)     { n.emit("LSL $%d, R%d", times, r) }
func (n neon) advanceBy(r register, number int) { n.emit("ADD $%d, R%d", number, r) }

func (n neon) advanceByField(r register, field string) {
	n.emit("MOVD job_%s(R13), R15", field)
	n.emit("ADD R15, R%d", r)
}

func (n neon) jumpIf(r register, c condition, number any, label string) {
	n.emit("CMP $%v, R%d", number, r)
	n.emit("%s %s", [...]string{equal: "BEQ", less: "BLT", atLeast: "BGE"}[c], label)
}

func (n neon) setPart(count register) { n.emit("AND $3, R%d, R14", count) }

func (n neon) load(v vector, from register, offset int, partial bool) {
	if !partial {
		n.emit("FMOVQ %d(R%d), F%d", offset, from, v)
		return
	}
	n.emit("FMOVS %d(R%d), F%d", offset, from, v)
	n.laterLanes("VLD1 (R15), V%d.S[%d]", v, from, offset)
}

func (n neon) loadHalves(v vector, from register, offset int) {
	n.emit("FMOVD %d(R%d), F%d", offset, from, v)
	n.emit("WORD $%#x // fcvtl v%[2]d.4s, v%[2]d.4h", 0x0e217800|uint32(v<<5|v), v)
}

func (n neon) store(v vector, to register, offset int, partial bool) {
	if !partial {
		n.emit("FMOVQ F%d, %d(R%d)", v, offset, to)
		return
	}
	n.emit("FMOVS F%d, %d(R%d)", v, offset, to)
	n.laterLanes("VST1 V%d.S[%d], (R15)", v, to, offset)
}

// laterLanes moves the second and third lanes one by one, as NEON has no masks.
func (n neon) laterLanes(format string, v vector, at register, offset int) {
	end := n.newLabel()
	for lane := 1; lane <= 2; lane++ {
		n.emit("TBZ $%d, R14, %s", 2-lane, end)
		n.emit("ADD $%d, R%d, R15", offset+lane*floatBytes, at)
		n.emit(format, v, lane)
	}
	n.label(end)
}

func (n neon) splat(v vector, from register, offset any) {
	n.emit("ADD $%v, R%d, R15", offset, from)
	n.emit("VLD1R (R15), [V%d.S4]", v)
}

func (n neon) splatIndexed(v vector, from, offset register) {
	n.emit("ADD R%d, R%d, R15", offset, from)
	n.emit("VLD1R (R15), [V%d.S4]", v)
}

func (n neon) zero(v vector) { n.emit("VMOVI $0, V%d.B16", v) }

// Go's assembler lacks these instructions, so they are spelled in numbers.
var neonCodes = map[string]uint32{"fadd": 0x4e20d400, "fsub": 0x4ea0d400, "fmul": 0x6e20dc00, "fdiv": 0x6e20fc00, "fcmgt": 0x6ea0e400}

func (n neon) word(name string, result, a, b vector) {
	n.emit("WORD $%#x // %s v%d.4s, v%d.4s, v%d.4s", neonCodes[name]|uint32(b<<16|a<<5|result), name, result, a, b)
}

// compute compares and selects, since NEON's own maximum treats NaN and -0 as x86 does not.
func (n neon) compute(op operation, result, a, b vector) {
	switch op {
	case greater:
		n.word("fcmgt", 31, a, b)
	case lesser:
		n.word("fcmgt", 31, b, a)
	default:
		n.word([...]string{add: "fadd", sub: "fsub", mul: "fmul", div: "fdiv"}[op], result, a, b)
		return
	}
	n.emit("VBSL V%d.B16, V%d.B16, V31.B16", b, a)
	n.emit("VMOV V31.B16, V%d.B16", result)
}

func (n neon) shiftLeft(v vector, bits int) { n.emit("VSHL $%d, V%[2]d.S4, V%[2]d.S4", bits, v) }

func (n neon) load4(v vector, from register) { n.load(v, from, 0, false) }
func (n neon) store4(v vector, to register)  { n.store(v, to, 0, false) }

func (n neon) interleave4(low, high, a, b vector) {
	n.emit("VZIP1 V%d.S4, V%d.S4, V%d.S4", b, a, low)
	n.emit("VZIP2 V%d.S4, V%d.S4, V%d.S4", b, a, high)
}
