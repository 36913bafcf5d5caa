package gtfs

import "github.com/heisoku-sim/heisoku/signaling/unit"

// measure is how a distance was found. A later one is better.
type measure int

const (
	byTime measure = iota
	byCoordinates
	byShape
	byFeed
)

var measures = [...]string{byCoordinates: "estimated: the straight lines between the stops", byShape: "along the feed's shapes", byFeed: "the feed's own distance"}

// longestDetour returns how long a way by other stations may be, and still be the way of a train that runs a distance without a stop.
func longestDetour(direct unit.Length, by measure) unit.Length {
	const slack = 100 * unit.Metre
	if by >= byShape {
		return direct*5/4 + slack
	}
	// A railway winds, but the other two sides of a triangle are nearly twice the third.
	return direct*7/4 + slack
}
