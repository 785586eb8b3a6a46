package ebiten

import (
	"runtime"
	"sync"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/plugin/ebiten/internal/raster"
)

// job is one painting of a tile. A painter reads only the tile's key and area, which never change.
type job struct {
	tile    *tile
	changes int
	scene   *raster.Scene
	result  *raster.Tile
}

// painters work through a queue that each update replaces, so they always paint what matters now.
type painters struct {
	mu              sync.Mutex
	wake            sync.Cond
	queue, finished []*job
	stopped         bool
	running         sync.WaitGroup
}

// startPainters leaves a core to the game, as the world does.
func startPainters() *painters {
	p := &painters{}
	p.wake.L = &p.mu
	for range min(max(runtime.GOMAXPROCS(0)-1, 1), 4) {
		p.running.Go(p.work)
	}
	return p
}

func (p *painters) work() {
	painter := new(raster.Painter)
	for j := p.next(nil); j != nil; j = p.next(j) {
		scale := scaleOf(j.tile.level)
		j.result, j.scene = painter.Paint(j.scene, j.tile.area.Min.Sub(geom.V(1/scale, 1/scale)), scale), nil
	}
}

// next hands in one job and waits for another. It returns nil once the painters are stopped.
func (p *painters) next(done *job) (j *job) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if done != nil {
		p.finished = append(p.finished, done)
	}
	for len(p.queue) == 0 && !p.stopped {
		p.wake.Wait()
	}
	if !p.stopped {
		j, p.queue = p.queue[0], p.queue[1:]
	}
	return j
}

// recall takes back the jobs that have not begun, and appends those that are finished.
func (p *painters) recall(finished []*job) []*job {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, j := range p.queue {
		j.tile.job = nil
	}
	finished = append(finished, p.finished...)
	p.queue, p.finished = nil, nil
	return finished
}

func (p *painters) assign(scene *raster.Scene, tiles []*tile) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, t := range tiles {
		t.job = &job{tile: t, changes: t.changes, scene: scene}
		p.queue = append(p.queue, t.job)
		p.wake.Signal()
	}
}

func (p *painters) stop() {
	p.mu.Lock()
	p.stopped = true
	p.wake.Broadcast()
	p.mu.Unlock()
	p.running.Wait()
}
