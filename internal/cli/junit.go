package cli

import (
	"encoding/xml"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// junitSuite has a case for each scenario: a failure if an expectation is unmet, and an error if it could not be run.
type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Seconds  string      `xml:"time,attr"`
	Cases    []junitCase `xml:"testcase"`
	took     time.Duration
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Seconds string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

func (s *junitSuite) add(t *trial, explain func(error) string) {
	c := junitCase{Name: filepath.ToSlash(t.name), Class: "heisoku", Seconds: fixed(t.took.Seconds(), 3), Output: t.output.String()}
	if t.err != nil {
		text := explain(t.err)
		first, _, _ := strings.Cut(text, "\n")
		c.Error, s.Errors = &junitProblem{first, text}, s.Errors+1
	} else if len(t.unmet) > 0 {
		c.Failure, s.Failures = &junitProblem{strings.Join(t.unmet, "; "), strings.Join(t.unmet, "\n")}, s.Failures+1
	}
	s.Cases, s.Tests, s.took = append(s.Cases, c), s.Tests+1, s.took+t.took
}

func (s *junitSuite) encode() ([]byte, error) {
	s.Name, s.Seconds = "heisoku", fixed(s.took.Seconds(), 3)
	text, err := xml.MarshalIndent(struct {
		XMLName xml.Name `xml:"testsuites"`
		Suite   *junitSuite
	}{Suite: s}, "", "  ")
	return slices.Concat([]byte(xml.Header), text, []byte("\n")), err
}
