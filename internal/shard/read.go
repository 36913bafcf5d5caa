package shard

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// kind is one of the two kinds of file.
type kind struct {
	noun, command string
	format        int
}

func (k kind) remedy() string {
	return fmt.Sprintf("give a file that `heisoku %s --out` wrote", k.command)
}

func (k kind) refuse(name string) error {
	return problem(name, "it is not the result of a "+k.noun, k.remedy())
}

func problem(name, cause, remedy string) error {
	return diagnosis.Problems{{File: name, Cause: cause, Remedy: remedy}}
}

// document is the JSON of a file.
type document interface {
	identity() (format int, fingerprint string)
}

// unmarshal fills in a document, or says whether its file is truncated, damaged, too new or something else altogether.
func (k kind) unmarshal(name string, text []byte, into document) error {
	const copyAgain = "copy it again, or delete it and run its shard again"
	err := json.Unmarshal(text, into)
	syntax, broken := errors.AsType[*json.SyntaxError](err)
	mistyped, isMistyped := errors.AsType[*json.UnmarshalTypeError](err)
	damaged := func(offset int64, cause string) error {
		line := 1 + bytes.Count(text[:max(offset-1, 0)], []byte("\n"))
		return diagnosis.Problems{{File: name, Line: line, Cause: "it has been damaged: " + cause, Remedy: copyAgain}}
	}
	switch format, fingerprint := into.identity(); {
	case broken && syntax.Offset >= int64(len(text)):
		return problem(name, "it is truncated", copyAgain)
	case broken && bytes.Contains(text, []byte(`"fingerprint"`)):
		return damaged(syntax.Offset, syntax.Error())
	case format > k.format:
		return problem(name, fmt.Sprintf("format %d is newer than this version of heisoku, which reads format %d", format, k.format), "upgrade heisoku")
	case isMistyped && fingerprint != "":
		return damaged(mistyped.Offset, diagnosis.Quote(strings.TrimPrefix(mistyped.Field, "Plan."))+" has a value of the wrong type")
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
		return nil, nil, problem(searches[0].File, fmt.Sprintf("it is of a search, and %s is of a campaign", shards[0].File), "merge each apart")
	}
	return shards, searches, nil
}
