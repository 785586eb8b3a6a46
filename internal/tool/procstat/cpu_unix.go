//go:build unix

package procstat

import (
	"syscall"
	"time"
)

// CPU returns the processor time of all the process's threads, which a busy machine does not stretch as it does the clock.
func CPU() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
