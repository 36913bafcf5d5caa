package shard

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// kind is one of the two kinds of file.
type kind struct {
	noun    diagnosis.Words
	command string
	format  int
}

func (k kind) remedy() diagnosis.Words {
	return diagnosis.Say("give a file that `heisoku %s --out` wrote", "`heisoku %s --out` が書き出したファイルを指定してください", k.command)
}

func (k kind) refuse(name string) error {
	return problem(name, diagnosis.Say("it is not the result of a %s", "%sの結果ではありません", k.noun), k.remedy())
}

func problem(name string, cause, remedy diagnosis.Words) error {
	return diagnosis.Problems{diagnosis.NewError(name, 0, cause, remedy)}
}

// document is the JSON of a file.
type document interface {
	identity() (format int, fingerprint string)
}

// decoderMessages are those of encoding/json.
var decoderMessages = []diagnosis.Foreign{{Pattern: `^invalid character ('.+?') `, Japanese: "JSON としてありえない位置に ${1} があります"}}

// unmarshal fills in a document, or says whether its file is truncated, damaged, too new or something else altogether.
func (k kind) unmarshal(name string, text []byte, into document) error {
	copyAgain := diagnosis.Say("copy it again, or delete it and run its shard again", "コピーし直すか、削除してそのシャードを実行し直してください")
	err := json.Unmarshal(text, into)
	syntax, broken := errors.AsType[*json.SyntaxError](err)
	mistyped, isMistyped := errors.AsType[*json.UnmarshalTypeError](err)
	damaged := func(offset int64, cause diagnosis.Words) error {
		line := textfile.LineAt(text, int(max(offset-1, 0)))
		return diagnosis.Problems{diagnosis.NewError(name, line, diagnosis.Say("it has been damaged: %s", "ファイルが壊れています: %s", cause), copyAgain)}
	}
	switch format, fingerprint := into.identity(); {
	case broken && syntax.Offset >= int64(len(text)):
		return problem(name, diagnosis.Say("it is truncated", "ファイルが途中で切れています"), copyAgain)
	case broken && bytes.Contains(text, []byte(`"fingerprint"`)):
		return damaged(syntax.Offset, diagnosis.FromParser(syntax.Error(), decoderMessages))
	case format > k.format:
		return problem(name, diagnosis.Say("format %d is newer than this version of heisoku, which reads format %d",
			"形式 %d は、このバージョンの heisoku が読める形式 %d より新しいものです", format, k.format),
			diagnosis.Say("upgrade heisoku", "heisoku を更新してください"))
	case isMistyped && fingerprint != "":
		return damaged(mistyped.Offset, diagnosis.Say("%s has a value of the wrong type", "%s の値の型が違います", diagnosis.Quote(strings.TrimPrefix(mistyped.Field, "Plan."))))
	case err != nil || format < 1 || fingerprint == "":
		return k.refuse(name)
	}
	return nil
}

// readText returns the text of a file. That of a search grows with its cut sets, so the usual limit on size would lose long work.
func readText(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > textfile.MaxSize && beginsAsSearch(path) {
		return os.ReadFile(path) //nolint:gosec // Reading the user's own file is the job.
	}
	data, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return textfile.Decode(path, data)
}

func beginsAsSearch(path string) bool {
	file, err := os.Open(path) //nolint:gosec // Reading the user's own file is the job.
	if err != nil {
		return false
	}
	defer file.Close()                               //nolint:errcheck // Nothing was written.
	head, _ := io.ReadAll(io.LimitReader(file, 100)) // What cannot be read is refused afterwards.
	return isSearch(head)
}

// ReadAll returns the shards in some files, which must be all of a campaign or all of a search.
func ReadAll(paths []string) (shards []*Shard, searches []*Search, err error) {
	var errs []error
	for _, path := range paths {
		text, err := readText(path)
		switch {
		case err != nil:
		case isSearch(text):
			var s *Search
			s, err = decodeSearch(path, text)
			searches = append(searches, s)
		default:
			var s *Shard
			s, err = decodeShard(path, text)
			shards = append(shards, s)
		}
		errs = append(errs, err)
	}
	switch err := errors.Join(errs...); {
	case err != nil:
		return nil, nil, err
	case shards != nil && searches != nil:
		return nil, nil, problem(searches[0].File,
			diagnosis.Say("it is of a search, and %s is of a campaign", "これは故障探索の結果ですが、%s はモンテカルロ試行の結果です", shards[0].File),
			diagnosis.Say("merge each apart", "別々に結合してください"))
	}
	return shards, searches, nil
}
