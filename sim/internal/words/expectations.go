package words

import (
	"fmt"
	"strconv"

	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// WrongOutcome says that the outcome is not the one expected.
func (n *Narrator) WrongOutcome(got, want string) string {
	return n.fill(say("the outcome is {got}, not {want}", "結果が「{want}」ではなく「{got}」"), "{got}", Outcome(got, n.language), "{want}", Outcome(want, n.language))
}

// WrongCount says the same of a count. English uses the name that the file gives it.
func (n *Narrator) WrongCount(name string, got, want int) string {
	count := say(name+" is "+strconv.Itoa(got), Count(name, got, world.Japanese))
	return n.fill(say("{count}, not {want}", "{count} (期待は {want} 件)"), "{count}", count.In(n.language), "{want}", strconv.Itoa(want))
}

// NoSave says that a layer did not make the save expected of it.
func (n *Narrator) NoSave(layer string) string {
	return n.fill(say(`no save was made by the layer "{layer}"`, "「{layer}」による事故の防止がない"), "{layer}", Layer(layer, n.language))
}

// NoSuchTrain says that an expectation names a train that the scenario does not have.
func (n *Narrator) NoSuchTrain(train string) string {
	return n.fill(say("there is no train {train}", "列車 {train} は存在しない"), "{train}", train)
}

// WrongFinish says that a train finished, or did not, when the opposite was expected.
func (n *Narrator) WrongFinish(train string, finished bool) string {
	if finished {
		return n.fill(say("{train} finished, and should not have", "{train} が終着まで走った (期待は未着)"), "{train}", train)
	}
	return n.fill(say("{train} did not finish", "{train} が終着に着かなかった"), "{train}", train)
}

// TooFar says that a train passed a position that it should not have.
func (n *Narrator) TooFar(train string, got, want unit.Length) string {
	return n.fill(say("{train} passed {want}, and reached {got}", "{train} が {want} を越えて {got} に達した"),
		"{train}", train, "{want}", n.layout.Describe(want), "{got}", n.layout.Describe(got))
}

// TooFast says that a train's top speed was higher than expected.
func (n *Narrator) TooFast(train string, got, want unit.Speed) string {
	return n.fill(say("{train} reached {got} km/h, more than {want} km/h", "{train} が {want} km/h を超えて {got} km/h に達した"),
		"{train}", train, "{got}", fmt.Sprintf("%.2f", got.KMH()), "{want}", fmt.Sprint(want.KMH()))
}

// TooLate says that a train arrived later than expected or, if got is unit.Never, not at all.
func (n *Narrator) TooLate(train string, got, want unit.Time) string {
	if got == unit.Never {
		return n.fill(say("{train} had not arrived by {want}", "{train} が {want} までに到着しなかった"), "{train}", train, "{want}", want.String())
	}
	return n.fill(say("{train} arrived at {got}, after {want}", "{train} の到着が {want} より遅い {got}"),
		"{train}", train, "{got}", got.String(), "{want}", want.String())
}

// CutShort says that the run was stopped after a time. unfinished is the first train that had not finished, or None.
func (n *Narrator) CutShort(after unit.Duration, unfinished world.TrainID) string {
	text := n.fill(say("the run was cut short after {days} days", "実行を {days} 日で打ち切った"), "{days}", strconv.Itoa(int(after/unit.Day)))
	if unfinished != world.None {
		text += n.fill(say(", before {train} had finished", " ({train} は未着)"), "{train}", n.train(unfinished))
	}
	return text
}

// Stranded says that a train can never finish. reason is its Wait, which may be empty.
func (n *Narrator) Stranded(train string, head unit.Length, reason string) string {
	text := say("{train} is stranded at {head} ({reason})", "{train} が {head} で立ち往生 ({reason})")
	if reason == "" {
		text = say("{train} is stranded at {head}", "{train} が {head} で立ち往生")
	}
	return n.fill(text, "{train}", train, "{head}", n.layout.Describe(head), "{reason}", reason)
}

// MoreStranded counts the stranded trains that are not named.
func (n *Narrator) MoreStranded(count int) string {
	return n.fill(say("further stranded trains: {more}", "ほかに立ち往生 {more} 本"), "{more}", strconv.Itoa(count))
}
