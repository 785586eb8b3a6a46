package tiles

// The features of a site, as indices into Features and Levels.
const (
	Parks       = iota // areas of lawn and trees, joined side to side, of at least SmallestPark tiles
	LargestPark        // in tiles
	Units              // flats on one storey
	Carbon             // 1 for a tile of lawn and 4 for one of trees
	Privacy            // the percentage of the flats' outer walls that are not overlooked
	FeatureCount
)

// FeatureNames are as in JSON.
var FeatureNames = [FeatureCount]string{"parks", "largestPark", "units", "carbon", "privacy"}

const (
	// SmallestPark is in tiles.
	SmallestPark = 4
	sightLine    = 4 // how many tiles ahead a building still overlooks a window
)

var carbonOf = [Categories]int{Lawn: 1, Trees: 4}

// Features are the measures of a site.
type Features [FeatureCount]int

// Features measures a sketch.
func (s *Sketch) Features() Features {
	var t Tally
	for i := range Inner {
		t.Add(s[InnerCell(i)])
	}
	return t.Features
}

// Used returns the share of the tiles within the border that are not empty.
func (s *Sketch) Used() float64 {
	used := Inner
	for _, c := range s {
		if c == Empty {
			used--
		}
	}
	return float64(used) / Inner
}

// Levels holds 0, 1 or 2 for each feature: low, medium or high.
type Levels [FeatureCount]int

// Any in place of a level leaves that feature to chance.
const Any = -1

// Prompts is the number of different Levels.
const Prompts = 243

// LevelNames are as in JSON.
var LevelNames = [3]string{"low", "medium", "high"}

// Index numbers the levels from 0 to Prompts-1.
func (l Levels) Index() (index int) {
	for _, level := range l {
		index = 3*index + level
	}
	return index
}

// LevelsAt is the inverse of Index.
func LevelsAt(index int) (l Levels) {
	for f := FeatureCount - 1; f >= 0; f-- {
		l[f], index = index%3, index/3
	}
	return l
}

// Ranges are the least and greatest value of each feature in an archive.
type Ranges struct {
	Min Features `json:"min"`
	Max Features `json:"max"`
}

// Bin says which of so many equal parts of a feature's range a value falls in. Values beyond it take the nearest.
func (r *Ranges) Bin(feature, value, parts int) int {
	return max(0, min(parts-1, parts*(value-r.Min[feature])/max(1, r.Max[feature]-r.Min[feature])))
}

// Levels says in which third of its range each feature lies.
func (r *Ranges) Levels(features Features) (l Levels) {
	for f, value := range features {
		l[f] = r.Bin(f, value, 3)
	}
	return l
}
