// Package procstat says how much of the machine this process has used.
package procstat

import (
	"fmt"
	"os"
	"runtime"
	"strings"
)

// Resident returns the bytes of memory that the process has resident, now and at most so far. Outside Linux both are
// what Go has reserved, which leaves out ONNX Runtime.
func Resident() (now, peak int64) {
	status, _ := os.ReadFile("/proc/self/status")
	kilobytes := func(name string) (n int64) {
		_, rest, _ := strings.Cut(string(status), name)
		_, _ = fmt.Sscan(rest, &n)
		return n
	}
	if now, peak = kilobytes("VmRSS:")<<10, kilobytes("VmHWM:")<<10; now > 0 {
		return now, peak
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.Sys - stats.HeapReleased), int64(stats.Sys)
}
