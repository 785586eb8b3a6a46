package district

import "github.com/sprawlgen/sprawl/internal/xmlfile"

// Massing is what a district asks of that generator.
type Massing struct{}

func readMassing(*xmlfile.Element) Massing { return Massing{} }
