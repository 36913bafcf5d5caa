package world

import (
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// SectionInfo describes the line between two stations with tracks.
type SectionInfo struct {
	// Name is as in "A-B".
	Name string
	// Stations is indexed by relay.End. One is None for an outer section.
	Stations    [2]StationID
	From, To    unit.Length
	SingleTrack bool
	// Network is its direction circuit. It is nil on double track and in an outer section.
	Network *relay.Network
	// Circuits are those of its down or single line, as position rises. Do not change them.
	Circuits []CircuitID
	// Ends has the ids of its stations or, where there is none, the name of the signal or the end of the track there.
	Ends [2]string
}

// Sections describes every section, indexed by SectionID.
func (l *Layout) Sections() []SectionInfo {
	infos := make([]SectionInfo, len(l.built.Sections))
	for i := range infos {
		s := &l.built.Sections[i]
		infos[i] = SectionInfo{
			Name: s.Name, Stations: [2]StationID{StationID(s.Stations[0]), StationID(s.Stations[1])}, Ends: s.Ends,
			From: l.built.Clamp(l.built.Passages[s.Passages[0]].From), To: l.built.Clamp(l.built.Passages[s.Passages[len(s.Passages)-1]].To()),
			SingleTrack: s.Single, Network: s.Network, Circuits: asIDs[CircuitID](s.Circuits),
		}
	}
	return infos
}

// SectionNamed returns the section between two stations, named either way round.
func (l *Layout) SectionNamed(name string) (SectionID, bool) {
	for i := range l.built.Sections {
		if s := &l.built.Sections[i]; s.Inner && (s.Name == name || s.Ends[0]+"-"+s.Ends[1] == name || s.Ends[1]+"-"+s.Ends[0] == name) {
			return SectionID(i), true
		}
	}
	return None, false
}
