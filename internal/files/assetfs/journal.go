package assetfs

import (
	"path"
	"slices"
	"strconv"
	"sync"

	"github.com/sprawlgen/sprawl/internal/files/digest"
)

// journal notes the files that are read through an FS.
type journal struct {
	mu      sync.Mutex
	entries []string
	read    []File
}

// embeddedSums spares each reload the summing of files that cannot change.
var embeddedSums sync.Map

func (j *journal) note(f File, data []byte) {
	if j == nil {
		return
	}
	var sum any
	if f.Layer.builtIn {
		sum, _ = embeddedSums.Load(f.Name)
	}
	if sum == nil {
		sum = digest.OfFile(f.Name, data)
	}
	if f.Layer.builtIn {
		embeddedSums.Store(f.Name, sum)
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	j.read = append(j.read, f)
	j.entries = append(j.entries, path.Base(f.Name), sum.(string)) // a file may give its name to what is in it
}

// noteReference tells apart two mods' pictures of one name, when a reader that has one already does not read it again.
func (j *journal) noteReference(f File) {
	if j == nil {
		return
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	j.entries = append(j.entries, strconv.Itoa(slices.Index(j.read, f)))
}

// Fingerprint sums up the files that have been read so far, in that order. Where they lie does not count, nor does a
// file that no reader asked for.
func (f *FS) Fingerprint() string {
	f.journal.mu.Lock()
	defer f.journal.mu.Unlock()
	return digest.Of(f.journal.entries...)
}

// Loose is the function of that name, for a file that counts in the fingerprint with all that it refers to.
func (f *FS) Loose(name string) File {
	file := Loose(name)
	file.Layer.journal = &f.journal
	return file
}
