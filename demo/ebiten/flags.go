package main

import (
	"fmt"
	"io"

	"github.com/sprawlgen/sprawl/demo/internal/launch"
	sprawlebiten "github.com/sprawlgen/sprawl/plugin/ebiten"
)

// settings is the command line.
type settings struct {
	launch.Settings
	camera sprawlebiten.Camera
}

func parseFlags(args []string, stderr io.Writer) (s settings, err error) {
	flags := s.Flags("the character's feet", 600)
	flags.Float64Var(&s.camera.Zoom, "zoom", 16, "`pixels` a metre")
	flags.Float64Var(&s.camera.Turn, "turn", 0, "turn the view by some `degrees` clockwise")
	flags.BoolVar(&s.camera.TopDown, "top-down", false, "look straight down")
	err = flags.Read(args, stderr, "Walk through an endless city, isometric or from above.", s.check)
	return s, err
}

func (s *settings) check() error {
	switch { // written so that NaN fails
	case !(s.camera.Zoom >= sprawlebiten.MinZoom && s.camera.Zoom <= sprawlebiten.MaxZoom):
		return fmt.Errorf("--zoom must be from %g to %d, not %g", sprawlebiten.MinZoom, sprawlebiten.MaxZoom, s.camera.Zoom)
	case !(s.camera.Turn >= -360 && s.camera.Turn <= 360):
		return fmt.Errorf("--turn must be from -360 to 360, not %g", s.camera.Turn)
	}
	return nil
}
