package memo

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestTheLeastRecentlyUsedIsForgotten(t *testing.T) {
	computed := ""
	cache := New(2, func(_ context.Context, key rune) (rune, error) { computed += string(key); return key, nil })
	for _, key := range "abacab" {
		if got, err := cache.Get(t.Context(), key); got != key || err != nil {
			t.Fatalf("%c gave %c, %v", key, got, err)
		}
	}
	cache.Forget(func(key rune) bool { return key == 'a' })
	if _, err := cache.GetAll(t.Context(), 'b', 'a'); computed != "abcba" || err != nil {
		t.Errorf("computed %s: %v", computed, err)
	}
}

func TestOneWaiterTakesOverFromACancelledCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var calls atomic.Int32
		cache := New(2, func(ctx context.Context, key int) (int, error) {
			if calls.Add(1) == 1 {
				<-ctx.Done()
			}
			return key, ctx.Err()
		})
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			if _, err := cache.Get(ctx, 7); !errors.Is(err, context.Canceled) {
				t.Errorf("the cancelled caller got %v", err)
			}
		}()
		synctest.Wait()
		for range 3 {
			go func() {
				if got, err := cache.Get(t.Context(), 7); got != 7 || err != nil {
					t.Errorf("a waiter got %d, %v", got, err)
				}
			}()
		}
		synctest.Wait()
		cancel()
		synctest.Wait()
		if calls.Load() != 2 {
			t.Errorf("%d computations", calls.Load())
		}
	})
}

func TestCallersOfGetAllShareTheWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cache := New(8, func(_ context.Context, key int) (int, error) { time.Sleep(time.Second); return -key, nil })
		start := time.Now()
		var callers sync.WaitGroup
		for range 2 {
			callers.Go(func() {
				if got, err := cache.GetAll(t.Context(), 1, 2, 3, 4); !slices.Equal(got, []int{-1, -2, -3, -4}) || err != nil {
					t.Errorf("got %v, %v", got, err)
				}
			})
		}
		if callers.Wait(); time.Since(start) != 2*time.Second {
			t.Errorf("two callers took %v over four results", time.Since(start))
		}
	})
}

func TestAWaiterLendsItsCore(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var busy atomic.Int32
		cache := New(8, func(_ context.Context, key int) (int, error) {
			if busy.Add(1) > 2 {
				t.Error("more than two compute at once")
			}
			defer busy.Add(-1)
			time.Sleep(time.Second)
			return key, nil
		})
		cores, start := NewCores(2), time.Now()
		var callers sync.WaitGroup
		for _, key := range []int{1, 1, 2, 2, 3, 3, 4, 4} {
			ctx := cores.Take(t.Context())
			callers.Go(func() {
				defer cores.Free()
				if got, err := cache.Get(ctx, key); got != key || err != nil {
					t.Errorf("%d gave %d, %v", key, got, err)
				}
			})
		}
		if callers.Wait(); time.Since(start) != 2*time.Second {
			t.Errorf("two cores took %v over four results", time.Since(start))
		}
	})
}
