package city

import "context"

type landmarks struct{}

func newLandmarks(*rules) *landmarks { return &landmarks{} }

// place may turn a block into a square with a landmark.
func (*landmarks) place(context.Context, *plot) error { return nil }
