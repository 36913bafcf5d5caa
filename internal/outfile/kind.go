package outfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Kind is a kind of file, known by how it begins or else by its name.
type Kind struct {
	name string
	// mark returns the pattern of its beginning.
	mark       func() *regexp.Regexp
	extensions []string
}

func newKind(name, mark string, extensions ...string) *Kind {
	return &Kind{name, sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(mark) }), extensions}
}

const (
	xmlProlog    = `\A\s*(<\?xml[^>]*>\s*|<!--(?s:.*?)-->\s*|<!DOCTYPE[^>]*>\s*)*`
	campaignHead = `\A\s*\{\s*"format":\s*\d+,\s*"title":(?s:.*)"fingerprint":`
	searchHead   = `\A\s*\{\s*"format":\s*\d+,\s*"kind":\s*"search"`
	// unmarked matches nothing.
	unmarked = `\z.`
)

// The kinds that are written.
var (
	Events = newKind("a log of events", `\A\{"time_s":`, ".jsonl", ".ndjson", ".json")
	Trace  = newKind("a trace", `\Atime_s,train,`, ".csv")
	Page   = newKind("an HTML page", `(?i)\A\s*<(!DOCTYPE html|html)`, ".html", ".htm")
	JUnit  = newKind("a JUnit report", xmlProlog+`<testsuites?\b`, ".xml")
	SVG    = newKind("an SVG picture", xmlProlog+`<svg\b`, ".svg")
	PNG    = newKind("a PNG picture", `\A.PNG\r\n`, ".png")
	// Campaign is the results of a whole campaign, and Shard those of any part of one.
	Campaign = newKind("the results of a whole campaign", campaignHead+`(?s:.*)"shard":\s*\{\s*"index":\s*1,\s*"count":\s*1\s*\}`, ".json")
	Shard    = newKind("a shard of a campaign", campaignHead, ".json")
	// Search is the results of a whole search for faults, and SearchShard those of any part of one.
	Search      = newKind("the results of a whole search", searchHead+`,\s*"shard":\s*\{\s*"index":\s*1,\s*"count":\s*1\s*\}`, ".json")
	SearchShard = newKind("a shard of a search", searchHead, ".json")
	Obligation  = newKind("a proof obligation", `\A(;.*\n)*\(set-logic `, ".smt2")
	// Counterexample is a kind of its own, so that one never replaces a scenario that a person wrote.
	Counterexample = newKind("a counterexample", `\Aformat = \d+\r?\ntitle = ["']A counterexample to the circuit `, ".toml")
	Scenario       = newKind("a scenario", `(?m)^[ \t]*(\[[ \t]*["']?line["']?[ \t]*[\].]|\[\[[ \t]*(train|station|stock)[ \t]*\]\]|line[ \t]*[=.])`, ".toml")
	Attempt        = newKind("an attempt at a lesson", `\A\s*\{\s*"format":\s*\d+,\s*"kind":\s*"attempt"`, ".attempt")
	Marks          = newKind("a class's marks", `\A(trainee,lesson,|受講者,レッスン,)`, ".csv")
	Text           = newKind("plain text", unmarked, ".txt", ".text", ".log", "")

	anything = newKind("a file", ``)
)

// recognised is in the order in which a file is tried, the narrower kinds first.
var recognised = []*Kind{
	Events, Trace, Page, JUnit, SVG, PNG, Campaign, Shard, Search, SearchShard, Obligation, Attempt, Marks, Counterexample, Scenario,
	newKind("a circuit", `(?m)^[ \t]*(\[[ \t]*relays[ \t]*\]|relays[ \t]*[=.])`),
	newKind("an OuDia timetable", `\AFileType=OuDia`),
	newKind("a list of stations", `(?i)\A"?(station|駅名?)"?[ \t]*[,;\t]`),
	newKind("a YAML file", `\A(%YAML|---\s)`),
	newKind("a JSON file", `\A\s*(\[\s*)?\{\s*"`),
	newKind("an XML file", `\A\s*(<\?xml|<[^<>]*\sxmlns[=:])`),
	newKind("a TOML file", `\A(\s*#.*\n)*\s*(\[\[?[\w."-]+\]\]?\s*[\n#]|[\w.-]+[ \t]*=)`),
	newKind("a script", `\A#!`),
	newKind("a PDF document", `\A%PDF-`),
	newKind("a file that is not text", `[\x00-\x08\x0e-\x19]`),
}

// headSize is how much of a file is looked at.
const headSize = 1 << 16

// rival says what the file at a place is, if this kind may not replace it. It may
// replace an empty file, one of its own kind, and one of no known kind that bears
// its extension, such as an earlier output that was cut off.
func (k *Kind) rival(p place) (string, error) {
	if p.info.Size() == 0 || k == anything {
		return "", nil
	}
	head, err := readHead(p.name)
	if err != nil {
		return "", fmt.Errorf("cannot see what writing %s would replace: %s; choose another name, or delete the file first", p.name, reason(err))
	}
	if k.mark().Match(head) || len(bytes.TrimSpace(head)) == 0 {
		return "", nil
	}
	for _, other := range recognised {
		if other.mark().Match(head) {
			return other.name, nil
		}
	}
	// It is the file's own name that counts, and not that of a link to it.
	if slices.Contains(k.extensions, strings.ToLower(filepath.Ext(p.path))) {
		return "", nil
	}
	return "a file of another kind", nil
}

// readHead returns the beginning of a file, with the ASCII of UTF-16 made plain.
func readHead(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // Nothing was written.
	head, err := io.ReadAll(io.LimitReader(file, headSize))
	if bytes.HasPrefix(head, []byte("\xff\xfe")) || bytes.HasPrefix(head, []byte("\xfe\xff")) {
		return bytes.ReplaceAll(head[2:], []byte{0}, nil), err
	}
	return bytes.TrimPrefix(head, []byte("\xef\xbb\xbf")), err
}
