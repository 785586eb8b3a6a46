package geom

// Groups are disjoint sets of the numbers below their length.
type Groups[N int | int32] []N

// NewGroups puts each number in a group of its own.
func NewGroups[N int | int32](count int) Groups[N] {
	g := make(Groups[N], count)
	for i := range g {
		g[i] = N(i)
	}
	return g
}

// Of returns the member that stands for i's group.
func (g Groups[N]) Of(i N) N {
	for g[i] != i {
		g[i] = g[g[i]]
		i = g[i]
	}
	return i
}

// Join puts i's group into k's.
func (g Groups[N]) Join(i, k N) { g[g.Of(i)] = g.Of(k) }
