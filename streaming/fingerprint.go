package streaming

import "github.com/sprawlgen/sprawl/internal/files/digest"

// Fingerprint returns 64 hexadecimal digits that stand for all that decides the city, for a multiplayer handshake:
// Sprawl's generators, the seed, district, map and style, what was read of the assets and the mods, and the provider
// that runs the networks. Two worlds on the built-in engine that have the same one have the same city, on any platform.
//
// It changes with a Reload that changes any of that, and when a GPU fails. What a Store holds is not in it, and a Source
// counts only through a Fingerprint method like this one, which a [city.Planner] has.
func (w *World) Fingerprint() string {
	e := w.loader.current.Load()
	return digest.Of(digest.Ask(e.unsaved), e.wardrobe.Fingerprint())
}
