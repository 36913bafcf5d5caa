package words

import (
	"strings"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

var landmarkPhrases = map[signaling.LandmarkKind]world.Text{
	signaling.RestrictionLandmark: say("the {limit} restriction from {from} to {to}", "{from} から {to} の {limit} 制限"),
	signaling.CeilingLandmark:     say("the speed limit", "制限速度"),
	signaling.BufferLandmark:      say("the buffer stop", "車止め"),
	signaling.FallLandmark:        say("the fall from {from}", "{from} からの下り勾配"),
	signaling.SilenceLandmark:     say("the lack of a signal", "無信号"),
	signaling.WreckLandmark:       say("the wreck of {train}", "{train} の脱線車両"),
	signaling.RadioLandmark:       say("the radio alarm of {train}", "{train} の防護無線"),
	signaling.PointsLandmark:      say("points {points}", "転てつ器 {points} "),
}

var wholeLinePhrase = say("the whole line", "全線")

// landmark names a landmark. A station landmark is one of a train's calls.
func (n *Narrator) landmark(train world.TrainID, l signaling.Landmark) string {
	line := &n.layout.Line
	switch l.Kind {
	case signaling.SignalLandmark:
		return line.Signals[l.Index].ID
	case signaling.RestrictionLandmark:
		r := &line.Restrictions[l.Index]
		return n.fill(landmarkPhrases[l.Kind], "{limit}", r.SpeedLimit.String(), "{from}", n.layout.Describe(r.From), "{to}", n.layout.Describe(r.To))
	case signaling.FallLandmark:
		return n.fill(landmarkPhrases[l.Kind], "{from}", (unit.Length(l.Index) * unit.Metre).String())
	case signaling.TrainLandmark:
		return n.train(world.TrainID(l.Index))
	case signaling.CircuitLandmark:
		return n.layout.Circuit(world.CircuitID(l.Index)).Name
	case signaling.PointsLandmark:
		return n.fill(landmarkPhrases[l.Kind], "{points}", n.layout.Interlocking().Site.Points[l.Index].Name)
	case signaling.SectionLandmark:
		return n.sections[l.Index].Name
	case signaling.WreckLandmark, signaling.RadioLandmark:
		return n.fill(landmarkPhrases[l.Kind], "{train}", n.train(world.TrainID(l.Index)))
	case signaling.StationLandmark:
		service := &n.layout.Services[train]
		if l.Index < 0 {
			return n.Place(service.From)
		}
		return n.Place(service.Calls[l.Index].Place)
	default:
		return landmarkPhrases[l.Kind].In(n.language)
	}
}

func (n *Narrator) train(id world.TrainID) string {
	if id == world.None {
		return ""
	}
	return n.layout.Services[id].ID
}

// Place names a station, or else gives the position.
func (n *Narrator) Place(p world.Place) string {
	if p.Station == world.None {
		return n.layout.Describe(p.At)
	}
	return n.layout.Line.Stations[p.Station].ID
}

func systemName(system signaling.System) string {
	if !system.CabSignalled() {
		return strings.ToUpper(system.String())
	}
	return "ATC"
}
