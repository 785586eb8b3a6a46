package clock_test

import (
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/portable/clock"
)

func TestTheClockTakesSmallStepsForwardAndAllocatesNothing(t *testing.T) {
	smallest := time.Hour
	for steps, last := 0, clock.Now(); steps < 1000; {
		now := clock.Now()
		if now != last {
			steps, smallest, last = steps+1, min(smallest, now-last), now
		}
	}
	allocations := testing.AllocsPerRun(100, func() { clock.Now() })
	if smallest < 0 || smallest > 100*time.Microsecond || allocations != 0 {
		t.Errorf("the smallest step is %v, and a reading allocates %g times", smallest, allocations)
	}
}
