package main

/*
#include <time.h>

static long long threadNanoseconds(void) {
	struct timespec t;
	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t);
	return t.tv_sec * 1000000000LL + t.tv_nsec;
}
*/
import "C"

import "time"

// threadTime is the processor time that this thread has used, which a busy machine does not stretch.
func threadTime() time.Duration { return time.Duration(C.threadNanoseconds()) }
