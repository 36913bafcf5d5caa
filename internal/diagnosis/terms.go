package diagnosis

import (
	"cmp"
	"fmt"
)

// terms are by the values that a file gives.
var terms = map[string]string{
	// Directions.
	"down": "下り", "up": "上り",
	// Kinds of signal, to which 信号機 is added.
	"block": "閉そく", "home": "場内", "starting": "出発", "repeater": "中継", "distant": "遠方",
	// Brake patterns.
	"warning": "警報", "service": "常用", "emergency": "非常",
	// What a fault strikes.
	"signal": "信号機", "track circuit": "軌道回路", "train": "列車", "section": "区間", "station": "駅", "points": "転てつ器",
}

// Term gives a direction, a kind of signal, a brake pattern or a kind of target as a word of a sentence.
func Term(value any) Words {
	english := fmt.Sprint(value)
	return Words{english, cmp.Or(terms[english], english)}
}
