package gtfs

import (
	"math"

	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// coordinates are in degrees. They are both 0 if they are not known.
type coordinates struct{ latitude, longitude float64 }

func (c coordinates) isKnown() bool { return c != coordinates{} }

// toward returns how far east and north another place lies, in metres. Between neighbouring stations the earth is flat enough.
func (c coordinates) toward(other coordinates) (east, north float64) {
	const metresInDegree = 6_371_000 * math.Pi / 180
	east = math.Remainder(other.longitude-c.longitude, 360) * math.Cos((c.latitude+other.latitude)/2*math.Pi/180)
	return east * metresInDegree, (other.latitude - c.latitude) * metresInDegree
}

// distanceTo is 0 unless both are known.
func (c coordinates) distanceTo(other coordinates) unit.Length {
	if !c.isKnown() || !other.isKnown() {
		return 0
	}
	return metres(math.Hypot(c.toward(other)))
}

func (c coordinates) bearingTo(other coordinates) float64 { return math.Atan2(c.toward(other)) }

func metres(n float64) unit.Length { return unit.Length(math.Round(min(n, 1e8))) * unit.Metre }
