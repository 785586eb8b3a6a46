package realmap

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// xmlObject is a node, way, relation or the bounds.
type xmlObject struct {
	ID      int64   `xml:"id,attr"`
	Action  string  `xml:"action,attr"`
	Visible string  `xml:"visible,attr"`
	Lon     float64 `xml:"lon,attr"`
	Lat     float64 `xml:"lat,attr"`
	MinLon  float64 `xml:"minlon,attr"`
	MinLat  float64 `xml:"minlat,attr"`
	MaxLon  float64 `xml:"maxlon,attr"`
	MaxLat  float64 `xml:"maxlat,attr"`
	Tags    []struct {
		Key   string `xml:"k,attr"`
		Value string `xml:"v,attr"`
	} `xml:"tag"`
	Nodes   []xmlReference `xml:"nd"`
	Members []xmlReference `xml:"member"`
}

type xmlReference struct {
	Ref  int64  `xml:"ref,attr"`
	Type string `xml:"type,attr"`
	Role string `xml:"role,attr"`
}

// readOSMXML streams the file, since a tree of a whole city would not fit in memory.
func readOSMXML(text []byte) (source, error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	o := newOSMFile()
	for {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		if start, ok := token.(xml.StartElement); ok {
			err = o.addElement(decoder, start)
		}
		if errors.Is(err, io.EOF) {
			return o.source(), nil
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return source{}, lineError{syntax.Line, "not valid XML: " + syntax.Msg}
		}
		if number, ok := errors.AsType[*strconv.NumError](err); ok {
			return source{}, lineError{line, fmt.Sprintf("%q is not a number", number.Num)}
		}
		if err != nil {
			return source{}, lineError{line, err.Error()}
		}
	}
}

func (o *osmFile) addElement(decoder *xml.Decoder, start xml.StartElement) error {
	kind := start.Name.Local
	if kind != "node" && kind != "way" && kind != "relation" && kind != "bounds" {
		return nil
	}
	var x xmlObject
	// Editors keep deleted objects in the file.
	if err := decoder.DecodeElement(&x, &start); err != nil || x.Action == "delete" || x.Visible == "false" {
		return err
	}
	t := tags{}
	for _, tag := range x.Tags {
		t[tag.Key] = strings.TrimSpace(tag.Value)
	}
	switch kind {
	case "bounds":
		o.bounds = &geom.Box{Min: geom.V(x.MinLon, x.MinLat), Max: geom.V(x.MaxLon, x.MaxLat)}
	case "node":
		o.addNode(x.ID, geom.V(x.Lon, x.Lat), t)
	case "way":
		nodes := make([]int64, len(x.Nodes))
		for i, node := range x.Nodes {
			nodes[i] = node.Ref
		}
		o.addWay(x.ID, nodes, t)
	case "relation":
		var members []member
		for _, m := range x.Members {
			if m.Type == "way" {
				members = append(members, member{m.Ref, m.Role == "inner"})
			}
		}
		o.addRelation(x.ID, members, t)
	}
	return nil
}
