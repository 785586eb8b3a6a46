package streaming

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
)

// work runs on a worker. Its result comes back as a function for the game's thread to run.
type work func(ctx context.Context, m *mesher) (deliver func(), err error)

// job is one attempt at a task.
type job struct {
	task    *task
	work    work
	ctx     context.Context
	cancel  context.CancelFunc
	version int
	rank    float64 // lower goes first; for the game's thread only
	leads   bool    // its result calls for work that is more urgent than any in the queue

	started bool // under the pool's lock
	deliver func()
	err     error
}

// pool runs jobs in the order that the game's thread last gave.
type pool struct {
	mu       sync.Mutex
	changed  sync.Cond
	queue    []*job // the next job is last
	done     []*job
	closed   bool
	allowed  int           // how many of the workers may take jobs
	finished chan struct{} // holds a token when done may have grown
	workers  sync.WaitGroup
}

func newPool(workers int) *pool {
	p := &pool{finished: make(chan struct{}, 1), allowed: workers}
	p.changed.L = &p.mu
	for worker := range workers {
		p.workers.Go(func() { p.serve(worker) })
	}
	return p
}

func (p *pool) allow(workers int) {
	p.mu.Lock()
	p.allowed = workers
	p.mu.Unlock()
	p.changed.Broadcast()
}

// schedule replaces the queue with those of the jobs that have not started.
func (p *pool) schedule(jobs []*job) {
	slices.SortFunc(jobs, func(a, b *job) int { return cmp.Compare(b.rank, a.rank) })
	p.mu.Lock()
	clear(p.queue)
	p.queue = p.queue[:0]
	for _, j := range jobs {
		if !j.started {
			p.queue = append(p.queue, j)
		}
	}
	p.mu.Unlock()
	p.changed.Broadcast()
}

// collect moves the finished jobs to a list. It never waits, not even for the lock, whose holder may have lost its core.
func (p *pool) collect(to []*job) []*job {
	if !p.mu.TryLock() {
		p.signal()
		return to
	}
	defer p.mu.Unlock()
	to = append(to, p.done...)
	clear(p.done)
	p.done = p.done[:0]
	return to
}

func (p *pool) signal() {
	select {
	case p.finished <- struct{}{}:
	default:
	}
}

// close waits for the running jobs, so cancel them first.
func (p *pool) close() {
	p.mu.Lock()
	p.closed = true
	p.mu.Unlock()
	p.changed.Broadcast()
	p.workers.Wait()
	p.queue, p.done = nil, nil
}

func (p *pool) serve(worker int) {
	var m mesher
	for j := p.next(worker, &m); j != nil; j = p.next(worker, &m) {
		j.run(&m)
		p.mu.Lock()
		if p.done = append(p.done, j); j.leads {
			// Better to idle for a frame than to start a long job. Collecting this one brings a new queue.
			clear(p.queue)
			p.queue = p.queue[:0]
		}
		p.mu.Unlock()
		p.signal()
	}
}

func (p *pool) next(worker int, m *mesher) *job {
	p.mu.Lock()
	defer p.mu.Unlock()
	for (len(p.queue) == 0 || worker >= p.allowed) && !p.closed {
		if worker >= p.allowed {
			*m = mesher{} // a spare worker may wait for good
		}
		p.changed.Wait()
	}
	if p.closed {
		return nil
	}
	last := len(p.queue) - 1
	j := p.queue[last]
	p.queue[last], p.queue = nil, p.queue[:last]
	j.started = true
	return j
}

func (j *job) run(m *mesher) {
	defer func() {
		if cause := recover(); cause != nil {
			j.err = fmt.Errorf("panic: %v", cause)
		}
	}()
	if j.err = j.ctx.Err(); j.err == nil {
		j.deliver, j.err = j.work(j.ctx, m)
	}
}
