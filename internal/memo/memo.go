// Package memo remembers the most recently used results of a pure function.
package memo

import (
	"container/list"
	"context"
	"sync"
)

// Cache is safe for any goroutine. Callers that want the same key at once share one computation.
type Cache[K comparable, V any] struct {
	compute func(context.Context, K) (V, error)
	limit   int

	mu      sync.Mutex
	entries map[K]*list.Element
	recent  list.List // of *entry, the last used first
}

type entry[K comparable, V any] struct {
	key   K
	value V
	ok    bool
	done  chan struct{}
}

// New returns a cache of at most limit results.
func New[K comparable, V any](limit int, compute func(context.Context, K) (V, error)) *Cache[K, V] {
	return &Cache[K, V]{compute: compute, limit: limit, entries: map[K]*list.Element{}}
}

// Get returns the result for a key. A failure is not remembered or shared: if the caller that was computing is
// cancelled, one of those waiting takes over.
func (c *Cache[K, V]) Get(ctx context.Context, key K) (value V, err error) {
	for ctx.Err() == nil {
		e, fresh := c.claim(key)
		if fresh {
			return c.fill(ctx, e)
		}
		if await(ctx, e.done) && e.ok {
			return e.value, nil
		}
	}
	return value, ctx.Err()
}

// GetAll returns the results for several keys. It computes those that nobody has begun before it waits for any, so
// that callers with keys in common share the work.
func (c *Cache[K, V]) GetAll(ctx context.Context, keys ...K) (values []V, err error) {
	values = make([]V, len(keys))
	var begun []int
	for i, key := range keys {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if e, fresh := c.claim(key); !fresh {
			begun = append(begun, i)
		} else if values[i], err = c.fill(ctx, e); err != nil {
			return nil, err
		}
	}
	for _, i := range begun {
		if values[i], err = c.Get(ctx, keys[i]); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// Forget drops the results of some keys. It must not use the cache to decide.
func (c *Cache[K, V]) Forget(unwanted func(K) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for key, held := range c.entries {
		if unwanted(key) {
			c.recent.Remove(held)
			delete(c.entries, key)
		}
	}
}

func (c *Cache[K, V]) claim(key K) (e *entry[K, V], fresh bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if held, ok := c.entries[key]; ok {
		c.recent.MoveToFront(held)
		return held.Value.(*entry[K, V]), false
	}
	e = &entry[K, V]{key: key, done: make(chan struct{})}
	c.entries[key] = c.recent.PushFront(e)
	if c.recent.Len() > c.limit {
		delete(c.entries, c.recent.Remove(c.recent.Back()).(*entry[K, V]).key)
	}
	return e, true
}

func (c *Cache[K, V]) fill(ctx context.Context, e *entry[K, V]) (value V, err error) {
	defer func() { // deferred, so that a panic leaves nobody waiting
		c.mu.Lock()
		defer c.mu.Unlock()
		if held, ok := c.entries[e.key]; ok && !e.ok && held.Value == e {
			c.recent.Remove(held)
			delete(c.entries, e.key)
		}
		close(e.done)
	}()
	e.value, err = c.compute(ctx, e.key)
	e.ok = err == nil
	return e.value, err
}
