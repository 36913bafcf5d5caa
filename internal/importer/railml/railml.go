// Package railml imports the infrastructure in a file of railML 2.
package railml

import (
	"cmp"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/rawtrack"
	"github.com/heisoku-sim/heisoku/internal/importer/trackfile"
)

// mostBytes bounds a file, once any gzip, bzip2 or zip is undone.
const mostBytes = 128 << 20

type element = trackfile.Element

// reader makes raw track of a file. What railML calls up, toward a higher pos, is down in a layout.
type reader struct {
	notes *draft.Notes
	rawtrack.Doubts
	railway *rawtrack.Railway
	tracks  []*element
	// stations gives the name of each operational point by its id, and stopless has those at which no passenger train stops.
	stations map[string]string
	stopless map[string]bool
	// usualSpeeds gives the limit of each group of attributes by its id.
	usualSpeeds map[string]*element
	// names counts the signals, points and tracks that have each name.
	names       map[[2]string]int
	connections []connection
	minor       []rawtrack.Origin
	// objects counts the elements that have an id or a place, and parts all of them.
	objects, parts int
}

// Import returns a layout for an infrastructure, and warnings about it. The name stands in messages.
func Import(name string, r io.Reader) (text []byte, warnings diagnosis.Problems, err error) {
	notes := &draft.Notes{File: name}
	x := &reader{
		notes: notes, railway: &rawtrack.Railway{Format: "railML 2"},
		stations: map[string]string{}, stopless: map[string]bool{}, usualSpeeds: map[string]*element{}, names: map[[2]string]int{},
	}
	data, ok := trackfile.Read(notes, r, mostBytes)
	if ok {
		data, ok = trackfile.Text(notes, data)
	}
	if ok && !trackfile.Begins(data, "<") {
		x.refuse(1)
	} else if ok && trackfile.XML(notes, data, x.choose, x.keep) {
		x.build()
	}
	return rawtrack.Layout(x.railway, notes)
}

func (x *reader) refuse(line int) {
	x.notes.Fail(line, diagnosis.Say("it is not railML", "railML ではありません"), diagnosis.Say("give a file of railML 2 that has an infrastructure", "infrastructure のある railML 2 のファイルを指定してください"))
}

func (x *reader) choose(e *element, depth int) trackfile.Choice {
	switch name := e.Name; {
	case depth == 0 && !strings.EqualFold(name, "railml") && name != "infrastructure":
		x.refuse(e.Line)
	case depth == 0 && strings.HasPrefix(e.Get("version"), "3") || name == "functionalInfrastructure":
		x.notes.Fail(e.Line, diagnosis.Say("it is railML 3, which describes track in another way", "railML 3 のファイルで、線路の表し方が異なります"), diagnosis.Say("export it as railML 2", "railML 2 で出力してください"))
	case depth == 0 || name == "infrastructure" || name == "tracks" || name == "operationControlPoints" || name == "infraAttrGroups":
		return trackfile.Enter
	case name == "track" || name == "ocp" || name == "infraAttributes" || name == "metadata":
		return trackfile.Keep
	}
	return trackfile.Skip
}

func (x *reader) keep(e *element) {
	x.count(e)
	switch e.Name {
	case "track":
		x.tracks = append(x.tracks, e)
	case "ocp":
		x.stations[e.Get("id")] = cmp.Or(e.Get("name"), e.Get("code"), e.Get("abbrevation"))
		kind := e.First("propOperational").Get("operationalType")
		x.stopless[e.Get("id")] = kind != "" && kind != "station" && kind != "stoppingPoint"
	case "infraAttributes":
		x.usualSpeeds[e.Get("id")] = e.First("speeds", "speed")
	case "metadata":
		x.railway.Credit = diagnosis.Shorten(e.First("rights").Text(), 1000)
	}
}

// count notes the name of everything in an element, and holds the file to the limit on objects.
func (x *reader) count(e *element) {
	if e.Get("id") != "" || e.Get("pos") != "" || e.Name == "track" {
		x.objects++
	}
	x.parts++
	// An object has a few parts that are no objects, such as its coordinates.
	const partsOfObject = 5
	if !rawtrack.HasRoom(x.notes, max(x.objects, x.parts/partsOfObject)) {
		return
	}
	for _, key := range []string{"name", "code"} {
		if name := e.Get(key); name != "" {
			x.names[[2]string{e.Name + key, name}]++
		}
	}
	for _, child := range e.Children {
		x.count(child)
	}
}

func (x *reader) build() {
	for _, track := range x.tracks {
		x.addTrack(track)
	}
	x.connect()
	if x.minor != nil {
		x.MinorSignals(x.minor[0], len(x.minor))
	}
	x.Tell(x.notes)
}

// nameOf returns the name or the code of an element if no other of its kind shares that, and otherwise its id.
func (x *reader) nameOf(e *element) string {
	for _, key := range []string{"name", "code"} {
		if x.names[[2]string{e.Name + key, e.Get(key)}] == 1 {
			return e.Get(key)
		}
	}
	return cmp.Or(e.Get("id"), e.Get("name"))
}

func originOf(e *element) rawtrack.Origin {
	return rawtrack.Origin{ID: strings.TrimSpace(e.Name + " " + cmp.Or(e.Get("id"), e.Get("name"))), Line: e.Line}
}

// numberIn reads an attribute, and reports whether it is a number.
func numberIn(e *element, key string) (float64, bool) {
	value, err := strconv.ParseFloat(e.Get(key), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}

// number is numberIn, with a warning that what depends on the attribute is left out.
func (x *reader) number(e *element, key string) (float64, bool) {
	value, ok := numberIn(e, key)
	if !ok {
		cause := diagnosis.Say("its %s is %s, which is not a number, so that is left out", "%s（%s）が数値ではないため、除きました", key, diagnosis.Quote(e.Get(key)))
		if e.Get(key) == "" {
			cause = diagnosis.Say("it has no %s, so it is left out", "%s がないため、除きました", key)
		}
		x.Add(originOf(e), cause, diagnosis.Say("write it like 1250.5", "1250.5 のように書いてください"))
	}
	return value, ok
}

// isOutOfUse reports whether an element is marked as closed for good.
func isOutOfUse(e *element) bool {
	state := e.First("states", "state")
	status := state.Get("status")
	return state.Get("startDateTime")+state.Get("endDateTime")+state.Get("operatingPeriodRef") == "" &&
		(state.Get("disabled") == "true" || status == "closed" || status == "disabled")
}
