package district

import "github.com/sprawlgen/sprawl/internal/xmlfile"

// Housing is what a district asks of that generator.
type Housing struct{}

func readHousing(*xmlfile.Element) Housing { return Housing{} }
