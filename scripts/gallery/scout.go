package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// scout looks for a view in a world that is loaded in far detail.
type scout struct {
	ctx     context.Context
	planner *city.Planner
	world   *streaming.World
	hour    float64
	area    geom.Box // that is loaded
}

func (v view) scout(ctx context.Context, seed int64) (flags []string, err error) {
	networks, err := city.OpenNetworks(nil, "auto")
	if err != nil {
		return nil, err
	}
	defer networks.Close()
	s := &scout{ctx: ctx, hour: v.hour}
	if s.planner, err = city.NewPlanner(city.Options{Seed: seed, District: v.district, Networks: networks}); err != nil {
		return nil, err
	}
	if s.world, err = streaming.Open(streaming.Options{Source: s.planner, Radius: v.search, NearRadius: -1, InteriorRadius: -1}); err != nil {
		return nil, err
	}
	defer s.world.Close()
	return v.find(s)
}

func (s *scout) load(at geom.Vec2) error {
	s.area = geom.BoxOf(at).Grow(0.7 * s.world.Radius())
	return s.world.Preload(s.ctx, mesh.At(at, 2), nil)
}

// buildings are in a fixed order, so that ties fall the same way each time.
func (s *scout) buildings() []*city.Building {
	return slices.SortedFunc(s.world.Buildings(s.area), func(a, b *city.Building) int { return cmp.Compare(a.ID, b.ID) })
}

// camera is an eye and what it looks at.
type camera struct{ eye, target streaming.Vec3 }

// sight is what a camera sees, each as a share of the picture.
type sight struct {
	buildings       map[*city.Building]float64
	sunlitWalls     float64
	blankWalls      float64 // party walls that stand bare
	close, foliage  float64
	sky, bareGround float64
}

// toSun is near enough, from late morning on.
func (s *scout) toSun() streaming.Vec3 {
	past := (s.hour - 12) * math.Pi / 12
	return streaming.Vec3{X: -math.Sin(past), Y: 0.2 - 0.7*math.Cos(past), Z: 0.2 + 0.7*math.Cos(past)}.Unit()
}

// look casts a coarse grid of rays over the demo's field of view.
func (s *scout) look(c camera) sight {
	const columns, rows, tangent = 32, 18, 0.577
	const share = 1.0 / (columns * rows)
	ahead := c.target.Sub(c.eye).Unit()
	right := ahead.Cross(streaming.Vec3{Z: 1}).Unit()
	seen := sight{buildings: map[*city.Building]float64{}}
	for i := range columns * rows {
		across, up := (2*float64(i%columns)+1-columns)/rows*tangent, (2*float64(i/columns)+1-rows)/rows*tangent
		hit, _ := s.world.Raycast(c.eye, ahead.Add(right.Scale(across)).Add(right.Cross(ahead).Scale(up)), math.Inf(1))
		switch {
		case !hit.Found:
			seen.sky += share
		case hit.Normal.Z < 0.9 && hit.Distance < 3+c.eye.Z/2:
			seen.close += share
		case hit.Building == nil && hit.At.Z > 2:
			seen.foliage += share
		case hit.Building == nil:
			seen.bareGround += share
		default:
			seen.buildings[hit.Building] += share
			if hit.Material.Type == "OutsideWall" { // from afar, a wall with windows is a Facade
				seen.blankWalls += share
			} else if shade, _ := s.world.Raycast(hit.At.Add(hit.Normal.Scale(0.1)), s.toSun(), 300); !shade.Found && hit.Normal.Z < 0.3 {
				seen.sunlitWalls += share
			}
		}
	}
	return seen
}

// variety grows with the number of buildings that share the picture, among those that count.
func (seen sight) variety(counts func(*city.Building) bool) (sum float64) {
	for b, share := range seen.buildings {
		if counts == nil || counts(b) {
			sum += math.Round(math.Sqrt(share)*1e6) / 1e6
		}
	}
	return sum
}

// best returns the demo's flags for the camera that scores highest.
func (s *scout) best(cameras iter.Seq[camera], score func(sight) float64) ([]string, error) {
	var best camera
	highest := math.Inf(-1)
	for c := range cameras {
		if place, err := s.world.Locate(c.eye); err != nil || place.Building != nil && c.eye.Z < place.Building.Height+8 {
			continue
		}
		seen := s.look(c)
		// With the sun straight behind the camera a picture is flat, and against the sun it is dull.
		glare := math.Abs(c.target.Sub(c.eye).Ground().Unit().Dot(s.toSun().Ground().Unit()) + 0.45)
		if value := score(seen) - 10*seen.close - 3*seen.blankWalls - 2*glare; value > highest {
			best, highest = c, value
		}
	}
	if math.IsInf(highest, -1) {
		return nil, errors.New("there is nothing of the kind near the origin: try another --seed")
	}
	return s.flags(best), nil
}

func (s *scout) flags(c camera) []string {
	ahead := c.target.Sub(c.eye)
	yaw, pitch := math.Atan2(ahead.X, ahead.Y), math.Atan2(ahead.Z, ahead.Ground().Len())
	return []string{at(c.eye), fmt.Sprintf("--look=%.1f,%.1f", yaw*180/math.Pi, pitch*180/math.Pi), fmt.Sprint("--hour=", s.hour)}
}

func at(p streaming.Vec3) string { return fmt.Sprintf("--at=%.2f,%.2f,%.2f", p.X, p.Y, p.Z) }

// around circles some targets.
func around(distance, eyeHeight float64, targets ...streaming.Vec3) iter.Seq[camera] {
	const steps = 24
	return func(yield func(camera) bool) {
		for i := range steps * len(targets) {
			target := targets[i/steps]
			if !yield(camera{mesh.At(target.Ground().Add(geom.Heading(2*math.Pi*float64(i)/steps).Scale(distance)), eyeHeight), target}) {
				return
			}
		}
	}
}

// alongStreets looks both ways from every so many metres of street, at a point that lies ahead and at some height.
func (s *scout) alongStreets(spacing, eyeHeight, targetHeight float64) iter.Seq[camera] {
	var cameras []camera
	for chunk := range s.world.Chunks(s.area) {
		for _, street := range chunk.Streets {
			for distance := 3.0; distance < geom.LineLength(street.Line); distance += spacing {
				p, along := geom.AlongLine(street.Line, distance)
				for _, way := range []float64{-40, 40} {
					if s.area.Contains(p) {
						cameras = append(cameras, camera{mesh.At(p, eyeHeight), mesh.At(p.Add(geom.Rotate(along, 0.12).Scale(way)), targetHeight)})
					}
				}
			}
		}
	}
	return slices.Values(cameras)
}
