package texture

func brick(u, v float32) rgb {
	b := bond(u, v, 8, 24, 0.5)
	light := 1 + 0.1*b.own(0) + 0.04*cloud(2*u, 2*v) + 0.035*fine(u, v)
	light -= 0.16 * ramp(0.75, 0.9, b.own(1)) // a few are burnt darker
	face := warm(light+0.05*b.bevel(2.5), 0.03+0.04*b.own(2))
	return face.towards(rgb{0.66, 0.78, 0.84}, b.joint(1.5+0.5*cloud(3*u, 3*v)))
}

func stone(u, v float32) rgb {
	b := bond(u, v, 4, 8, 0.5)
	light := 1 + 0.04*b.own(0) + 0.035*cloud(u+b.own(1), 2*v) + 0.02*fine(u, v) + 0.07*b.bevel(3)
	return warm(light, 0.015*b.own(2)).towards(grey(0.76), b.joint(1.4))
}

func rubble(u, v float32) rgb {
	p := scatter(u+0.006*cloud(u, v), v+0.006*cloud(v, u), 7, 12)
	light := 1 + 0.1*random(p.id, 0) - 0.1*p.below + 0.06*cloud(2*u, 2*v) + 0.03*fine(u, v)
	return grey(0.72+0.05*fine(u, v)).towards(warm(light, 0.04*random(p.id, 1)), ramp(0.015, 0.07, p.inset))
}

func plaster(u, v float32) rgb { return grey(1 + 0.01*cloud(u, v) + 0.008*fine(u, v)) }

// streaks are the marks that rain leaves on a wall.
func streaks(u, v float32) float32 { return noise(u, v, 37, 3) * (0.6 + 0.5*noise(u, v, 4, 2)) }

func stucco(u, v float32) rgb {
	return warm(1+0.022*cloud(u, v)+0.014*streaks(u, v)+0.018*fine(u, v), 0.006*cloud(v, u))
}

func concrete(u, v float32) rgb {
	pore := ramp(0.985, 1, fine(v, u))
	return grey(1 + 0.04*cloud(u, v) + 0.015*streaks(u, v) + 0.025*fine(u, v) - 0.12*pore)
}

func concretePanel(u, v float32) rgb {
	b := bond(u, v, 2, 2, 0)
	stain := 0.035 * (1 - b.y) * (streaks(u, v) - 0.5)
	return concrete(u, v).times(1+0.025*b.own(0)+stain).towards(grey(0.64), b.joint(1.6))
}

func cladding(u, v float32) rgb {
	b := bond(u, v, 3, 4, 0)
	return grey(1+0.03*b.own(0)+0.02*b.own(1)*(b.y-0.5)+0.005*fine(u, v)).towards(grey(0.62), b.joint(1.2))
}

func siding(u, v float32) rgb {
	b := bond(u, v, 1, 12, 0)
	shadow := 1 - ramp(0.04, 0.2, b.y)
	return grey(0.97 + 0.05*b.y + 0.012*b.own(0) + 0.012*noise(u, v, 4, 120) - 0.27*shadow)
}

// grain runs down the picture; each plank passes its own offset.
func grain(u, v, offset float32) float32 {
	u += 0.012*noise(u, v+offset, 4, 3) + offset
	return 0.6*noise(u, v+offset, 110, 4) + 0.5*noise(u, v+offset, 31, 2)
}

func boards(u, v float32) rgb {
	b := bond(v, u, 1, 12, 0)
	gap := 1 - ramp(0.03, 0.1, min(b.y, 1-b.y))
	return warm(1+0.07*b.own(0)+0.07*grain(u, v, b.own(1))-0.4*gap, 0.02*b.own(2))
}

func corrugated(u, v float32) rgb {
	sheet := bond(u, v, 2, 1, 0)
	return grey(1 + 0.09*wave(16*u) + 0.03*wave(32*u+0.2) + 0.012*sheet.own(0) + 0.025*streaks(u, v) + 0.008*fine(u, v))
}

func wood(u, v float32) rgb {
	g := grain(u, v, 0)
	return warm(1+0.08*g+0.012*fine(u, v), -0.02*g)
}

func canvas(u, v float32) rgb {
	return grey(1 + 0.11*(2*ramp(-0.1, 0.1, wave(4*u))-1) + 0.02*fine(u, v))
}
