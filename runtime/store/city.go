package store

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// City says which city a store holds. Chunks of two cities would not meet.
type City struct {
	Seed     int64
	District string // if the whole world is of one kind
	Map      string // the file name of a real map, without its folder
}

func (c City) String() string {
	text := fmt.Sprint("seed ", c.Seed)
	if c.District != "" {
		text += ", district " + c.District
	}
	if c.Map != "" {
		text += ", map " + c.Map
	}
	return text
}

// City returns the city that was saved here, or false if the store is new or has lost every record of it.
func (s *Store) City() (c City, saved bool, err error) {
	saved, err = s.read(cityFile, &c)
	if saved || err != nil {
		return c, saved, err
	}
	planned, err := s.list(chunkKind)
	if len(planned) == 0 {
		return c, false, err
	}
	var first origin
	saved, err = s.read(originFile, &first)
	return first.City, saved, err
}

// claim records the city of a new store, refuses another in an old one, and puts back a record that was lost.
func (s *Store) claim(want City, source Source) error {
	have, saved, err := s.City()
	if err == nil && !saved {
		have, err = want, s.recognise(want, source)
	}
	if err == nil && have == want && !s.has(cityFile) {
		have, err = keepFirst(s, cityFile, want)
	}
	if err == nil && have != want {
		return fmt.Errorf("%s holds the city of %v, and not of %v", s.name(), have, want)
	}
	return err
}

// recognise fails unless the saved chunks, if there are any, are the source's. Their bounds tell the streets, and the
// ids of their blocks tell the seed, even on a real map.
func (s *Store) recognise(want City, source Source) error {
	sample, err := s.sample()
	if len(sample) == 0 {
		return err
	}
	ctx := context.Background()
	foreign := slices.ContainsFunc(sample, func(c *city.Chunk) bool { return !liesAsIn(ctx, source, c) })
	i := slices.IndexFunc(sample, func(c *city.Chunk) bool { return len(c.Blocks) > 0 })
	if !foreign && i >= 0 {
		fresh, err := source.Chunk(ctx, sample[i].Coord)
		if err == nil {
			err = checkChunk(fresh)
		}
		if err != nil {
			return fmt.Errorf("%s is missing, and the saved chunks cannot be compared with %v: %w", s.path(cityFile), want, err)
		}
		foreign = !shareABlock(sample[i], fresh)
	}
	if foreign {
		return fmt.Errorf("%s is missing, and the saved chunks are not those of %v: put it back, or give the seed, district, "+
			"map and mods that they were saved with", s.path(cityFile), want)
	}
	return nil
}

func shareABlock(a, b *city.Chunk) bool {
	return slices.ContainsFunc(a.Blocks, func(ours city.Block) bool {
		return slices.ContainsFunc(b.Blocks, func(theirs city.Block) bool { return ours.ID == theirs.ID && ours.District == theirs.District })
	})
}

// sampleSize bounds the time that opening takes, however much is saved.
const sampleSize = 8

// sample reads a few chunks from all over the save, and says why it had to pass over others.
func (s *Store) sample() (chunks []*city.Chunk, problems error) {
	planned, problems := s.list(chunkKind)
	for group := range slices.Chunk(planned, 1+len(planned)/sampleSize) {
		for _, at := range group {
			chunk, err := s.readPlan(at)
			problems = errors.Join(problems, err)
			if chunk != nil {
				chunks = append(chunks, chunk)
				break
			}
		}
	}
	return chunks, problems
}
