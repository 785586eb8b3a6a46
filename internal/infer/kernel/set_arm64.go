package kernel

func vectorSets() []Set { return []Set{NEON} }

func (Set) run(j *job) { runNEON(j) }

//go:noescape
func runNEON(j *job)
