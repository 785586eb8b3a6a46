// Package digest sums up what decides a city, so that two machines can tell whether they have the same one.
package digest

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"path"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/charset"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// Of returns 64 hexadecimal digits that stand for a list of strings.
func Of(parts ...string) string {
	hash := sha256.New()
	for _, part := range parts {
		fmt.Fprintf(hash, "%d:%s", len(part), part)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// Ask returns the fingerprint of something that a game may have supplied, or "" if it offers none.
func Ask(part any) string {
	known, ok := part.(interface{ Fingerprint() string })
	if !ok {
		return ""
	}
	return known.Fingerprint()
}

// OfFile sums up what a file says. For XML and JSON, its encoding, line ends, indentation and comments do not count.
func OfFile(name string, data []byte) string {
	switch strings.ToLower(path.Ext(name)) {
	case ".xml":
		data = xmlfile.Canonical(data)
	case ".json":
		data = bytes.TrimSpace(charset.Decode(data))
		var compact bytes.Buffer
		if json.Compact(&compact, data) == nil {
			data = compact.Bytes()
		}
	}
	return fmt.Sprintf("%x", sha256.Sum256(data))
}

// OfText sums up a text, whichever its line ends. It copies nothing, as a map may have gigabytes.
func OfText(text []byte) string {
	hash := sha256.New()
	for piece := range bytes.SplitSeq(bytes.TrimSpace(text), []byte("\r")) {
		hash.Write(piece)
	}
	return hex.EncodeToString(hash.Sum(nil))
}
