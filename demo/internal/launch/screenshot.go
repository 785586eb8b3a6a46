package launch

import (
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/sprawlgen/sprawl/internal/tool/cli"
)

// ScreenshotName returns a new name in the working folder.
func ScreenshotName() string { return time.Now().Format("sprawl-20060102-150405.000.png") }

// SaveScreenshot opens the file before it calls take, so that a bad path fails at once.
func SaveScreenshot(path string, take func() (image.Image, error)) error {
	err := cli.WriteFile(path, func(w io.Writer) error {
		picture, err := take()
		if err != nil {
			return err
		}
		return encoderFor(path)(w, picture)
	})
	if err == nil {
		fmt.Fprintln(os.Stderr, "Saved", path)
	}
	return err
}

// encoderFor returns nil for an ending that is not a picture's.
func encoderFor(path string) func(io.Writer, image.Image) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return png.Encode
	case ".jpg", ".jpeg":
		return func(w io.Writer, picture image.Image) error {
			return jpeg.Encode(w, picture, &jpeg.Options{Quality: 88})
		}
	}
	return nil
}
