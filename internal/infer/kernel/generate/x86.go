package main

import "fmt"

// x86 is AVX2, or AVX-512 if it is wide.
type x86 struct {
	*listing
	wide bool
}

// AX holds the job.
var x86Registers = [...]string{"CX", "BX", "DX", "SI", "DI", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15"}

func (x x86) r(r register) string { return x86Registers[r] }

func (x x86) v(v vector) string {
	if x.wide {
		return fmt.Sprint("Z", v)
	}
	return fmt.Sprint("Y", v)
}

func (x x86) traits() traits {
	if x.wide {
		return traits{lanes: 16, across: 4}
	}
	return traits{lanes: 8, across: 2}
}

func (x x86) enter() {
	if x.wide {
		x.WriteString("TEXT ·runAVX512(SB), NOSPLIT, $0-8\n")
	} else {
		x.WriteString("TEXT ·runAVX2(SB), NOSPLIT, $0-8\n")
	}
	x.emit("MOVQ j+0(FP), AX")
}

func (x x86) leave() {
	x.emit("VZEROUPPER")
	x.emit("RET")
}

func (x x86) get(r register, field string)     { x.emit("MOVQ job_%s(AX), %s", field, x.r(r)) }
func (x x86) getFlag(r register, field string) { x.emit("MOVBQZX job_%s(AX), %s", field, x.r(r)) }
func (x x86) load32(r, from register)          { x.emit("MOVL (%s), %s", x.r(from), x.r(r)) }
func (x x86) move(to, from register)           { x.emit("MOVQ %s, %s", x.r(from), x.r(to)) }
func (x x86) set(r register, number any)       { x.emit("MOVQ $%v, %s", number, x.r(r)) }
func (x x86) advance(r, by register)           { x.emit("ADDQ %s, %s", x.r(by), x.r(r)) }
func (x x86) double(r register, times int)     { x.emit("SHLQ $%d, %s", times, x.r(r)) }
func (x x86) advanceBy(r register, number int) { x.emit("ADDQ $%d, %s", number, x.r(r)) }

func (x x86) advanceByField(r register, field string) { x.emit("ADDQ job_%s(AX), %s", field, x.r(r)) }

func (x x86) jumpIf(r register, c condition, number any, label string) {
	x.emit("CMPQ %s, $%v", x.r(r), number)
	x.emit("%s %s", [...]string{equal: "JEQ", less: "JLT", atLeast: "JGE"}[c], label)
}

// setPart keeps the mask in K1 or Y15.
func (x x86) setPart(count register) {
	x.emit("MOVQ %s, CX", x.r(count))
	x.emit("ANDQ $%d, CX", x.traits().lanes-1)
	if !x.wide {
		x.emit("SHLQ $3, CX") // a byte of ones for each lane
	}
	x.emit("VMOVQ AX, X14")
	x.emit("MOVQ $1, AX")
	x.emit("SHLQ CX, AX")
	x.emit("DECQ AX")
	if x.wide {
		x.emit("KMOVW AX, K1")
	} else {
		x.emit("VMOVQ AX, X15")
		x.emit("VPMOVSXBD X15, Y15")
	}
	x.emit("VMOVQ X14, AX")
}

func (x x86) load(v vector, from register, offset int, partial bool) {
	switch {
	case !partial:
		x.emit("VMOVUPS %d(%s), %s", offset, x.r(from), x.v(v))
	case x.wide:
		x.emit("VMOVUPS.Z %d(%s), K1, %s", offset, x.r(from), x.v(v))
	default:
		x.emit("VMASKMOVPS %d(%s), Y15, %s", offset, x.r(from), x.v(v))
	}
}

// loadHalves needs F16C, which came before AVX2.
func (x x86) loadHalves(v vector, from register, offset int) {
	x.emit("VCVTPH2PS %d(%s), %s", offset, x.r(from), x.v(v))
}

func (x x86) store(v vector, to register, offset int, partial bool) {
	switch {
	case !partial:
		x.emit("VMOVUPS %s, %d(%s)", x.v(v), offset, x.r(to))
	case x.wide:
		x.emit("VMOVUPS %s, K1, %d(%s)", x.v(v), offset, x.r(to))
	default:
		x.emit("VMASKMOVPS %s, Y15, %d(%s)", x.v(v), offset, x.r(to))
	}
}

func (x x86) splat(v vector, from register, offset any) {
	x.emit("VBROADCASTSS %v(%s), %s", offset, x.r(from), x.v(v))
}

func (x x86) splatIndexed(v vector, from, offset register) {
	x.emit("VBROADCASTSS (%s)(%s*1), %s", x.r(from), x.r(offset), x.v(v))
}

func (x x86) zero(v vector) {
	if x.wide {
		x.emit("VPXORD %[1]s, %[1]s, %[1]s", x.v(v))
	} else {
		x.emit("VPXOR %[1]s, %[1]s, %[1]s", x.v(v))
	}
}

func (x x86) compute(op operation, result, a, b vector) {
	name := [...]string{add: "VADDPS", sub: "VSUBPS", mul: "VMULPS", div: "VDIVPS", greater: "VMAXPS", lesser: "VMINPS"}[op]
	x.emit("%s %s, %s, %s", name, x.v(b), x.v(a), x.v(result))
}

func (x x86) shiftLeft(v vector, bits int) { x.emit("VPSLLD $%d, %[2]s, %[2]s", bits, x.v(v)) }

func (x x86) load4(v vector, from register) { x.emit("VMOVUPS (%s), X%d", x.r(from), v) }
func (x x86) store4(v vector, to register)  { x.emit("VMOVUPS X%d, (%s)", v, x.r(to)) }

func (x x86) interleave4(low, high, a, b vector) {
	x.emit("VUNPCKLPS X%d, X%d, X%d", b, a, low)
	x.emit("VUNPCKHPS X%d, X%d, X%d", b, a, high)
}
