package screen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// signalsAhead is how many of the signals before a driver are offered to miss.
const signalsAhead = 3

func anyFault(sim.Fault) bool { return true }

// faultChoices offers to mend what is wrong with a thing, and then to inject what is not.
func (p *runPage) faultChoices(kind sim.TargetKind, target string, offered func(sim.Fault) bool) []choice {
	return append(p.mendChoices(kind, target), p.injectChoices(kind, target, offered)...)
}

func faultLabel(verb world.Text, f sim.Fault) world.Text {
	return say(verb.English+f.Describe(world.English), verb.Japanese+f.Describe(world.Japanese))
}

func (p *runPage) mendChoices(kind sim.TargetKind, target string) (choices []choice) {
	for _, f := range p.run().ActiveFaults(kind, target) {
		choices = append(choices, choice{faultLabel(say("Mend: ", "復旧: "), f), p.command(sim.Command{Do: sim.Mend, Kind: f.Kind, Target: f.Target})})
	}
	return choices
}

func (p *runPage) injectChoices(kind sim.TargetKind, target string, offered func(sim.Fault) bool) (choices []choice) {
	active := p.run().ActiveFaults(kind, target)
	for i := range active {
		active[i].From, active[i].Until = 0, unit.Never
	}
	possible := slices.DeleteFunc(p.run().PossibleFaults(kind, target), func(f sim.Fault) bool { return slices.Contains(active, f) })
	// A task may ask for figures of its own, or for a fault that is there already.
	if f, ok := p.taskFault(); ok && f.Kind.Target() == kind && f.Target == target && !slices.Contains(possible, f) {
		possible = append(possible, f)
	}
	for _, f := range possible {
		if offered(f) {
			choices = append(choices, choice{faultLabel(say("Fault: ", "故障: "), f), func() { p.apply(playback.Edit{Fault: f}) }})
		}
	}
	return choices
}

// taskFault returns the fault that the lesson waits for, with the times of a possible one.
func (p *runPage) taskFault() (f sim.Fault, ok bool) {
	if !p.inLesson() || p.course.Task() == nil || p.course.Task().Fault == nil {
		return f, false
	}
	f = *p.course.Task().Fault
	f.From = 0
	return f, true
}

func (p *runPage) showSignalMenu(id world.SignalID) {
	name := p.layout.Line.Signals[id].ID
	p.showMenu(name, append(p.faultChoices(sim.SignalTarget, name, anyFault), p.routeChoices(id)...))
}

func (p *runPage) showRouteMenu(id world.SignalID) {
	p.showMenu(p.layout.Line.Signals[id].ID, p.routeChoices(id))
}

func (p *runPage) showCircuitMenu(id world.CircuitID) {
	if c := &p.diagram.Circuits[id]; !c.Undetected {
		p.showMenu(c.Name, p.faultChoices(sim.CircuitTarget, c.Name, anyFault))
	}
}

// showPointsMenu offers to throw points by their own lever, and their faults.
func (p *runPage) showPointsMenu(id interlocking.PointsID) {
	name := p.diagram.Network.Site.Points[id].Name
	p.showMenu(p.tell(pointsWord, "{points}", name), append(p.throwChoices(id), p.faultChoices(sim.PointsTarget, name, anyFault)...))
}

// throwChoices offers both lies, since a panel may not show the true one.
func (p *runPage) throwChoices(id interlocking.PointsID) []choice {
	throw := func(lie interlocking.Lie) func() {
		return p.command(sim.Command{Do: sim.ThrowPoints, Points: p.diagram.Network.Site.Points[id].Name, Lie: lie})
	}
	return []choice{{say("Throw to normal", "定位に転換"), throw(interlocking.Normal)}, {say("Throw to reverse", "反位に転換"), throw(interlocking.Reverse)}}
}

// showSectionMenu leaves stuck relays to the dispatcher's view, where each can be clicked.
func (p *runPage) showSectionMenu(id world.SectionID) {
	name := p.sections[id].Name
	relays := choice{say("Show its levers and relays", "てことリレーを見る"), func() { p.show(sim.PanelView); p.desk.pick(id) }}
	p.showMenu(name, append(p.faultChoices(sim.SectionTarget, name, func(f sim.Fault) bool { return f.Kind != sim.RelayStuck }), relays))
}

// showTrainMenu chooses a train, and offers its faults and its driver's.
func (p *runPage) showTrainMenu(id world.TrainID) {
	p.player.Choose(id)
	p.look()
	choices := []choice{{say("Follow it", "追尾する"), func() { p.choose(id) }}}
	if p.train.Phase <= world.Dwelling && !p.train.ByHand {
		choices = append(choices, choice{say("Drive it", "運転する"), func() { p.choose(id); p.toggleDriving() }})
	}
	if radio := p.order(sim.ProtectionRadio); radio != nil {
		choices = append(choices, choice{say("Send the alarm by protection radio", "防護無線を発報する"), radio})
	}
	ahead := 0
	isOffered := func(f sim.Fault) bool {
		if asked, _ := p.taskFault(); f.Kind != sim.DriverMissesSignal || f == asked {
			return true
		}
		signal, _ := p.layout.Signal(f.Signal)
		if distance, onWay := p.way.Ahead(p.layout.Line.Signals[signal].At, 0); !onWay || distance < 0 {
			return false
		}
		ahead++
		return ahead <= signalsAhead
	}
	mends, faults := p.mendChoices(sim.TrainTarget, p.trainName()), func(ofDriver bool) []choice {
		return p.injectChoices(sim.TrainTarget, p.trainName(), func(f sim.Fault) bool { return isDrivers(f) == ofDriver && isOffered(f) })
	}
	p.showMenu(p.trainName(), slices.Concat(choices, mends,
		headed(say("The driver", "運転士"), faults(true)), headed(say("The train and its protection", "車両と保安装置"), faults(false))))
}

func isDrivers(f sim.Fault) bool {
	return f.Kind == sim.FalseDeparture || strings.HasPrefix(string(f.Kind), "driver-")
}

func (p *runPage) showDriverMenu() {
	p.showMenu(p.trainName(), p.faultChoices(sim.TrainTarget, p.trainName(), func(f sim.Fault) bool {
		return isDrivers(f) && f.Kind != sim.DriverMissesSignal
	}))
}

// routeChoices offers the routes of a station's signal.
func (p *runPage) routeChoices(id world.SignalID) (choices []choice) {
	if !p.layout.NeedsRoute(id) {
		return nil
	}
	signal := &p.layout.Line.Signals[id]
	cancel := choice{say("Cancel its route", "進路を取消"), p.command(sim.Command{Do: sim.CancelRoute, Signal: signal.ID})}
	if p.diagram.Network != nil {
		return append(p.exitChoices(p.routesFrom(id)), cancel)
	}
	set := sim.Command{Do: sim.SetRoute, Signal: signal.ID}
	if signal.Kind != signaling.HomeSignal {
		choices = append(choices, choice{say("Set its route", "進路を構成"), p.command(set)})
	}
	for _, leg := range p.diagram.Circuits[p.layout.Block(id)[0]].Legs {
		if set.Track = p.diagram.Circuits[leg.Track].Number; signal.Kind == signaling.HomeSignal && leg.Direction == signal.Direction {
			number := strconv.Itoa(set.Track)
			choices = append(choices, choice{say("Set its route to track "+number, number+" 番線への進路を構成"), p.command(set)})
		}
	}
	return append(choices, cancel)
}
