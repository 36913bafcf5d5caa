package diagnosis

import (
	"cmp"
	"fmt"
)

// Words are a cause, a remedy or a part of one, in both languages.
type Words struct{ English, Japanese string }

// Say fills two formats with the same arguments. An argument that is Words goes in in the language of the format.
// Where Japanese needs another order, its format numbers its verbs, as in %[2]s.
func Say(english, japanese string, args ...any) Words {
	inEnglish, inJapanese := make([]any, len(args)), make([]any, len(args))
	for i, arg := range args {
		inEnglish[i], inJapanese[i] = arg, arg
		if words, ok := arg.(Words); ok {
			inEnglish[i], inJapanese[i] = words.English, words.Japanese
		}
	}
	return Words{fmt.Sprintf(english, inEnglish...), fmt.Sprintf(japanese, inJapanese...)}
}

// Verbatim is for text that is the same in both languages, such as a user's own.
func Verbatim(text string) Words { return Words{text, text} }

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
	return Words{p.Cause, cmp.Or(p.japaneseCause, p.Cause)}, Words{p.Remedy, cmp.Or(p.japaneseRemedy, p.Remedy)}
}
