package texture

func parquet(u, v float32) rgb {
	b := bond(u, v, 2, 16, 0.3125)
	return warm(1+0.07*b.own(0)+0.05*grain(v, u, b.own(1)), 0.02*b.own(2)).towards(grey(0.72), b.joint(0.7))
}

func tile(u, v float32) rgb {
	b := bond(u, v, 4, 4, 0)
	return grey(1+0.018*b.own(0)+0.012*cloud(u+b.own(1), v)).towards(grey(0.76), b.joint(2))
}

func carpet(u, v float32) rgb {
	return grey(1 + 0.02*cloud(2*u, 2*v) + 0.06*fine(u, v) + 0.012*wave(64*v))
}

func tatami(u, v float32) rgb {
	b := bond(u, v, 1, 2, 0.5)
	straw := grey(1 + 0.025*b.own(0) + 0.03*wave(64*v+0.1) + 0.04*noise(u, v, 200, 6) - 0.2*b.joint(1))
	return straw.towards(rgb{0.36, 0.44, 0.42}, 1-ramp(0.03, 0.04, min(b.y, 1-b.y)))
}

func marble(u, v float32) rgb {
	b := bond(u, v, 3, 3, 0)
	swirl := cloud(u+b.own(0), v+b.own(1))
	vein := 1 - ramp(0, 0.25, abs(wave(2*u+3*v+b.own(2)+0.22*swirl)))
	return grey(1+0.02*swirl-0.08*vein).towards(grey(0.8), b.joint(1))
}
