package memo

import "context"

// Cores limits how many goroutines compute at once. One that waits in a Cache for another's result lends its core
// meanwhile, so that work which depends on other work still keeps every core busy.
type Cores struct{ taken chan struct{} }

type coresKey struct{}

// NewCores returns a limit of count goroutines.
func NewCores(count int) Cores { return Cores{make(chan struct{}, count)} }

// Take waits for a core, and returns the context for the one goroutine that uses it and then calls Free.
func (c Cores) Take(ctx context.Context) context.Context {
	c.taken <- struct{}{}
	return context.WithValue(ctx, coresKey{}, c)
}

// Free gives a core back.
func (c Cores) Free() { <-c.taken }

// await reports whether done was closed before the context ended.
func await(ctx context.Context, done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	default:
	}
	if cores, limited := ctx.Value(coresKey{}).(Cores); limited {
		cores.Free()
		defer cores.Take(ctx)
	}
	select {
	case <-done:
		return true
	case <-ctx.Done():
		return false
	}
}
