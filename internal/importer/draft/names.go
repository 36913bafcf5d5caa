package draft

import (
	"fmt"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// Plain makes a user's text one line that is short enough for an id.
func Plain(text string) string {
	const longest = 45
	runes := []rune(csvfile.OneLine(text))
	return strings.TrimSpace(string(runes[:min(len(runes), longest)]))
}

// Distinct gives each repeat of a name the lowest suffix that no other name has.
func Distinct(names []string) []string {
	taken, lastSuffix := map[string]bool{}, map[string]int{}
	for _, name := range names {
		taken[diagnosis.Fold(name)] = true
	}
	out := make([]string, len(names))
	for i, name := range names {
		key := diagnosis.Fold(name)
		out[i] = name
		for lastSuffix[key]++; lastSuffix[key] > 1; lastSuffix[key]++ {
			if out[i] = fmt.Sprintf("%s-%d", name, lastSuffix[key]); !taken[diagnosis.Fold(out[i])] {
				break
			}
		}
		taken[diagnosis.Fold(out[i])] = true
	}
	return out
}
