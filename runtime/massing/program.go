package massing

import (
	"fmt"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/jsonfile"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

const version = 1

// Program says which rooms a building has, and where it may stand.
type Program struct {
	// X, Y and Z are the sizes in metres of the grid's cells: from west to east, from south to north, and upwards.
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
	Z []float64 `json:"z"`
	// Blocked lists the cells outside the design space, as i, j and storey. Nothing is built above one either.
	Blocked [][3]int `json:"blocked,omitempty"`
	// FAR is the floor area over the grid's ground area.
	FAR float64 `json:"far"`
	// Ratios are each room type's share of the floor area. They add up to 1.
	Ratios map[string]float64 `json:"ratios"`
	Rooms  []Room             `json:"rooms"`
	// Doors are pairs of room ids. A pair on two storeys chains stairs or elevators; those in no such pair go on from
	// the ones below in the order of Rooms.
	Doors [][2]string `json:"doors"`
}

// Room is one room of a program.
type Room struct {
	ID     string `json:"id"`
	Type   string `json:"type"`   // corridor, restroom, stairs, elevator, office or mechanical
	Storey int    `json:"storey"` // 0 is the ground floor
}

// ReadFile reads a program from a file, as Read does.
func ReadFile(path string) (p *Program, warnings []error, err error) {
	data, err := assetfs.Loose(path).Read(xmlfile.MaxBytes)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return Read(path, data)
}

// Read parses and checks a program in JSON. The error and the warnings have the form "file:line: message".
func Read(file string, data []byte) (p *Program, warnings []error, err error) {
	var stored struct {
		Version int `json:"version"`
		Program
	}
	doc := jsonfile.New(file, data)
	doc.Lenient = true
	if err := doc.Decode(&stored); err != nil {
		return nil, doc.Warnings, err
	}
	_, fault := stored.brief()
	if stored.Version > version {
		fault = jsonfile.Faultf("version", "is %d, and this Sprawl reads up to %d", stored.Version, version)
	}
	if fault != nil {
		return nil, doc.Warnings, doc.Locate(fault)
	}
	return &stored.Program, doc.Warnings, nil
}
