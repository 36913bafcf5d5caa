package scenarios

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

var (
	stationSignalName = regexp.MustCompile(`^(.+)\.(?:(home|distant)\.(down|up)|(start)\.(down|up)\.[0-9]+)$`)
	sectionSignalName = regexp.MustCompile(`^(.+-.+)\.(down|up)\.[0-9]+$`)
)

// addedSignal returns the kind, direction and aspects of the signal that a station
// or a section adds under a name. A [[signal]] with that id moves it.
func (r *reader) addedSignal(name string) (signal world.Signal, found bool) {
	direction := func(word string) world.Direction { return map[string]world.Direction{"up": world.Up}[word] }
	if parts := stationSignalName.FindStringSubmatch(name); parts != nil && r.hasTracks(parts[1]) {
		signal = map[string]world.Signal{
			"home": {Kind: signaling.HomeSignal}, "start": {Kind: signaling.StartingSignal},
			"distant": {Kind: signaling.Distant, Aspects: signaling.FourAspect},
		}[parts[2]+parts[4]]
		signal.Direction = direction(parts[3] + parts[5])
		return signal, true
	}
	if parts := sectionSignalName.FindStringSubmatch(name); parts != nil {
		// A station's id may hold a hyphen too.
		for i, c := range parts[1] {
			if c == '-' && r.hasTracks(parts[1][:i]) && r.hasTracks(parts[1][i+1:]) {
				return world.Signal{Direction: direction(parts[2])}, true
			}
		}
	}
	return signal, false
}

func (r *reader) isAdded(name string) bool {
	_, found := r.addedSignal(name)
	return found
}

func (r *reader) hasTracks(station string) bool {
	i, found := r.stations.exact[station]
	return found && r.line.Stations[i].Tracks > 0
}

// movedEnd returns the position key of a listed signal that has moved one end of a station, if any has.
func (r *reader) movedEnd(id world.StationID, leaving world.Direction) (tomldoc.Value, bool) {
	station := r.stations.names[id]
	home, starting := fmt.Sprintf("%s.home.%s", station, leaving.Reverse()), fmt.Sprintf("%s.start.%s.", station, leaving)
	i, found := r.signals.exact[home]
	if !found {
		i = slices.IndexFunc(r.signals.names, func(name string) bool { return strings.HasPrefix(name, starting) && r.isAdded(name) })
	}
	if i < 0 {
		return tomldoc.Value{}, false
	}
	return r.signals.tables[i].Get("at"), true
}

// warnOfSecondSignal is for a home or starting signal that was probably meant to replace the station's own.
func (r *reader) warnOfSecondSignal(signal *world.Signal, kind tomldoc.Value) {
	const nearby = 1500 * unit.Metre
	at := signal.Direction.Odometer(signal.At)
	for _, y := range r.yards {
		enter, leave := signal.Direction.Span(y.from, y.to)
		station, own := r.stations.names[y.station], ""
		if signal.Kind == signaling.HomeSignal && at < enter && enter-at <= nearby {
			own = fmt.Sprintf("%s.home.%s", station, signal.Direction)
		} else if signal.Kind == signaling.StartingSignal && at > leave && at-leave <= nearby {
			track := [...]int{world.Down: 1, world.Up: r.line.Stations[y.station].Tracks}[signal.Direction]
			own = fmt.Sprintf("%s.start.%s.%d", station, signal.Direction, track)
		}
		if own != "" {
			kind.Warn(diagnosis.Say("station %s has a %s signal of its own, so %s is a second one, and sets no route",
				"駅 %s にはもともと%s信号機があるため、%s は二つ目となり、進路を構成しません", station, diagnosis.Term(signal.Kind), signal.ID),
				diagnosis.Say("to move the station's own, write id = %q", "駅の信号機を移すには、id = %q と書いてください", own))
			return
		}
	}
}
