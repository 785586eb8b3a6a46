package clock

import (
	"syscall"
	"time"
	"unsafe"
)

var (
	kernel    = syscall.NewLazyDLL("kernel32.dll")
	counter   = kernel.NewProc("QueryPerformanceCounter").Addr()
	perSecond = query(kernel.NewProc("QueryPerformanceFrequency").Addr())
)

// query cannot fail on any Windows that Go runs on. Unlike a Proc's Call, it allocates nothing.
func query(function uintptr) (value int64) {
	_, _, _ = syscall.SyscallN(function, uintptr(unsafe.Pointer(&value)))
	return value
}

func now() time.Duration {
	ticks := query(counter)
	return time.Duration(ticks/perSecond)*time.Second + time.Duration(ticks%perSecond)*time.Second/time.Duration(perSecond)
}
