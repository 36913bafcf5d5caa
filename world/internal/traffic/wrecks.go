package traffic

import (
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
	"github.com/heisoku-sim/heisoku/world/internal/report"
	"github.com/heisoku-sim/heisoku/world/internal/train"
)

// radioDelay is the time that the crew of a wreck takes to send the alarm.
const radioDelay = 10 * unit.Second

// Wreck stops a train for good, with its head no farther than a reading.
func (tr *Traffic) Wreck(id plan.TrainID, head unit.Length) {
	tr.Move(id)
	tr.trains[id].Wreck(head)
	tr.WakeAll()
}

// Scatter spreads a wrecked train across every track at its head.
func (tr *Traffic) Scatter(id plan.TrainID) {
	at := tr.trains[id].Position()
	tr.emergencies.Fouls = append(tr.emergencies.Fouls, train.Foul{Since: tr.journal.Now, Train: id, From: at - train.FoulReach, To: at + train.FoulReach})
	if tr.layout.Rules.ProtectionRadio {
		tr.radioDue[id] = tr.journal.Now.Add(radioDelay)
	}
}

// Fouls lists the wreckage on the line. Do not change it.
func (tr *Traffic) Fouls() []train.Foul { return tr.emergencies.Fouls }

// SendAlarm sends the protection radio's alarm from a train on the line.
func (tr *Traffic) SendAlarm(id plan.TrainID) report.Refusal {
	if !tr.layout.Rules.ProtectionRadio {
		return report.Refusal{Reason: report.NoRadio}
	}
	t := &tr.trains[id]
	head, speed := t.At(tr.journal.Now)
	alarm := train.RadioAlarm{Sent: tr.journal.Now, Sender: id, Position: t.Way.Position(head), Lasting: t.Phase == report.Wrecked}
	tr.emergencies.Alarms = append(tr.emergencies.Alarms, alarm)
	tr.journal.Record(report.Event{Kind: report.RadioAlarm, Train: id, Position: alarm.Position, Speed: speed})
	for _, other := range tr.onLine {
		tr.wokenNext.add(other)
	}
	return report.Refusal{}
}

// tendWreck sends a wrecked train's alarm when that is due. It returns when to come back.
func (tr *Traffic) tendWreck(t *train.Train) unit.Time {
	t.SetWait(report.Wait{Reason: report.WaitWrecked})
	due, toSend := tr.radioDue[t.ID]
	if toSend && tr.journal.Now < due {
		return due
	}
	if toSend {
		delete(tr.radioDue, t.ID)
		tr.SendAlarm(t.ID)
	}
	return unit.Never
}
