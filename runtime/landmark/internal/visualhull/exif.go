package visualhull

import (
	"bytes"
	"encoding/binary"
	"image"
)

// orientation returns how a JPEG's Exif data say that it is turned, from 1, which is upright, to 8. Cameras store a
// picture as the sensor lay, and package jpeg leaves it so.
func orientation(file []byte) int {
	rest, isJPEG := bytes.CutPrefix(file, []byte{0xff, 0xd8})
	for isJPEG && len(rest) >= 4 && rest[0] == 0xff {
		if tiff, found := bytes.CutPrefix(rest[4:], []byte("Exif\x00\x00")); found {
			return tiffOrientation(tiff)
		}
		rest = rest[min(2+int(binary.BigEndian.Uint16(rest[2:])), len(rest)):]
	}
	return 1
}

func tiffOrientation(tiff []byte) int {
	const tag, entrySize = 0x112, 12
	var order binary.ByteOrder = binary.BigEndian
	if bytes.HasPrefix(tiff, []byte("II")) {
		order = binary.LittleEndian
	}
	if len(tiff) < 8 || int64(order.Uint32(tiff[4:]))+2 > int64(len(tiff)) {
		return 1
	}
	directory := tiff[order.Uint32(tiff[4:]):]
	for left, entries := order.Uint16(directory), directory[2:]; left > 0 && len(entries) >= entrySize; left, entries = left-1, entries[entrySize:] {
		if order.Uint16(entries) == tag {
			return int(order.Uint16(entries[8:]))
		}
	}
	return 1
}

// upright undoes an orientation.
func upright(stored *image.Gray, orientation int) *image.Gray {
	if orientation < 2 || orientation > 8 {
		return stored
	}
	size, transposed := stored.Rect.Size(), orientation > 4
	mirrored, flipped := (orientation-1)%4 == 1 || (orientation-1)%4 == 2, (orientation-1)%4 >= 2
	if transposed {
		size.X, size.Y = size.Y, size.X
	}
	out := image.NewGray(image.Rectangle{Max: size})
	for i := range out.Pix {
		x, y := i%size.X, i/size.X
		if mirrored {
			x = size.X - 1 - x
		}
		if flipped {
			y = size.Y - 1 - y
		}
		if transposed {
			x, y = y, x
		}
		out.Pix[i] = stored.Pix[y*stored.Stride+x]
	}
	return out
}
