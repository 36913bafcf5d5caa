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
	unfinished diagnosis.Words
}

// piece is a shard of a campaign or of a search.
type piece[T any] interface {
	label() label
	// differs says how another's plan is not this one's, or returns no words.
	differs(T) diagnosis.Words
}

// refuseOther returns an error unless what was kept is the same part of the same work.
func refuseOther[T piece[T]](wanted, kept T) error {
	difference := wanted.differs(kept)
	if difference == (diagnosis.Words{}) && kept.label().Part != wanted.label().Part {
		difference = diagnosis.Say("it is shard %s, not %s", "シャード %[2]s ではなく %[1]s です", kept.label().Part, wanted.label().Part)
	}
	if difference == (diagnosis.Words{}) {
		return nil
	}
	return problem(kept.label().file,
		diagnosis.Say("it holds other results: %s", "別の結果が入っています: %s", difference),
		diagnosis.Say("name another file, or delete it to start afresh", "別のファイルを指定するか、削除して最初からやり直してください"))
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
		refuse := func(cause, remedy diagnosis.Words) {
			problems = append(problems, diagnosis.NewError(l.file, 0, cause, remedy))
		}
		switch difference := model.differs(s); {
		case difference != (diagnosis.Words{}):
			refuse(diagnosis.Say("it is foreign to the %s of %s: %s", "%[2]s とは別の%[1]sの結果です: %[3]s", of.noun, whole.file, difference),
				diagnosis.Say("leave it out, or run it again", "対象から外すか、実行し直してください"))
		case l.Count != whole.Count:
			refuse(diagnosis.Say("it is foreign to the %s of %s: it is shard %s, and that has %d",
				"%[2]s とは別の%[1]sの結果です: これはシャード %[3]s ですが、そちらは %[4]d 分割です", of.noun, whole.file, l.Part, whole.Count),
				diagnosis.Say("leave it out, or run it again", "対象から外すか、実行し直してください"))
		case files[l.Index] != "":
			refuse(diagnosis.Say("shard %s is repeated: %s has it too", "シャード %s が重複しています: %s にも入っています", l.Part, files[l.Index]),
				diagnosis.Say("give each shard once", "各シャードは一度だけ指定してください"))
		default:
			files[l.Index] = l.file
			if l.unfinished != (diagnosis.Words{}) {
				refuse(diagnosis.Say("shard %s is unfinished, %s", "シャード %s は未完了です (%s)", l.Part, l.unfinished),
					diagnosis.Say("run its command again, and it resumes", "同じコマンドをもう一度実行すると、続きから再開します"))
			}
		}
	}
	for index := 1; index <= whole.Count; index++ {
		if part := (Part{index, whole.Count}); files[index] == "" {
			problems = append(problems, diagnosis.NewError("merge", 0,
				diagnosis.Say("shard %s is missing", "シャード %s がありません", part),
				diagnosis.Say("add its file, or make it with --shard %s", "そのファイルを加えるか、--shard %s で作ってください", part)))
		}
	}
	return problems.Err()
}
