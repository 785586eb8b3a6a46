package citygpt

import (
	"encoding/json"
	"os"
)

var tune = struct {
	Floor, Shrink, Kernel float64
	Keep                  [3]float64
	T                     map[string][2]float64
	Mode                  string
}{Floor: 0.002, Keep: [3]float64{0.55, 0.5, 0.5}, Kernel: 0.7, T: map[string][2]float64{"along": {1, .7}, "depth": {.8, .6}, "snap": {.7, 1}, "turn": {.75, 1}, "length": {.9, 1}, "court": {1, 1}, "height": {1, .9}}}

func init() { _ = json.Unmarshal([]byte(os.Getenv("TUNE")), &tune) }

var Debug = map[string]int{}

func note(k *kind, token int) {
	if os.Getenv("DBG") == "" {
		return
	}
	Debug[k.name+string(rune('a'+max(-1, token-len(k.bins))+1))]++
}
