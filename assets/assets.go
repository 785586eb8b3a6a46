// Package assets embeds the default styles, plans, districts and models. Mods are layered over them.
package assets

import "embed"

// FS holds the folders beside this file.
//
//go:embed */*
var FS embed.FS
