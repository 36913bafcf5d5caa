package keep

import (
	"encoding/json"
	"slices"
)

const (
	memoryFormat = 1
	mostRecent   = 8
)

// Memory is what the window remembers from one use to the next. The zero value remembers only until it closes.
type Memory struct {
	kept struct {
		Format int `json:"format"`
		// Passed has the names of built-in lessons, and Recent the paths of files, the latest first.
		Passed []string `json:"passed"`
		Recent []string `json:"recent"`
	}
	lasts bool
}

// Recall returns the user's memory. What is stored is left as it is if it cannot be read, as when a later version wrote it.
func Recall() Memory {
	var m Memory
	data, err := readMemory()
	if err != nil || len(data) > 0 && (json.Unmarshal(data, &m.kept) != nil || m.kept.Format != memoryFormat) {
		return Memory{}
	}
	m.lasts = true
	return m
}

// change starts from what is stored, which another window may have added to. A failure to store is not worth stopping a lesson for.
func (m *Memory) change(how func()) {
	if m.lasts {
		if latest := Recall(); latest.lasts {
			*m = latest
		} else {
			m.lasts = false
		}
	}
	how()
	m.kept.Format = memoryFormat
	if data, err := json.MarshalIndent(m.kept, "", " "); err == nil && m.lasts {
		m.lasts = writeMemory(append(data, '\n')) == nil
	}
}

// Passed lists the lessons that have been passed.
func (m *Memory) Passed() []string { return m.kept.Passed }

// Pass notes that a lesson has been passed.
func (m *Memory) Pass(lesson string) {
	m.change(func() {
		if !slices.Contains(m.kept.Passed, lesson) {
			m.kept.Passed = append(m.kept.Passed, lesson)
		}
	})
}

// ForgetPasses makes ready for another trainee.
func (m *Memory) ForgetPasses() { m.change(func() { m.kept.Passed = nil }) }

// Recent lists the files that were last opened.
func (m *Memory) Recent() []string { return m.kept.Recent }

// Opened puts a file first among those.
func (m *Memory) Opened(path string) {
	m.change(func() {
		others := slices.DeleteFunc(m.kept.Recent, func(other string) bool { return other == path })
		m.kept.Recent = append([]string{path}, others[:min(len(others), mostRecent-1)]...)
	})
}
