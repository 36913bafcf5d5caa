package words

import (
	"strconv"

	"github.com/heisoku-sim/heisoku/world"
)

// In English an outcome and a layer go by the names that files use.
var (
	japaneseOutcomes = map[string]string{"safe": "安全", "hazard": "危険", "accident": "事故"}
	japaneseLayers   = map[string]string{
		"driver": "運転士", "ats": "ATS", "atc": "ATC", "interlocking": "連動・閉そく", "dispatcher": "指令",
		"signal": "信号機", "track": "軌道回路", "train": "車両",
	}
	countNames = map[string]struct{ one, many, japanese string }{
		"collisions":             {"collision", "collisions", "衝突"},
		"derailments":            {"derailment", "derailments", "脱線"},
		"signals_passed_at_stop": {"signal passed at stop", "signals passed at stop", "信号冒進"},
		"block_violations":       {"block violation", "block violations", "閉そく違反"},
		"overspeeds":             {"overspeed", "overspeeds", "速度超過"},
		"interventions":          {"intervention", "interventions", "保安装置のブレーキ動作"},
		"deadlocks":              {"deadlock", "deadlocks", "行き詰まり"},
		"points_run_through":     {"set of points run through", "sets of points run through", "転てつ器の割出し"},
	}
)

// Outcome names an outcome, which is given as files name it.
func Outcome(name string, language world.Language) string {
	return say(name, japaneseOutcomes[name]).In(language)
}

// Layer names a protective layer, which is given as files name it.
func Layer(name string, language world.Language) string {
	return say(name, japaneseLayers[name]).In(language)
}

// Count says how many of what: "2 collisions".
func Count(name string, value int, language world.Language) string {
	names := countNames[name]
	noun := names.many
	if value == 1 {
		noun = names.one
	}
	return say("{n} "+noun, names.japanese+" {n} 件").Fill(language, "{n}", strconv.Itoa(value))
}
