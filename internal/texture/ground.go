package texture

func asphalt(u, v float32) rgb {
	return grey(1 + 0.025*cloud(u, v) + 0.02*cloud(3*v, 3*u) + 0.06*fine(u, v))
}

func pavement(u, v float32) rgb {
	b := bond(u, v, 4, 6, 0.5)
	light := 1 + 0.035*b.own(0) + 0.03*cloud(u, v) + 0.03*fine(u, v)
	return warm(light, 0.008*b.own(1)).towards(grey(0.76), b.joint(1.3))
}

// kerb has its joints along u only, since a kerb is a narrow strip.
func kerb(u, v float32) rgb {
	b := bond(u, 0.5, 2, 1, 0)
	return grey(1+0.03*b.own(0)+0.025*cloud(u, v)+0.05*fine(u, v)).towards(grey(0.7), b.joint(1.6))
}

func cobbles(u, v float32) rgb {
	b := bond(u+0.005*noise(u, v, 9, 14), v+0.006*noise(u, v, 6, 5), 10, 14, 0.5)
	x, y := 2*b.x-1, 2*b.y-1
	rim := x*x*x*x*x*x + y*y*y*y
	light := 1 + 0.1*b.own(0) - 0.1*rim - 0.03*y + 0.04*fine(u, v) + 0.03*cloud(u, v)
	return warm(light, 0.025*b.own(1)).towards(grey(0.64+0.05*fine(u, v)), ramp(0.55, 1, rim))
}

func roadPaint(u, v float32) rgb {
	wear := ramp(0.55, 1.2, cloud(2*u, 2*v)+0.5*fine(u, v))
	return grey(1 + 0.02*fine(v, u) - 0.25*wear)
}

func grass(u, v float32) rgb {
	patch := cloud(u, v)
	return warm(1+0.04*patch+0.05*cloud(4*v, 4*u)+0.09*fine(u, v), 0.045*cloud(v+0.4, u))
}

func gravel(u, v float32) rgb {
	p := scatter(u, v, 56, 56)
	light := 0.86 + 0.12*random(p.id, 0) + 0.16*ramp(0, 0.2, p.inset) + 0.03*cloud(u, v)
	return warm(light, 0.03*random(p.id, 1))
}

func foliage(u, v float32) rgb {
	p := scatter(u, v, 22, 22)
	clump := cloud(u, v)
	light := 0.84 + 0.13*random(p.id, 0) - 0.2*p.below + 0.17*ramp(0, 0.2, p.inset) + 0.13*clump
	return warm(light, 0.05*random(p.id, 1)+0.04*clump)
}

func bark(u, v float32) rgb {
	furrow := ramp(0, 0.45, abs(noise(u+0.01*cloud(u, v), v, 22, 4)))
	return grey(0.74 + 0.3*furrow + 0.06*cloud(2*u, v) + 0.04*fine(u, v))
}
