package citygpt

import (
	"encoding/json"
	"os"
)

var tune = struct {
	Floor, Shrink, Kernel, Gain, Front, Back, Tilt, TiltGain, MaxTilt, Leak, Near float64
	Keep                                                                          [3]float64
	T                                                                             map[string][2]float64
	Mode                                                                          string
}{Floor: 0.002, Keep: [3]float64{0.55, 0.5, 0.5}, Kernel: 0.7, Gain: 1, Front: 3, Back: 0.7, Tilt: 0.1, TiltGain: 0.15, MaxTilt: 1, Leak: 0.9, Near: 0.35, Shrink: 0.3, T: map[string][2]float64{"along": {.7, .5}, "depth": {.5, .4}, "snap": {.5, 1}, "turn": {.6, 1}, "length": {.7, .8}, "court": {1, 1}, "height": {1, .9}}}

func init() { _ = json.Unmarshal([]byte(os.Getenv("TUNE")), &tune) }

var Debug = map[string]int{}

func note(k *kind, token int) {
	if os.Getenv("DBG") == "" {
		return
	}
	Debug[k.name+string(rune('a'+max(-1, token-len(k.bins))+1))]++
}

func debugMark(b Building, behind bool) Building {
	if behind && os.Getenv("MARK") != "" {
		b.Height = 999
	}
	return b
}
