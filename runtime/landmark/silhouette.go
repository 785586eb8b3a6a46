package landmark

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/visualhull"
)

// Silhouette is the shape in a picture, cropped and scaled to 256 pixels. It never changes. In JSON it is a PNG in base64.
type Silhouette struct {
	name    string
	picture *visualhull.Picture
}

// ReadSilhouette reads a file as DecodeSilhouette does.
func ReadSilhouette(path string) (*Silhouette, error) {
	data, err := assetfs.Loose(path).Read(visualhull.MaxBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot read the picture: %w", path, err)
	}
	return DecodeSilhouette(path, data)
}

// DecodeSilhouette reads a PNG or JPEG of up to 4096 pixels a side, in colour or grey. Its dark pixels are the shape; on
// a transparent ground, a light shape will do. Errors, now and later, call it by name.
func DecodeSilhouette(name string, data []byte) (*Silhouette, error) {
	picture, err := visualhull.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &Silhouette{name, picture}, nil
}

// Image returns the shape, black on white.
func (s *Silhouette) Image() image.Image { return s.picture.Image() }

// MarshalJSON implements json.Marshaler.
func (s *Silhouette) MarshalJSON() ([]byte, error) {
	if s.picture == nil {
		return nil, errors.New("the silhouette was never read")
	}
	return json.Marshal(s.picture.Store())
}

// UnmarshalJSON implements json.Unmarshaler.
func (s *Silhouette) UnmarshalJSON(text []byte) (err error) {
	var data []byte
	if err = json.Unmarshal(text, &data); err != nil {
		err = errors.New("it must be a PNG in base64, as `sprawl landmark` writes it")
	} else {
		s.name = "a stored silhouette"
		s.picture, err = visualhull.Restore(data)
	}
	if err != nil {
		return faultf("silhouettes", "has one that cannot be read: %v", err)
	}
	return nil
}
