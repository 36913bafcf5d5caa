package screen

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/keep"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/scenarios/oudia"
	"github.com/heisoku-sim/heisoku/world"
)

func (p *runPage) saveRun() {
	hint := say("The scenario with all that you did. Open it, or give it to heisoku run, and the same happens again.", "行った操作をすべて含むシナリオです。開くか heisoku run に渡すと、同じ走行を再現します。")
	p.askToSave(say("Save this run", "この走行を保存"), hint, p.offer("-run", ".toml"), outfile.Scenario, func(path string, write writer) {
		p.playToTheEnd(func(amendment scenarios.Amendment) {
			file, err := p.file.Amend(path, amendment)
			if !write(file.Data, err) {
				return
			}
			if p.kept = p.player.Edits(); sameFile(path, p.file.Name) {
				p.written = p.kept
			}
			done := say("Saved {file}. Its digest is {digest}.", "{file} を保存しました。ダイジェストは {digest} です。")
			p.notify(p.tell(done, "{file}", filepath.Base(path), "{digest}", amendment.Result.Digest), green)
		})
	})
}

// playToTheEnd works out how the run ends, which a saved one expects.
func (p *runPage) playToTheEnd(then func(scenarios.Amendment)) {
	ending := p.player.Ending()
	progress := say("Playing the rest of the run to record how it ends: {time}. Close this to save nothing.",
		"結果を記録するため、残りの走行を計算しています: {time}。閉じると保存を中止します。")
	p.dialog = &waiting{
		sheet: sheet{App: p.App, title: say("Saving", "保存中"), width: 720, body: func(room *canvas.Rect) {
			p.canvas.Paragraph(room, p.tell(progress, "{time}", ending.Reached().String()), body)
		}},
		work: ending.Play,
		then: func() { then(ending.Amendment()) },
	}
}

func (p *runPage) saveDebrief() {
	hint := say("A plain text file.", "テキストファイルとして保存します。")
	p.askToSave(say("Save the debrief", "講評を保存"), hint, p.offer("-debrief", ".txt"), outfile.Text, func(path string, write writer) {
		if write([]byte(p.course.Transcript(p.title(), p.language)), nil) {
			p.notifySaved(path)
		}
	})
}

// notifySaved gives the whole path, since a user may not know the folder in which the program was started.
func (a *App) notifySaved(path string) {
	if whole, err := filepath.Abs(path); err == nil && !keep.InBrowser {
		path = whole
	}
	a.notify(a.tell(say("Saved {file}.", "{file} を保存しました。"), "{file}", path), green)
}

// writer takes a file's data, or why there is none, and reports whether it was saved. If not, the user is asked again.
type writer func(data []byte, err error) bool

// askToSave is promptToSave for a file that comes of the run.
func (p *runPage) askToSave(title, hint world.Text, offered string, kind *outfile.Kind, save func(path string, write writer)) {
	p.promptToSave(title, hint, offered, func(path string) (func([]byte) error, error) { return p.claim(path, kind) }, save)
}

// promptToSave calls save with the path that the user gives, if that can be claimed. A file is replaced only when the user asks twice.
func (a *App) promptToSave(title, hint world.Text, offered string, claim func(path string) (func([]byte) error, error), save func(path string, write writer)) {
	confirmed := ""
	a.askPath(toSave, title, say("Save", "保存"), &hint, offered, func(path string) {
		keepFile, err := claim(path)
		if err != nil {
			hint = refusal(err)
			return
		}
		if _, err := os.Stat(path); err == nil && path != confirmed {
			confirmed, hint = path, say("That file exists. Save again to replace it.", "そのファイルはすでにあります。もう一度保存すると上書きします。")
			return
		}
		prompt := a.dialog
		save(path, func(data []byte, err error) bool {
			if err == nil {
				err = keepFile(data)
			}
			if err != nil {
				a.dialog, hint = prompt, refusal(err)
				return false
			}
			a.watch.overlook(path)
			a.closeDialog()
			return true
		})
	})
}

// claim applies the rule for outputs. A run may be saved over the open file, as in an
// editor, since it holds that file's text.
func (p *runPage) claim(path string, kind *outfile.Kind) (func(data []byte) error, error) {
	if oudia.IsTimetable(path) || p.isImported && sameFile(path, p.file.Name) {
		return nil, diagnosis.Errorf("another program's file is never written; choose another name", "ほかのソフトのファイルには書き込みません。別の名前にしてください")
	}
	guard := &outfile.Guard{}
	err := guard.ReadsCircuitsOf(p.scenario)
	if err == nil && kind != outfile.Scenario {
		err = guard.Reads(p.file.Name)
	}
	if err != nil {
		return nil, err
	}
	return keep.Claim(guard, path, kind)
}

func refusal(err error) world.Text {
	words := diagnosis.Tell(err)
	return say("Not saved: "+words.English, "保存できません: "+words.Japanese)
}

// offer returns a free name beside the open file, or else in the working folder.
func (p *runPage) offer(suffix, extension string) string {
	return freeName(strings.TrimSuffix(p.file.Name, filepath.Ext(p.file.Name))+suffix, extension)
}

func freeName(stem, extension string) string {
	name := stem + extension
	for n := 2; ; n++ {
		if _, err := os.Stat(name); err != nil {
			return name
		}
		name = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
}

func sameFile(one, other string) bool {
	a, errA := os.Stat(one)
	b, errB := os.Stat(other)
	return errA == nil && errB == nil && os.SameFile(a, b)
}
