package rawtrack

import (
	"fmt"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/quantity"
)

// namer gives distinct ids to things of one kind.
type namer struct {
	ids      []*string
	prefixes []string
}

// add enters an id. If it is empty, it will be a prefix and a number.
func (r *namer) add(id *string, prefix string) {
	*id = draft.Plain(*id)
	r.ids, r.prefixes = append(r.ids, id), append(r.prefixes, prefix)
}

// settle never makes up a name that the file has for something else.
func (r *namer) settle() {
	taken, counts := map[string]bool{}, map[string]int{}
	for _, id := range r.ids {
		taken[diagnosis.Fold(*id)] = true
	}
	names := make([]string, len(r.ids))
	for i, id := range r.ids {
		names[i] = *id
		for names[i] == "" {
			counts[r.prefixes[i]]++
			if name := fmt.Sprint(r.prefixes[i], counts[r.prefixes[i]]); !taken[diagnosis.Fold(name)] {
				names[i] = name
			}
		}
	}
	for i, name := range draft.Distinct(names) {
		*r.ids[i] = name
	}
}

// giveNames keeps the file's own names. The parts of a slip gain a letter, and a name that repeats a number.
func (n *network) giveNames() {
	var tracks, signals, stations, nodes, junctions namer
	for _, t := range n.tracks {
		tracks.add(&t.Name, "t")
		// A place such as "1e+5 m" would be read as a bare distance.
		if _, err := quantity.Length.Parse(t.Name + "+1 m"); err == nil && t.Name != "" {
			t.Name += "_"
		}
		for _, s := range t.signals {
			prefix := "S"
			if s.guessed {
				prefix = "G"
			}
			signals.add(&s.Name, prefix)
		}
	}
	for _, s := range n.stations {
		s.id = strings.ReplaceAll(s.name, "+", " ")
		// A train's stop is a place if it reads as one.
		if _, err := quantity.Length.Parse(s.id); err == nil {
			s.id = "station " + s.id
		}
		stations.add(&s.id, "station")
	}
	parts := map[*Node][]*junction{}
	for _, j := range n.junctions {
		if parts[j.node] == nil {
			j.name = j.node.Name
			nodes.add(&j.name, [...]string{points: "P", diamond: "X"}[j.kind])
		}
		parts[j.node] = append(parts[j.node], j)
	}
	nodes.settle()
	for _, j := range n.junctions {
		if all := parts[j.node]; len(all) > 1 && j == all[0] {
			stem := j.name
			for i, part := range all {
				part.name = stem + string(rune('a'+i%26))
			}
		}
		junctions.add(&j.name, "P")
	}
	for _, r := range []*namer{&tracks, &signals, &stations, &junctions} {
		r.settle()
	}
}
