// Package clock times work that is shorter than a frame, on Windows too, where package time may move in steps of 16 ms.
package clock

import (
	"math"
	"time"
)

// Now returns the time since some moment in the past.
func Now() time.Duration { return now() }

// After returns what Now will be when a budget is spent. One that stands for no limit does not overflow.
func After(budget time.Duration) time.Duration { return now() + min(budget, math.MaxInt64/2) }
