package screen

import (
	"cmp"
	"path/filepath"
	"strings"
	"time"
	"unicode"

	"github.com/heisoku-sim/heisoku/internal/attempt"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/keep"
)

// handIn asks for the trainee's name, and saves the attempt for the instructor to mark. No name is offered, since trainees share machines.
func (l *lessonCard) handIn() {
	field := &canvas.Field{}
	l.dialog = &sheet{App: l.App, title: say("Hand in", "提出"), width: 560, field: field,
		body: func(room *canvas.Rect) {
			l.canvas.Paragraph(room, l.tell(say("Your name, as the instructor's list should show it:", "講師の一覧に載せる名前を入力してください。")), body)
			room.CutTop(gap)
			field.Draw(l.canvas, room.TakeTop(34, 0), body, unlit, hovered)
		},
		choices: []choice{{say("Go on", "次へ"), func() {
			if name := strings.TrimSpace(field.Text); name != "" {
				l.saveAttempt(name)
			}
		}}},
	}
}

func (l *lessonCard) saveAttempt(trainee string) {
	hint := say("Keep the whole class's files in one folder. Mark a class, on the start screen, turns that into a table for a spreadsheet.",
		"クラス全員のファイルを一つのフォルダーに集めてください。最初の画面の「クラスを採点」で、表計算用の表にできます。")
	if keep.InBrowser {
		hint = say("It arrives as a download. Give that file to the instructor, who marks it with Heisoku on a desktop.",
			"ダウンロードされたファイルを講師に渡してください。講師はデスクトップ版の Heisoku で採点します。")
	}
	lesson := strings.TrimSuffix(filepath.Base(l.file.Name), filepath.Ext(l.file.Name))
	offered := freeName(filepath.Join(l.attemptsFolder(), asFileName(trainee)+"-"+lesson), attempt.Extension)
	l.askToSave(say("Hand in", "提出"), hint, offered, outfile.Attempt, func(path string, write writer) {
		var data []byte
		a, err := attempt.Of(trainee, time.Now(), l.file, l.course)
		if err == nil {
			data, err = a.Encode()
		}
		if write(data, err) {
			l.handedInTo, l.isHandedIn = filepath.Dir(path), true
			l.notifySaved(path)
		}
	})
}

// attemptsFolder is where the last attempt went, or else the working folder. It is given in full, so that the user sees it.
func (a *App) attemptsFolder() string {
	if folder, err := filepath.Abs(a.handedInTo); err == nil && !keep.InBrowser {
		return folder
	}
	return ""
}

// asFileName keeps only what every system allows in one.
func asFileName(text string) string {
	const longest = 40
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) })
	name := []rune(cmp.Or(strings.Join(words, "-"), "trainee"))
	return string(name[:min(len(name), longest)])
}
