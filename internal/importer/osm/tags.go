package osm

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// trainKinds are the values of railway for track that is signalled as a railway is. The others are taken only if there is none.
var (
	trainKinds = []string{"rail", "narrow_gauge", "light_rail", "subway", "monorail", "preserved"}
	otherKinds = []string{"tram", "funicular", "miniature"}
)

// modes gives the key that marks a stop as being for each kind of track. It is train for the rest.
var modes = map[string]string{"light_rail": "light_rail", "subway": "subway", "monorail": "monorail", "tram": "tram", "funicular": "funicular"}

func (t tags) isTrack() bool {
	return (slices.Contains(trainKinds, t["railway"]) || slices.Contains(otherKinds, t["railway"])) && t["area"] != "yes"
}

func (t tags) namesRailMode() bool {
	for _, mode := range modes {
		if t[mode] == "yes" {
			return true
		}
	}
	return t["train"] == "yes"
}

// serves reports whether a station, a stop or a platform may be for a kind of track. One that names no mode may be for any.
func (t tags) serves(kind string) bool {
	mode := cmp.Or(modes[kind], "train")
	// A light railway's stops are as often marked for trains or trams.
	if t[mode] == "yes" || t["station"] == kind || kind == "light_rail" && (t["train"] == "yes" || t["tram"] == "yes") {
		return true
	}
	return !t.namesRailMode() && modes[t["station"]] == "" && t["bus"] != "yes" && (t["railway"] != "tram_stop" || kind == "tram" || kind == "light_rail")
}

func (t tags) isPlatform() bool {
	return t["railway"] == "platform" || t["railway"] == "platform_edge" || t["public_transport"] == "platform" && t.namesRailMode()
}

func (t tags) isStation() bool { return t["railway"] == "station" || t["railway"] == "halt" }

// isStop reports whether trains stop at a node that lies on the track.
func (t tags) isStop() bool {
	return t.isStation() || t["railway"] == "stop" || t["railway"] == "tram_stop" || t["public_transport"] == "stop_position"
}

// isUnderground is so that a platform is not given to the tracks above or below it.
func (t tags) isUnderground() bool {
	return t["tunnel"] == "yes" || t["location"] == "underground" || strings.HasPrefix(t["layer"], "-")
}

// isSiding takes in loops and crossovers, and isYard only track that passenger trains do not use.
func (t tags) isSiding() bool { return t["service"] != "" && t["usage"] != "main" }

func (t tags) isYard() bool { return t["service"] == "yard" || t["service"] == "spur" }

func (t tags) form() rawtrack.Form {
	switch t["railway"] {
	case "railway_crossing":
		return rawtrack.Diamond
	case "switch":
		slips := map[string]rawtrack.Form{"three_way": rawtrack.ThreeWay, "single_slip": rawtrack.SingleSlip, "double_slip": rawtrack.DoubleSlip}
		return cmp.Or(slips[t["railway:switch"]], rawtrack.PlainPoints)
	}
	return rawtrack.Unmarked
}

var speedText = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d+(?:[.,]\d+)?) *(km/h|kmh|kph|mph|)$`) })

// parseSpeed reads a limit in km/h or mph. Of several, as for different trains, it takes the lowest.
func parseSpeed(text string) (lowest unit.Speed, ok bool) {
	const kmPerMile = 1.609344
	lowestKMH := math.Inf(1)
	for item := range strings.SplitSeq(diagnosis.Fold(text), ";") {
		parts := speedText().FindStringSubmatch(strings.TrimSpace(item))
		if parts == nil {
			return 0, false
		}
		// The pattern lets through only numbers, and one too large for a float is refused below.
		kmh, _ := strconv.ParseFloat(strings.Replace(parts[1], ",", ".", 1), 64)
		if parts[2] == "mph" {
			kmh *= kmPerMile
		}
		lowestKMH = min(lowestKMH, kmh)
	}
	return rawtrack.KMH(lowestKMH)
}

// parseIncline reads a gradient in per cent, per mille or degrees.
func parseIncline(text string) (slope unit.Slope, ok bool) {
	number := strings.TrimRight(text, "%‰° ")
	value, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	switch mark := strings.TrimSpace(text[len(number):]); {
	case err != nil:
	case mark == "%":
		return rawtrack.Permille(10 * value)
	case mark == "‰" || value == 0:
		return rawtrack.Permille(value)
	case mark == "°" && math.Abs(value) < 90:
		return rawtrack.Permille(1000 * math.Tan(value*math.Pi/180))
	}
	return 0, false
}
