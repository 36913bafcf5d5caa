package shard

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// MostShards is the most parts that work is divided into.
const MostShards = 100_000

// Part is shard Index of Count, from 1.
type Part struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// Whole is work that is not divided.
var Whole = Part{1, 1}

func (p Part) String() string { return fmt.Sprintf("%d/%d", p.Index, p.Count) }

func (p Part) valid() bool { return 1 <= p.Index && p.Index <= p.Count && p.Count <= MostShards }

// ParsePart reads "2/8".
func ParsePart(text string) (Part, error) {
	index, count, _ := strings.Cut(text, "/")
	var p Part
	p.Index, _ = strconv.Atoi(index) // What is no number is 0, and so invalid.
	p.Count, _ = strconv.Atoi(count)
	if !p.valid() {
		return p, fmt.Errorf("%s is no shard; write it like 2/8, counting from 1, with at most %d", diagnosis.Quote(text), MostShards)
	}
	return p, nil
}

// label says where a shard belongs.
type label struct {
	file string
	Part
	// plan is the same for all the shards of one campaign or search.
	plan string
	// unfinished says how far it has got, unless it is finished.
	unfinished string
}

// piece is a shard of a campaign or of a search.
type piece[T any] interface {
	label() label
	// differs says how another's plan is not this one's, or returns "".
	differs(T) string
}

// refuseOther returns an error unless what was kept is the same part of the same work.
func refuseOther[T piece[T]](wanted, kept T) error {
	difference := wanted.differs(kept)
	if difference == "" && kept.label().Part != wanted.label().Part {
		difference = fmt.Sprintf("it is shard %s, not %s", kept.label().Part, wanted.label().Part)
	}
	if difference == "" {
		return nil
	}
	return problem(kept.label().file, "it holds other results: "+difference, "name another file, or delete it to start afresh")
}

// checkWhole names each shard that is foreign, repeated, unfinished or missing.
func checkWhole[T piece[T]](of kind, shards []T) error {
	// The work is the one that most belong to, so that the stray is named even if it comes first.
	votes, model := map[string]int{}, shards[0]
	ballot := func(s T) string { return fmt.Sprint(s.label().plan, " ", s.label().Count) }
	for _, s := range shards {
		votes[ballot(s)]++
		if votes[ballot(s)] > votes[ballot(model)] {
			model = s
		}
	}
	whole := model.label()
	files := make([]string, whole.Count+1)
	var problems diagnosis.Problems
	for _, s := range shards {
		l := s.label()
		refuse := func(cause, remedy string) {
			problems = append(problems, diagnosis.Problem{File: l.file, Cause: cause, Remedy: remedy})
		}
		switch difference := model.differs(s); {
		case difference != "":
			refuse(fmt.Sprintf("it is foreign to the %s of %s: %s", of.noun, whole.file, difference), "leave it out, or run it again")
		case l.Count != whole.Count:
			refuse(fmt.Sprintf("it is foreign to the %s of %s: it is shard %s, and that has %d", of.noun, whole.file, l.Part, whole.Count), "leave it out, or run it again")
		case files[l.Index] != "":
			refuse(fmt.Sprintf("shard %s is repeated: %s has it too", l.Part, files[l.Index]), "give each shard once")
		default:
			files[l.Index] = l.file
			if l.unfinished != "" {
				refuse(fmt.Sprintf("shard %s is unfinished, %s", l.Part, l.unfinished), "run its command again, and it resumes")
			}
		}
	}
	for index := 1; index <= whole.Count; index++ {
		if part := (Part{index, whole.Count}); files[index] == "" {
			problems = append(problems, diagnosis.Problem{File: "merge", Cause: fmt.Sprintf("shard %s is missing", part), Remedy: fmt.Sprintf("add its file, or make it with --shard %s", part)})
		}
	}
	return problems.Err()
}
