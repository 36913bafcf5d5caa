package diagnosis

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Words are a cause, a remedy or a part of one, in both languages.
type Words struct{ English, Japanese string }

// Say fills two formats with the same arguments. An argument that is Words or an error goes in in the language of the format.
// Where Japanese needs another order, its format numbers its verbs, as in %[2]s.
func Say(english, japanese string, args ...any) Words {
	if false {
		_ = fmt.Sprintf(japanese, args...) // This has go vet check each caller's arguments. A test compares the two formats.
	}
	// Fixed words cost nothing, so a reader may have them ready before it finds anything wrong.
	if len(args) == 0 && !strings.Contains(english, "%") {
		return Words{english, japanese}
	}
	inEnglish, inJapanese := inEach(args)
	return Words{fmt.Sprintf(english, inEnglish...), closeSeams(fmt.Sprintf(japanese, inJapanese...))}
}

func inEach(args []any) (inEnglish, inJapanese []any) {
	inEnglish, inJapanese = slices.Clone(args), slices.Clone(args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Words:
			inEnglish[i], inJapanese[i] = arg.English, inserted(arg.Japanese)
		case error:
			inJapanese[i] = errors.New(Tell(arg).Japanese)
		}
	}
	return inEnglish, inJapanese
}

// Verbatim is for text that is the same in both languages, such as a user's own.
func Verbatim(text string) Words { return Words{text, text} }

// Under puts the key or the column that some words are about before them.
func (w Words) Under(key string) Words { return Words{key + ": " + w.English, key + ": " + w.Japanese} }

// Naming is for things that had no name, and were given an English one such as "standard input".
// In the Japanese, it replaces each of those by its own.
func (w Words) Naming(names ...Words) Words {
	return Words{w.English, namer(names).Replace(w.Japanese)}
}

func namer(names []Words) *strings.Replacer {
	// "on line 12" must be tried before "on line 1".
	longestFirst := func(a, b Words) int { return cmp.Compare(len(b.English), len(a.English)) }
	var pairs []string
	for _, name := range slices.SortedFunc(slices.Values(names), longestFirst) {
		pairs = append(pairs, name.English, name.Japanese)
	}
	return strings.NewReplacer(pairs...)
}

// Naming does that to the file, the cause and the remedy of each problem.
func (p Problems) Naming(names ...Words) Problems {
	if len(p) == 0 || len(names) == 0 {
		return p
	}
	named, rename := slices.Clone(p), namer(names).Replace
	for i := range named {
		was := named[i].InJapanese()
		named[i].japaneseCause, named[i].japaneseRemedy = rename(was.Cause), rename(was.Remedy)
		if file := rename(was.File); file != was.File {
			named[i].japaneseFile = file
		}
	}
	return named
}

// NewError returns a problem that keeps a file from being used. The line is 0 if it concerns the whole file.
func NewError(file string, line int, cause, remedy Words) Problem {
	return Problem{File: file, Line: line, Cause: cause.English, Remedy: remedy.English, japaneseCause: cause.Japanese, japaneseRemedy: remedy.Japanese}
}

// NewWarning returns a problem in a file that can still be used.
func NewWarning(file string, line int, cause, remedy Words) Problem {
	p := NewError(file, line, cause, remedy)
	p.Warning = true
	return p
}

// WordsOf returns the cause and the remedy of a problem in both languages.
func WordsOf(p Problem) (cause, remedy Words) {
	japanese := p.InJapanese()
	return Words{p.Cause, japanese.Cause}, Words{p.Remedy, japanese.Remedy}
}

// InJapanese returns a copy whose Cause, Remedy and String are in Japanese.
func (p Problem) InJapanese() Problem {
	p.File, p.Cause, p.Remedy = cmp.Or(p.japaneseFile, p.File), cmp.Or(p.japaneseCause, p.Cause), cmp.Or(p.japaneseRemedy, p.Remedy)
	p.isJapanese = true
	return p
}

// InJapanese returns a copy whose problems and Error are in Japanese.
func (p Problems) InJapanese() Problems {
	translated := slices.Clone(p)
	for i := range translated {
		translated[i] = translated[i].InJapanese()
	}
	return translated
}

// choose takes from some words the language that the problem is in.
func (p Problem) choose(w Words) string {
	if p.isJapanese {
		return w.Japanese
	}
	return w.English
}
