package streaming

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"sync"

	"github.com/sprawlgen/sprawl/internal/files/digest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

// layoutMemo remembers the network's recent layouts. Saving a district file makes a new planner, and with this it
// costs no inference unless the edit changes what the network is asked.
type layoutMemo struct {
	city.Layout
	mu            sync.Mutex
	recent, older map[[sha256.Size]byte][]byte // results as JSON, so that no caller shares memory with another
}

const memoGeneration = 128

func newLayoutMemo(model city.Layout) *layoutMemo {
	return &layoutMemo{Layout: model, recent: map[[sha256.Size]byte][]byte{}}
}

func (m *layoutMemo) Generate(ctx context.Context, request layout.Request) (result layout.Result, err error) {
	text, err := json.Marshal(struct {
		layout.Request
		Progress struct{} // hides the request's callback
	}{Request: request})
	if err != nil {
		return m.Layout.Generate(ctx, request) // which says what is wrong with it
	}
	key := sha256.Sum256(text)
	m.mu.Lock()
	saved := m.recent[key]
	if saved == nil {
		saved = m.older[key]
	}
	m.mu.Unlock()
	if saved != nil {
		err = json.Unmarshal(saved, &result)
	} else if result, err = m.Layout.Generate(ctx, request); err == nil {
		saved, err = json.Marshal(result)
	}
	if err == nil {
		m.remember(key, saved)
	}
	return result, err
}

// Fingerprint is the network's, as remembering changes no layout.
func (m *layoutMemo) Fingerprint() string { return digest.Ask(m.Layout) }

func (m *layoutMemo) remember(key [sha256.Size]byte, result []byte) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.recent) >= memoGeneration {
		m.older, m.recent = m.recent, map[[sha256.Size]byte][]byte{}
	}
	m.recent[key] = result
}
