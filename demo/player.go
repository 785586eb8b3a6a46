package main

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

// Speeds in metres a second.
const (
	walkSpeed, runSpeed    = 3.0, 8.0
	flySpeed, fastFlySpeed = 25.0, 100.0
	jumpSpeed              = 4.6
)

// Heights in metres.
const eyeHeight, lowestEye = 1.65, 0.3

type player struct {
	eye        streaming.Vec3
	yaw, pitch float64 // degrees clockwise from north, and up
	flying     bool
	body       streaming.Body
}

// intent is what the keys ask for, each from -1 to 1.
type intent struct {
	forward, right, up float64
	fast               bool
}

func (p *player) turn(yaw, pitch float64) {
	p.yaw = math.Mod(math.Mod(p.yaw+yaw, 360)+360, 360)
	p.pitch = min(max(p.pitch+pitch, -90), 90)
}

func (p *player) face(direction streaming.Vec3) {
	p.yaw, p.pitch = 0, 0
	p.turn(math.Atan2(direction.X, direction.Y)*180/math.Pi, math.Atan2(direction.Z, direction.Ground().Len())*180/math.Pi)
}

func (p *player) setFlying(flying bool) {
	p.flying = flying
	p.body = streaming.Body{Feet: p.eye.Sub(streaming.Vec3{Z: eyeHeight}), Gravity: 14}
}

func (p *player) move(world *streaming.World, in intent, seconds float64) {
	ahead := geom.Heading((90 - p.yaw) * math.Pi / 180)
	sideways := ahead.Left().Scale(-in.right)
	if p.flying {
		sin, cos := math.Sincos(p.pitch * math.Pi / 180)
		direction := mesh.At(ahead.Scale(in.forward*cos).Add(sideways), in.forward*sin+in.up).Unit()
		p.eye = p.eye.Add(direction.Scale(in.speed(flySpeed, fastFlySpeed) * seconds))
		p.eye.Z = max(p.eye.Z, lowestEye)
		return
	}
	if in.up > 0 && p.body.Grounded {
		p.body.Rising = jumpSpeed
	}
	direction := ahead.Scale(in.forward).Add(sideways).Unit()
	_ = world.Move(&p.body, direction.Scale(in.speed(walkSpeed, runSpeed)), seconds) // it waits where nothing is loaded
	// The eye trails the feet a little, which smooths out steps.
	height := p.body.Feet.Z + eyeHeight
	lag := min(max(p.eye.Z-height, -0.4), 0.2) * math.Exp(-14*seconds)
	p.eye = mesh.At(p.body.Feet.Ground(), height+lag)
}

func (in intent) speed(normal, fast float64) float64 {
	if in.fast {
		return fast
	}
	return normal
}
