package g3n

import (
	"math"

	"github.com/g3n/engine/math32"
)

// daylight is the light at one hour, as linear colours.
type daylight struct {
	toSun                math32.Vector3 // to the moon at night
	sun, zenith, horizon math32.Color
	night                float32 // from 0 to 1
}

// palette is the light by the sine of the sun's height.
var palette = []struct {
	height               float32
	sun, zenith, horizon math32.Color
}{
	{-0.25, rgb(0.04, 0.065, 0.13), rgb(0.006, 0.013, 0.042), rgb(0.03, 0.042, 0.085)},
	{-0.02, rgb(0, 0, 0), rgb(0.05, 0.08, 0.19), rgb(0.34, 0.22, 0.2)},
	{0.1, rgb(1.4, 0.72, 0.32), rgb(0.12, 0.21, 0.44), rgb(0.72, 0.55, 0.45)},
	{0.35, rgb(1.6, 1.36, 1), rgb(0.1, 0.27, 0.7), rgb(0.6, 0.72, 0.9)},
	{1, rgb(1.35, 1.23, 1.02), rgb(0.09, 0.26, 0.76), rgb(0.58, 0.73, 0.98)},
}

func rgb(r, g, b float32) math32.Color { return math32.Color{R: r, G: g, B: b} }

// daylightAt follows the sun over a late spring day at 45 degrees north.
func daylightAt(hour float64) daylight {
	sinLatitude, cosLatitude := math.Sincos(45 * math.Pi / 180)
	sinTilt, cosTilt := math.Sincos(15 * math.Pi / 180)
	sinHour, cosHour := math.Sincos((hour - 12) * math.Pi / 12)
	light := daylight{toSun: math32.Vector3{
		X: float32(-cosTilt * sinHour),
		Y: float32(sinLatitude*sinTilt + cosLatitude*cosTilt*cosHour),
		Z: float32(sinLatitude*cosTilt*cosHour - cosLatitude*sinTilt),
	}}
	height := light.toSun.Y
	i := 1
	for i < len(palette)-1 && palette[i].height < height {
		i++
	}
	low, high := palette[i-1], palette[i]
	share := math32.Clamp((height-low.height)/(high.height-low.height), 0, 1)
	light.sun = *low.sun.Lerp(&high.sun, share)
	light.zenith = *low.zenith.Lerp(&high.zenith, share)
	light.horizon = *low.horizon.Lerp(&high.horizon, share)
	light.night = math32.Clamp((0.08-height)/0.15, 0, 1)
	if height < palette[1].height {
		light.toSun.Negate()
	}
	return light
}
