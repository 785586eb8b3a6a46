package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/plugin/gltf"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// dresser builds plans in one draw from one style.
type dresser struct {
	chunkmesh.Wardrobe
	style *styles.Style
	seed  uint64
}

// loadStyle takes a name or a file. Commands call it before their slow work, so that a slip fails at once.
func (g *generationFlags) loadStyle(cmd *cobra.Command, name string) (dresser, error) {
	name = cmp.Or(name, styles.Default)
	wardrobe, warnings, err := chunkmesh.Load(g.mods, name)
	if printWarnings(cmd, warnings); err != nil {
		return dresser{}, err
	}
	style, err := wardrobe.Library.Style(name)
	return dresser{wardrobe, style, uint64(g.seed)}, err
}

// build returns a building and its nodes floor_0, floor_1, ... and roof. Its problems are reported under the label.
func (d dresser) build(cmd *cobra.Command, label string, p *plan.Plan, origin mesh.Vec3) (*builders.Building, []gltf.Node, error) {
	b, err := builders.Build(p, d.style.Draw(d.seed), builders.Options{Origin: origin})
	if err = cmp.Or(err, cmd.Context().Err()); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", label, err)
	}
	for _, diagnostic := range b.Diagnostics {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: warning: %v\n", label, diagnostic)
	}
	nodes := make([]gltf.Node, len(b.Pieces))
	for i := range b.Pieces {
		piece := &b.Pieces[i]
		for j := range piece.Leaves {
			piece.Leaves[j].AppendTo(&piece.Solid, &piece.Glass, 0)
		}
		nodes[i] = gltf.Node{Name: fmt.Sprint("floor_", piece.Level), Origin: origin, Meshes: []*mesh.Mesh{&piece.Solid, &piece.Glass}}
		if piece.Roof {
			nodes[i].Name = "roof"
		}
	}
	return b, nodes, nil
}
