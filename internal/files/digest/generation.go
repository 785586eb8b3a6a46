package digest

import _ "embed" // for the hashes

//go:embed hashes.txt
var hashes []byte

// Generation stands for the code that makes a city, in a fork or a build with no version too. It sums up the recorded
// hashes of a sample city, which the tests of internal/portable/samebits hold to what the code makes.
var Generation = OfText(hashes)
