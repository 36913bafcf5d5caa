package screen

import (
	"cmp"

	"github.com/heisoku-sim/heisoku/internal/wording"
	"github.com/heisoku-sim/heisoku/world"
)

func say(english, japanese string) world.Text {
	return world.Text{English: english, Japanese: japanese}
}

// verbatim is text that is already in the language to show, or that has only one.
func verbatim(text string) world.Text { return world.Text{English: text} }

func (a *App) voice() wording.Voice { return wording.Voice{Language: a.language} }

var (
	directionWords = [...]world.Text{world.Down: say("down →", "下り →"), world.Up: say("← up", "← 上り")}

	homeWord    = say("home", "場内")
	startWord   = say("start {track}", "出発 {track}")
	distantWord = say("distant", "遠方")
	blockWord   = say("block {number}", "閉そく {number}")
	pointsWord  = say("Points {points}", "転てつ器 {points}")
	wreckedName = say("{train} wrecked", "{train} 事故")

	directionSetWord    = say("set", "方向設定")
	directionLockedWord = say("locked", "方向鎖錠")
	noDirectionWord     = say("no direction", "方向なし")
	bothDirectionsWord  = say("both ways", "方向競合")

	earlierRunWord = say("Earlier run", "変更前")
)

func (p *runPage) stationName(id world.StationID) string {
	station := &p.layout.Line.Stations[id]
	return cmp.Or(p.tell(station.Name), station.ID)
}

func (a *App) tell(text world.Text, pairs ...string) string {
	if len(pairs) == 0 {
		return text.In(a.language)
	}
	return text.Fill(a.language, pairs...)
}
