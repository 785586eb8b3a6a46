//go:build !amd64 && !arm64

package kernel

func vectorSets() []Set { return nil }

func (s Set) run(*job) { panic("kernel: this processor lacks " + s.String()) }
