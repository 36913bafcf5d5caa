package screen

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/keep"
	"github.com/heisoku-sim/heisoku/world"
)

// errand is what a path is asked for.
type errand uint8

const (
	toOpen errand = iota
	toSave
	toChooseFolder
)

// fileBrowser lists the folder of what is typed in a field, and types what is clicked.
type fileBrowser struct {
	*App
	errand errand
	field  *canvas.Field
	use    func()
	// typed is the text for which folder and entries were read. A folder's name in entries ends in a separator.
	typed   *string
	folder  string
	entries []string
	scroll  canvas.Scroll
}

const separator = string(filepath.Separator)

// askPath is askLine with a list of files under the field, except in a browser, which has none.
func (a *App) askPath(what errand, title, verb world.Text, hint *world.Text, offered string, use func(path string)) {
	prompt := a.askLine(title, verb, hint, offered, func(text string) { use(expandHome(text)) })
	if keep.InBrowser {
		return
	}
	b, above := &fileBrowser{App: a, errand: what, field: prompt.field, use: prompt.choices[0].act}, prompt.body
	prompt.body = func(room *canvas.Rect) {
		const listHeight = 300
		above(room)
		room.CutTop(10)
		b.draw(room.CutTop(listHeight))
	}
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(filepath.ToSlash(path), "~/") {
		return filepath.Join(home, path[2:])
	}
	return path
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// read lists the folders first. In opening, the beginning of a name narrows the list.
func (b *fileBrowser) read() {
	if b.typed != nil && *b.typed == b.field.Text {
		return
	}
	b.typed, b.entries = new(b.field.Text), nil
	path, stem := cmp.Or(expandHome(b.field.Text), "."), ""
	if !isFolder(path) {
		path, stem = filepath.Dir(path), strings.ToLower(filepath.Base(path))
	}
	if b.errand == toSave {
		stem = ""
	}
	b.folder, _ = filepath.Abs(path) // With no folder, nothing is listed.
	if filepath.Dir(b.folder) != b.folder {
		b.entries = []string{".." + separator}
	}
	entries, _ := os.ReadDir(b.folder) // The hint says what is wrong with a path, once it is used.
	var files []string
	for _, entry := range entries {
		switch name := entry.Name(); {
		case !strings.HasPrefix(strings.ToLower(name), stem) || name[0] == '.' && stem == "":
		case entry.IsDir() || entry.Type()&os.ModeSymlink != 0 && isFolder(filepath.Join(b.folder, name)):
			b.entries = append(b.entries, name+separator)
		default:
			files = append(files, name)
		}
	}
	b.entries = slices.Concat(b.entries, files)
	b.scroll.Reveal(0, 0)
}

func (b *fileBrowser) pick(entry string) {
	path := filepath.Join(b.folder, entry)
	switch isEntered := strings.HasSuffix(entry, separator); {
	case isEntered && b.errand == toSave && !isFolder(expandHome(b.field.Text)):
		// The name that was offered goes along.
		path = filepath.Join(path, filepath.Base(b.field.Text))
	case isEntered:
		path = strings.TrimSuffix(path, separator) + separator
	}
	if b.field.Text, b.field.Selected = path, false; b.errand == toOpen && !isFolder(path) {
		b.use()
	}
}

func (b *fileBrowser) draw(area canvas.Rect) {
	const rowHeight = 26
	b.read()
	c := b.canvas
	c.Fill(area, backdrop)
	area = area.Inset(4, 4)
	b.scroll.Draw(c, area, steel, func(room *canvas.Rect) {
		for _, entry := range b.entries {
			row, style, label := room.CutTop(rowHeight), body, entry
			if !row.Overlaps(area) {
				continue
			}
			if entry == ".."+separator {
				label = b.tell(say("↑ The folder above", "↑ 一つ上のフォルダー"))
			}
			if strings.HasSuffix(entry, separator) {
				style = body.In(accent)
			} else if b.errand == toChooseFolder {
				c.Text(row.Inset(8, 0), label, note)
				continue
			}
			if c.Clickable(row, "file "+entry, func() { b.pick(entry) }) {
				c.Fill(row, hovered)
			}
			c.Text(row.Inset(8, 0), label, style)
		}
	})
}
