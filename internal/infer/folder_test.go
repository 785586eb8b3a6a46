package infer_test

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// movable is a session that says it runs wherever it is told.
type movable struct {
	infer.Session
	on *infer.Provider
}

func (m movable) Provider() infer.Provider { return *m.on }

func TestTheFingerprintTellsWhereTheNetworksHaveRun(t *testing.T) {
	var on infer.Provider
	infer.WrapSessions(t, func(_ infer.Model, s infer.Session) infer.Session { return movable{s, &on} })
	seen := map[string]bool{}
	for _, history := range [][2]infer.Provider{
		{infer.CPU, infer.CPU}, {infer.ONNXRuntime, infer.ONNXRuntime}, {infer.WebGPU, infer.WebGPU}, {infer.WebGPU, infer.CPU},
	} {
		on = history[0]
		networks, err := city.OpenNetworks(nil, "cpu")
		must(t, err)
		planner := citytest.Planner(t, city.Options{Networks: networks})
		on = history[1]
		if seen[planner.Fingerprint()] {
			t.Errorf("networks that began on %s and are on %s have the fingerprint of others", history[0], history[1])
		}
		seen[planner.Fingerprint()] = true
		must(t, networks.Close())
	}
}
