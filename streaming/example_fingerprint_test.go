package streaming_test

import (
	"fmt"
	"io/fs"
	"log"
	"testing/fstest"

	"github.com/sprawlgen/sprawl/streaming"
)

// A host lets in only players who have its city.
func ExampleWorld_Fingerprint() {
	handshake := func(options streaming.Options) string {
		world, err := streaming.Open(options)
		if err != nil {
			log.Fatal(err)
		}
		defer world.Close()
		return world.Fingerprint()
	}
	// A game would have an embed.FS here.
	mod := fstest.MapFS{"districts/lanes.xml": {Data: []byte(`<District><Streets pattern="lanes"/><Fabric name="lauf"/></District>`)}}
	host := handshake(streaming.Options{Seed: 42, ModFS: []fs.FS{mod}})
	fmt.Println("on a slower machine:", host == handshake(streaming.Options{Seed: 42, ModFS: []fs.FS{mod}, Radius: 200, Workers: 1}))
	fmt.Println("without the mod:", host == handshake(streaming.Options{Seed: 42}))
	// Output:
	// on a slower machine: true
	// without the mod: false
}
