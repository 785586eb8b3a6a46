package store

import (
	"errors"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// Storage keeps the files of one saved world, as a key-value store, a console's save data or a browser can. A name is
// plain ASCII, such as "city.json.gz" or "chunk/-1_2.json.gz", and the bytes are those that a folder would hold. No
// file is empty, and none is ever deleted.
//
// The methods are called from many goroutines at once, and may block. The store changes no bytes that it is given or
// has given, so neither side need copy them.
type Storage interface {
	// Read returns a whole file as the last finished Update left it. If there is none, the error wraps fs.ErrNotExist.
	Read(name string) ([]byte, error)
	// Update gives change a file's bytes, or nil if there is no file, and puts what it returns in their place. No
	// other Update of that name may come between, from any goroutine or process. The file is replaced whole or not at
	// all, and is safely kept when Update returns nil. If change fails, Update writes nothing and returns that error.
	// A transaction that has to start over may call change again. Change never calls the storage.
	Update(name string, change func(old []byte) ([]byte, error)) error
	// List returns the full names of the files that begin with a prefix, such as "chunk/", in any order.
	List(prefix string) ([]string, error)
}

// OpenStorage opens a saved world that lies in the game's own storage, which is empty for a new one.
func OpenStorage(storage Storage) (*Store, error) {
	if storage == nil {
		return nil, errors.New("store: a saved world needs a storage")
	}
	return openAt(storage, "")
}

func openAt(storage Storage, dir string) (*Store, error) {
	s := &Store{storage: storage, dir: dir, listeners: map[*func(city.Coord)]bool{}}
	_, _, err := s.City()
	if err != nil {
		return nil, err
	}
	return s, nil
}
