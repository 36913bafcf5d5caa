package screen

import (
	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

func (p *runPage) canDrive() bool {
	return p.train.ID != world.None && (p.train.Phase == world.Running || p.train.Phase == world.Dwelling)
}

// toggleDriving takes over with the handle where the driver left it.
func (p *runPage) toggleDriving() {
	switch {
	case !p.canDrive():
		p.notify(p.tell(say("This train cannot be driven now. Tab chooses another.", "この列車は今は運転できません。Tab で別の列車を選べます。")), yellow)
	case p.train.ByHand:
		p.order(sim.HandBack)()
	default:
		p.takeOver(p.train.Notch)
	}
}

func (p *runPage) takeOver(notch world.Notch) {
	if !p.train.ByHand {
		p.view = sim.CabView
		p.player.SetRate(1)
	}
	p.command(sim.Command{Do: sim.Drive, Train: p.trainName(), Notch: notch})()
}

// moveHandle is for the keys, which are too easily struck to take a train over.
func (p *runPage) moveHandle(to world.Notch) {
	switch {
	case p.inLesson() && p.course.Rewound():
		p.player.Seek(p.player.Reached())
		p.report(course.ErrPast)
	case !p.canDrive():
	case !p.train.ByHand:
		p.notify(p.tell(say("Press T to take the train over first.", "先に T で手動運転に切り替えてください。")), yellow)
	case to != p.train.Notch && world.EmergencyBrake <= to && to <= world.FullPower:
		p.takeOver(to)
	}
}
