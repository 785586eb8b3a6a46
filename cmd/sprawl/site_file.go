package main

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/jsonfile"
	"github.com/sprawlgen/sprawl/runtime/site"
)

const (
	sitesVersion     = 1
	largestSitesFile = 128 << 20
)

type sitesFile struct {
	Version int               `json:"version"`
	Sites   []*site.Site      `json:"sites"`
	Legend  map[string]string `json:"legend"`
}

func writeSites(w io.Writer, sites []*site.Site) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(sitesFile{sitesVersion, sites, site.Legend()})
}

// readSite returns one site of a file, counted from 1.
func readSite(path string, pick int) (*site.Site, error) {
	data, err := assetfs.Loose(path).Read(largestSitesFile)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var file sitesFile
	doc := jsonfile.New(path, data)
	_ = json.Unmarshal(doc.Text, &file) // for the version; Decode says what else is wrong
	if file.Version > sitesVersion {
		return nil, fmt.Errorf("%s: it has version %d, and this Sprawl reads %d", path, file.Version, sitesVersion)
	}
	doc.Lenient = true // only the tiles matter
	if err := doc.Decode(&file); err != nil {
		return nil, err
	}
	if pick < 1 || pick > len(file.Sites) || file.Sites[pick-1] == nil {
		return nil, fmt.Errorf("%s: it holds %s, and none is number %d", path, counted(len(file.Sites), "site"), pick)
	}
	return file.Sites[pick-1], nil
}
