package diagnosis

import (
	"errors"
	"fmt"
	"strings"
)

// Error is something wrong, in both languages, that was found where its file and line are not known.
type Error struct {
	// Remedy may be empty.
	Cause, Remedy Words

	wrapped error
}

// Errorf is fmt.Errorf with a format for each language, as in Say.
func Errorf(english, japanese string, args ...any) error {
	if false {
		_ = fmt.Errorf(japanese, args...) // As in Say, this is for go vet.
	}
	inEnglish, inJapanese := inEach(args)
	err := fmt.Errorf(english, inEnglish...)
	return &Error{Cause: Words{err.Error(), closeSeams(fmt.Errorf(japanese, inJapanese...).Error())}, wrapped: errors.Unwrap(err)}
}

func (e *Error) Error() string { return sentence(e.Cause, e.Remedy).English }

// Japanese is Error in Japanese.
func (e *Error) Japanese() string { return sentence(e.Cause, e.Remedy).Japanese }

func (e *Error) Unwrap() error { return e.wrapped }

func sentence(cause, remedy Words) Words {
	if remedy == (Words{}) {
		return cause
	}
	return Say("%s; %s", "%s。%s", cause, remedy)
}

// Tell returns the whole text of an error in both languages. One that has only English is left in that.
// A package that cannot import this one gives its error a method Japanese.
func Tell(err error) Words {
	told := Verbatim(err.Error())
	switch err := err.(type) { //nolint:errorlint // What wraps an error adds words of its own.
	case Problems:
		told.Japanese = err.InJapanese().Error()
	case interface{ Japanese() string }:
		told.Japanese = err.Japanese()
	case interface{ Unwrap() []error }:
		var lines []string
		for _, part := range err.Unwrap() {
			lines = append(lines, Tell(part).Japanese)
		}
		told.Japanese = strings.Join(lines, "\n")
	}
	return told
}

// Explain returns the cause and the remedy of an error that is or wraps an *Error, as those of world
// and interlocking do. Any other is all cause.
func Explain(err error) (cause, remedy Words) {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Cause, e.Remedy
	}
	return Tell(err), Words{}
}
