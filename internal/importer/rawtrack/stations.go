package rawtrack

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

type station struct {
	id, name  string
	platforms []*platform
}

// platform is a platform of the layout. A station has one at most on each track.
type platform struct {
	Platform
	station *station
	track   *track
	number  int
	// guessed is set if the file gives only a place at which trains stop.
	guessed     bool
	numberKnown bool
}

const (
	// shortestPlatform takes one vehicle.
	shortestPlatform = 20 * unit.Metre
	usualPlatform    = 200 * unit.Metre
	// widestGap is how far apart two parts of one platform may be.
	widestGap = 50 * unit.Metre
	// highestNumber is that of a layout's platforms.
	highestNumber = 999
	// mostOnTrack is more halts than any line has between two sets of points. The search for a way slows with their square.
	mostOnTrack = 200
)

// gatherStations makes the platforms of each track, and a station of those that share a name.
func (n *network) gatherStations() {
	var platforms []*platform
	longest := map[Origin]unit.Length{}
	for _, t := range n.tracks {
		slices.SortStableFunc(t.Platforms, func(a, b Platform) int { return cmp.Or(cmp.Compare(a.Station, b.Station), cmp.Compare(a.From, b.From)) })
		for _, part := range t.Platforms {
			longest[part.Origin] = max(longest[part.Origin], part.Length())
		}
		for rest := t.Platforms; len(rest) > 0; {
			count := 1
			for count < len(rest) && rest[count].Station == rest[0].Station {
				count++
			}
			if p := t.platformOf(rest[:count]); p != nil {
				platforms = append(platforms, p)
			}
			rest = rest[count:]
		}
	}
	named := map[string]*station{}
	for _, p := range platforms {
		p.station = cmp.Or(named[p.Station], &station{name: p.Station})
		switch {
		case !p.guessed && 4*p.Length() < longest[p.Origin]:
			// It is the tip of a platform that reaches beyond the points of the track that it serves.
		case p.Length() < shortestPlatform || len(p.station.platforms) == highestNumber || len(p.track.platforms) == mostOnTrack:
			n.Add(p.Origin, diagnosis.Say("there is no room here for a platform of %s, so it is left out", "%s のホームを置く余地がないため、除きました", diagnosis.Quote(p.Station)),
				diagnosis.Say("check where trains stop", "停車位置を確認してください"))
		default:
			if named[p.Station] == nil {
				named[p.Station], n.stations = p.station, append(n.stations, p.station)
			}
			p.station.platforms, p.track.platforms = append(p.station.platforms, p), append(p.track.platforms, p)
		}
	}
	for _, s := range n.stations {
		s.numberPlatforms()
	}
}

// platformOf makes one of all that the file has for a station on a track, in order. It is nil if they amount to none.
func (t *track) platformOf(parts []Platform) (p *platform) {
	var longest, run Platform
	number := ""
	for i, part := range parts {
		if i == 0 || part.From > run.To+widestGap || run.Length() == 0 {
			run = part
		} else if part.Length() > 0 {
			run.To = max(run.To, part.To)
		}
		if run.Length() > longest.Length() {
			longest = run
		}
		if numbersOf(part.Number) != nil {
			number = cmp.Or(number, part.Number)
		}
	}
	stop := slices.IndexFunc(parts, func(part Platform) bool { return part.Length() == 0 })
	switch {
	case longest.Length() >= shortestPlatform:
		p = &platform{Platform: longest, track: t}
	case stop >= 0:
		p = &platform{Platform: parts[stop], track: t, guessed: true}
		p.Span = t.platformAround(p.From)
	default:
		return nil
	}
	p.Number = cmp.Or(number, t.Name)
	return p
}

// platformAround finds room for a platform at a place, clear of points and in rear of the next signal each way.
func (t *track) platformAround(at unit.Length) Span {
	room := Span{t.foul[world.Up], t.Length - t.foul[world.Down]}
	for _, s := range t.signals {
		switch {
		case !s.isMain():
		case s.Direction == world.Down && s.At >= at:
			room.To = min(room.To, s.At-signaling.StopShort)
		case s.Direction == world.Up && s.At <= at:
			room.From = max(room.From, s.At+signaling.StopShort)
		}
	}
	from := max(min(at-usualPlatform/2, room.To-usualPlatform), room.From)
	return Span{from, min(from+usualPlatform, room.To)}
}

// platformNumber finds the digits in a name such as "3", "3a" or "Gleis 7". A longer name, such as "tr_12_4", is an id.
var platformNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:\pL+[ .]+)?(\d{1,3}) ?\pL{0,2}$`) })

// numbersOf returns the numbers in a text. An island platform has two, as in "3;4".
func numbersOf(text string) (numbers []int) {
	for _, part := range strings.FieldsFunc(diagnosis.Fold(text), func(r rune) bool { return strings.ContainsRune(";,/&・", r) }) {
		if found := platformNumber().FindStringSubmatch(strings.TrimSpace(part)); found != nil {
			if number, _ := strconv.Atoi(found[1]); number > 0 {
				numbers = append(numbers, number)
			}
		}
	}
	return numbers
}

// numberPlatforms keeps the file's numbers where it can, and gives the rest the lowest that are free.
func (s *station) numberPlatforms() {
	taken := map[int]bool{}
	// Those with a number of their own come first. The file does not say which side of an island has which.
	for _, isIsland := range []bool{false, true} {
		for _, p := range s.platforms {
			numbers := numbersOf(p.Number)
			if i := slices.IndexFunc(numbers, func(number int) bool { return !taken[number] }); i >= 0 && isIsland == (len(numbers) > 1) {
				p.number, p.numberKnown, taken[numbers[i]] = numbers[i], !isIsland, true
			}
		}
	}
	free := 1
	for _, p := range s.platforms {
		for p.number == 0 {
			if !taken[free] {
				p.number = free
			}
			free++
		}
	}
	slices.SortFunc(s.platforms, func(a, b *platform) int { return cmp.Compare(a.number, b.number) })
}
