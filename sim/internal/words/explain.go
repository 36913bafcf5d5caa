package words

import (
	"strings"

	"github.com/heisoku-sim/heisoku/signaling/interlocking"

	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

var (
	signalKindPhrases = [...]world.Text{
		signaling.BlockSignal:    say("Block signal {name}, at {position}", "閉そく信号機 {name} ({position})"),
		signaling.HomeSignal:     say("Home signal {name}, at {position}", "場内信号機 {name} ({position})"),
		signaling.StartingSignal: say("Starting signal {name}, at {position}", "出発信号機 {name} ({position})"),
		signaling.Repeater:       say("Repeater {name}, at {position}", "中継信号機 {name} ({position})"),
		signaling.Distant:        say("Distant signal {name}, at {position}", "遠方信号機 {name} ({position})"),
	}
	aspectPhrases = [...]world.Text{
		signaling.Dark:       say("It is dark, which counts as its worst aspect.", "消灯しています。最も制限の強い現示とみなします。"),
		signaling.Stop:       say("It shows R: stop.", "停止 (R) を現示しています。"),
		signaling.Restricted: say("It shows YY: pass at no more than {limit}.", "警戒 (YY) を現示しています。{limit} 以下で進めます。"),
		signaling.Caution:    say("It shows Y: pass at no more than {limit}.", "注意 (Y) を現示しています。{limit} 以下で進めます。"),
		signaling.Reduced:    say("It shows YG: pass at no more than {limit}.", "減速 (YG) を現示しています。{limit} 以下で進めます。"),
		signaling.Proceed:    say("It shows G: proceed.", "進行 (G) を現示しています。"),
	}
	restraintPhrases = [...]world.Text{
		world.Unrestrained:       say("Nothing ahead holds it down.", "前方に現示を下げるものはありません。"),
		world.BySignalAhead:      say("It follows the next signal, {ahead}.", "次の信号機 {ahead} の現示に従っています。"),
		world.ByTrackCircuit:     say("Track circuit {circuit} reports a train.", "軌道回路 {circuit} が在線を検知しています。"),
		world.ByNoRoute:          say("No route is set for it.", "進路が構成されていません。"),
		world.ByOpposingTrain:    say("{train} has the single line the other way.", "対向の {train} が単線を使用中です。"),
		world.ByDirectionCircuit: say("The direction circuit does not let it clear.", "方向回路が進行現示を許していません。"),
		world.ByPoints:           say("Points {points} are not detected as its route needs them.", "転てつ器 {points} が進路の方向に開通していると確かめられません。"),
		world.ByDivergingRoute:   say("Its route diverges or ends at a buffer stop, so it gives caution.", "分岐側または車止めへの進路のため、注意を現示します。"),
	}
	intendedPhrase = say("The track calls for {aspect}.", "本来の現示は {aspect} です。")
	routePhrase    = say("Its route is {route}.", "進路は {route} です。")
	liePhrase      = say("Points {points} lie {lie}, and report {detected}.", "転てつ器 {points} は{lie}で、表示は{detected}です。")
	faultPhrase    = say("Fault: {fault}.", "故障: {fault}。")

	circuitPhrase         = say("Track circuit {name}, from {from} to {to}", "軌道回路 {name} ({from} から {to})")
	blindPhrase           = say("The line from {from} to {to}", "{from} から {to} の線路")
	noCircuitPhrase       = say("It has no track circuit. Trains are detected only as they enter and leave.", "軌道回路はありません。列車は出入口でだけ検知します。")
	shuntedPhrase         = say("It reports a train: the axles of {train} join its rails.", "在線を検知しています。{train} の車軸がレールを短絡しています。")
	falselyOccupiedPhrase = say("It reports a train, though there is none.", "列車はいないのに在線を検知しています。")
	falselyClearPhrase    = say("It reports clear, though {train} is on it.", "{train} がいるのに検知していません。")
	clearPhrase           = say("It reports clear: no train is on it.", "列車はおらず、在線を検知していません。")
	pointsPhrase          = say("Its points lead to track {track}.", "転てつ器は {track} 側に開通しています。")
	routeSetPhrase        = say("They are locked by the route of {signal}.", "{signal} の進路で鎖錠されています。")
	routeHeldPhrase       = say("They are still locked, though {signal} is back at stop.", "{signal} は停止現示に戻りましたが、まだ鎖錠されています。")

	trainPhrase  = say("Train {name}, {length} long", "列車 {name} (長さ {length})")
	movingPhrase = say("It runs at {speed} at {position}, where the limit is {limit}.", "{position} を {speed} で走行中です (制限 {limit})。")
	parkedPhrase = say("It is parked.", "留置中です。")
)

// Signal says what a signal is, what it shows, and why.
func (n *Narrator) Signal(id world.SignalID, state world.SignalState, grounds world.Grounds) []string {
	signal := &n.layout.Line.Signals[id]
	lines := []string{
		n.fill(signalKindPhrases[signal.Kind], "{name}", signal.ID, "{position}", n.layout.Describe(signal.At)),
		n.fill(aspectPhrases[state.Shown], "{limit}", n.layout.Rules.Driver.PassAt[state.Shown].String()),
	}
	if state.Shown != state.Intended {
		lines = append(lines, n.fill(intendedPhrase, "{aspect}", state.Intended.String()))
	}
	pairs := []string{"{train}", n.train(grounds.Train)}
	if grounds.Ahead != world.None {
		pairs = append(pairs, "{ahead}", n.layout.Line.Signals[grounds.Ahead].ID)
	}
	if grounds.Points != world.None {
		pairs = append(pairs, "{points}", n.layout.Interlocking().Site.Points[grounds.Points].Name)
	}
	if state.Route != world.None && !n.layout.IsPlainLine() {
		lines = append(lines, n.fill(routePhrase, "{route}", n.layout.Interlocking().Table.Routes[state.Route].ID))
	}
	if grounds.Circuit != world.None {
		pairs = append(pairs, "{circuit}", n.layout.Circuit(grounds.Circuit).Name)
	}
	return append(lines, n.fill(restraintPhrases[grounds.Restraint], pairs...))
}

// TrackCircuit says what a track circuit is, and sets what it reports against the trains that are on it.
func (n *Narrator) TrackCircuit(id world.CircuitID, reportsOccupied bool, occupants []world.TrainID) []string {
	c, title, state := n.layout.Circuit(id), circuitPhrase, clearPhrase
	var names []string
	for _, train := range occupants {
		names = append(names, n.train(train))
	}
	switch {
	case c.Undetected:
		title, state = blindPhrase, noCircuitPhrase
	case reportsOccupied && names != nil:
		state = shuntedPhrase
	case reportsOccupied:
		state = falselyOccupiedPhrase
	case names != nil:
		state = falselyClearPhrase
	}
	return []string{n.fill(title, "{name}", c.Name, "{from}", n.layout.Describe(c.From), "{to}", n.layout.Describe(c.To)), n.fill(state, "{train}", strings.Join(names, ", "))}
}

// Lie is how some points lie, and what they report.
type Lie struct {
	Name            string
	Truly, Detected interlocking.Lie
}

// Points says where the points on a track circuit lead, and what locks them.
func (n *Narrator) Points(points world.PointsState, lies []Lie) (lines []string) {
	for _, lie := range lies {
		lines = append(lines, n.fill(liePhrase, "{points}", lie.Name, "{lie}", n.fill(liePhrases[lie.Truly]), "{detected}", n.fill(liePhrases[lie.Detected])))
	}
	if lies == nil {
		lines = append(lines, n.fill(pointsPhrase, "{track}", n.layout.Circuit(points.Leads).Track))
	}
	if points.Route == world.NoRoute {
		return lines
	}
	lock := routeHeldPhrase
	if points.Route == world.RouteSet {
		lock = routeSetPhrase
	}
	return append(lines, n.fill(lock, "{signal}", n.layout.Line.Signals[points.Signal].ID))
}

// Train says what a train is, and what it is doing. It is fitted with the system.
func (n *Narrator) Train(t *world.TrainState, length unit.Length, system signaling.System) []string {
	var state string
	switch {
	case t.Phase == world.Parked:
		state = n.fill(parkedPhrase)
	case t.Wait.Reason != world.NotWaiting:
		state = n.Wait(t.ID, system, t.Wait)
	default:
		state = n.fill(movingPhrase, "{speed}", t.Speed.String(), "{position}", n.layout.Describe(t.Head), "{limit}", t.Curves.Limit.String())
	}
	return []string{n.fill(trainPhrase, "{name}", n.train(t.ID), "{length}", length.String()), state}
}

// ActiveFault is the line that an explanation gives to each fault of the thing explained.
func (n *Narrator) ActiveFault(f Fault) string {
	return n.fill(faultPhrase, "{fault}", FaultBegan(f, n.language))
}
