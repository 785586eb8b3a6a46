//go:build linux

package main

import (
	"maps"
	"testing"
	"time"
)

const traces = `File: sprawl
Duration: 60s, Total samples = 1.55s ( 2.58%)
-----------+-------------------------------------------------------
     1.50s   runtime.cgocall
             github.com/sprawlgen/sprawl/internal/infer.(*session).run
             github.com/sprawlgen/sprawl/internal/gen/citygpt.(*Model).infer
             github.com/sprawlgen/sprawl/runtime/city.(*Planner).Chunk
-----------+-------------------------------------------------------
      40ms   runtime.gcAssistAlloc
             github.com/sprawlgen/sprawl/internal/gen/citygpt.sample
-----------+-------------------------------------------------------
      10ms   runtime.futex
-----------+-------------------------------------------------------
`

func TestEachSampleGoesToOneStage(t *testing.T) {
	times, total := sumStages(traces)
	got := map[string]time.Duration{}
	for i, spent := range times {
		if spent > 0 {
			got[stageRules[i].name] = spent / time.Millisecond
		}
	}
	want := map[string]time.Duration{"CityGPT: the networks": 1500, "Garbage collection": 40, "All else": 10}
	if !maps.Equal(got, want) || total != 1550*time.Millisecond {
		t.Errorf("got %v of %v", got, total)
	}
}
