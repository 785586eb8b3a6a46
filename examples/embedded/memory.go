package main

import (
	"io/fs"
	"strings"
	"sync"
)

// memory is the least that a store.Storage can be. A real one would use its database's transactions for the lock.
type memory struct {
	mu    sync.Mutex
	files map[string][]byte
}

func (m *memory) Read(name string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	data, found := m.files[name]
	if !found {
		return nil, fs.ErrNotExist
	}
	return data, nil
}

func (m *memory) Update(name string, change func(old []byte) ([]byte, error)) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	data, err := change(m.files[name])
	if err == nil {
		m.files[name] = data
	}
	return err
}

func (m *memory) List(prefix string) (names []string, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for name := range m.files {
		if strings.HasPrefix(name, prefix) {
			names = append(names, name)
		}
	}
	return names, nil
}
