package texture

// lap is the shadow that a course of tiles casts on the top of the one below.
func lap(b unit, depth float32) float32 { return 1 - ramp(0, depth, b.y) }

func roofTile(u, v float32) rgb {
	roll := wave(10*u - 0.25)
	b := bond(u, v-0.008*roll, 10, 8, 0)
	light := 1 + 0.095*b.own(0) + 0.09*wave(10*u-0.15) + 0.05*cloud(u, v) + 0.025*fine(u, v)
	light -= 0.3*lap(b, 0.22) + 0.14*ramp(0.75, 1, -roll)
	return warm(light, 0.04*b.own(1))
}

func slate(u, v float32) rgb {
	b := bond(u, v, 9, 12, 0.5)
	light := 0.97 + 0.09*b.own(0) + 0.06*b.y + 0.04*cloud(2*u+b.own(1), 2*v) + 0.02*fine(u, v) - 0.2*lap(b, 0.18)
	return warm(light, 0.015*b.own(2)).towards(grey(0.68), b.joint(1))
}

func shingle(u, v float32) rgb {
	b := bond(u, v, 8, 16, 0.375)
	light := 1 + 0.11*b.own(0) + 0.03*cloud(u, v) + 0.06*fine(u, v) - 0.22*lap(b, 0.35)
	return warm(light, 0.025*b.own(1)).towards(grey(0.74), b.joint(0.8))
}

func seamedMetal(u, v float32) rgb {
	b := bond(v, u, 1, 6, 0)
	seam := 0.12*(1-ramp(0.02, 0.06, b.y)) - 0.26*ramp(0.9, 0.97, b.y)
	return grey(1 + 0.025*b.own(0) + seam + 0.02*streaks(u, v) + 0.015*cloud(u, v))
}

func roofFelt(u, v float32) rgb {
	b := bond(u, v, 1, 8, 0.375)
	return grey(1 + 0.022*b.own(0) + 0.045*cloud(u, v) + 0.035*fine(u, v) - 0.1*b.joint(1.2))
}
