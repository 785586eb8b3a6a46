package kernel

import "golang.org/x/sys/cpu"

func vectorSets() (found []Set) {
	if cpu.X86.HasAVX2 && cpu.X86.HasAVX512F {
		found = append(found, AVX512)
	}
	if cpu.X86.HasAVX2 {
		found = append(found, AVX2)
	}
	return found
}

func (s Set) run(j *job) {
	if s == AVX512 {
		runAVX512(j)
	} else {
		runAVX2(j)
	}
}

//go:noescape
func runAVX2(j *job)

//go:noescape
func runAVX512(j *job)
