package city

import "context"

type massingNetwork struct{}

func openMassingNetwork([]string, string) (*massingNetwork, error) { return &massingNetwork{}, nil }

func (*massingNetwork) Close() error { return nil }

type offices struct{}

// newOffices is given a nil network if the planner has none.
func newOffices(*rules, *massingNetwork) *offices { return &offices{} }

// shape gives a dressed chunk's offices their designs. A nil receiver does nothing.
func (*offices) shape(context.Context, *Chunk) error { return nil }
