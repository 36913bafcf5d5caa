package track

// ID numbers the tracks of a graph.
type ID int32

// Track is a length of plain track.
type Track struct {
	Name string
}

// Heading is the way that something runs along one track.
type Heading uint8

// Forward is from a track's From end to its To end.
const (
	Forward Heading = iota
	Backward
)

// Step is a track, taken one way.
type Step struct {
	Track   ID
	Heading Heading
}

// Reverse returns the same track, taken the other way.
func (s Step) Reverse() Step { return Step{s.Track, 1 - s.Heading} }

// End is one end of a track. It is named by the step that arrives there.
type End Step

// From returns the end of a track at offset 0.
func From(id ID) End { return End{id, Backward} }

// To returns the end of a track at its full length.
func To(id ID) End { return End{id, Forward} }

// leaving returns the step that sets out from an end.
func (e End) leaving() Step { return Step(e).Reverse() }
