package screen

import (
	"path/filepath"
	"slices"
	"time"

	"github.com/heisoku-sim/heisoku/internal/axis"
	"github.com/heisoku-sim/heisoku/internal/course"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/playback"
	"github.com/heisoku-sim/heisoku/render/internal/canvas"
	"github.com/heisoku-sim/heisoku/render/internal/schematic"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/sim"
	"github.com/heisoku-sim/heisoku/world"
)

// frameBudget is the share of a frame at 60 Hz that the simulation may take.
const frameBudget = 8 * time.Millisecond

// within returns a test of whether any is left of a budget that starts now.
func within(budget time.Duration) func() bool {
	began := time.Now()
	return func() bool { return time.Since(began) < budget }
}

var viewNames = map[sim.View]world.Text{
	sim.SpeedView: say("Speed", "速度"), sim.DiagramView: say("Diagram", "ダイヤ"), sim.CabView: say("Cab", "運転台"),
	sim.PanelView: say("Dispatcher", "指令"), sim.BrakeLabView: say("Brake lab", "ブレーキ実験"),
}

type runPage struct {
	*App
	file     scenarios.File
	scenario *sim.Scenario
	// description is the scenario's own, or an account of its import.
	description world.Text
	// isImported is set if the file that has its name is another program's.
	isImported bool
	player     *playback.Player
	// course is nil if the scenario has no lesson.
	course *course.Course

	layout   *world.Layout
	diagram  *schematic.Diagram
	sections []world.SectionInfo
	beacons  []placedBeacon
	ways     *axis.Ways
	// entrance is the signal whose exit is being chosen, or world.None.
	entrance world.SignalID

	// kept holds the edits that the user would not miss: those last saved, or a lesson's.
	kept []playback.Edit
	// written holds those that were saved over the open file. A reload finds them there.
	written []playback.Edit

	view  sim.View
	alone pane
	// extent is the end of the timeline.
	extent unit.Time
	// jumped is set until a jump to a time has ended, and a train that runs then has been chosen.
	jumped bool
	camera camera
	// row is the one in the middle of a network that is tall, and does not fit the view, and wayCamera that of its speed chart.
	row         schematic.Row
	tall        bool
	wayCamera   camera
	timeDiagram timeDiagram
	desk        desk
	lab         brakeLab
	lesson      lessonCard
	about, log  canvas.Scroll
	// logsAll keeps the routine of the other trains in a busy timetable's log.
	logsAll bool

	// snapshot and train, the chosen one, are the present as look last read it.
	// The train's ID is world.None if there are no trains.
	snapshot sim.Snapshot
	train    world.TrainState
	// way is the one that the train is taking.
	way axis.Run
}

func newRunPage(app *App, file scenarios.File) (*runPage, error) {
	scenario, err := file.Parse()
	if err != nil {
		return nil, err
	}
	player, err := playback.New(scenario, app.language)
	if err != nil {
		return nil, err
	}
	layout := player.Simulation().Layout()
	diagram := schematic.New(layout)
	p := &runPage{
		App: app, file: file, scenario: scenario, description: scenario.Description, player: player, view: sim.SpeedView, camera: newCamera(diagram.Length),
		layout: layout, diagram: diagram, sections: layout.Sections(), beacons: placeBeacons(layout, diagram),
		ways: axis.New(layout), entrance: world.None,
	}
	p.timeDiagram.runPage, p.desk.runPage, p.lab.runPage, p.lesson.runPage = p, p, p, p
	if scenario.Lesson != nil {
		p.course = course.New(scenario.Lesson, player)
	}
	p.look()
	return p, nil
}

// resume takes up where the page of the file's last version was. A lesson starts afresh.
func (p *runPage) resume(earlier *runPage) {
	if p.course != nil {
		return
	}
	unwritten := func(edits []playback.Edit) []playback.Edit {
		return slices.DeleteFunc(slices.Clone(edits), func(e playback.Edit) bool { return slices.Contains(earlier.written, e) })
	}
	p.player.Resume(earlier.player, unwritten(earlier.player.Edits()))
	p.kept = unwritten(earlier.kept)
	p.timeDiagram.period, p.timeDiagram.inView = earlier.timeDiagram.period, earlier.timeDiagram.inView
	if p.view = earlier.view; earlier.camera.line == p.camera.line {
		p.camera, p.row = earlier.camera, earlier.row
	}
}

// PauseAt jumps the open scenario to a time, or as near as it comes, outside any lesson.
func (a *App) PauseAt(at unit.Time) {
	if p, ok := a.page.(*runPage); ok {
		if p.course != nil {
			p.course.Leave()
			p.course = nil
		}
		p.player.SetPaused(true)
		p.player.Seek(at)
		p.player.CatchUp()
		p.player.ChooseRunning()
		a.CatchUp()
	}
}

// CatchUp finishes at once what would be spread over the next frames.
func (a *App) CatchUp() {
	if w, ok := a.dialog.(*waiting); ok {
		w.advance(func() bool { return true })
	}
	if p, ok := a.page.(*runPage); ok {
		p.player.CatchUp()
		p.look()
	}
}

// Show changes the view of the open scenario.
func (a *App) Show(view sim.View) {
	if p, ok := a.page.(*runPage); ok {
		p.view = view
	}
}

func (p *runPage) update(elapsed time.Duration) {
	spare := within(frameBudget)
	p.lesson.lateClicks -= elapsed
	p.player.SetLanguage(p.language)
	wasOnLine := p.train.ID == p.player.Chosen() && p.train.ID != world.None && p.train.Phase.OnLine()
	p.player.Advance(elapsed, spare)
	if wasOnLine && p.player.Playing() && !p.inLesson() && p.run().Train(p.train.ID).Phase == world.Gone {
		p.player.ChooseRunning()
	}
	if p.jumped && !p.player.Busy() {
		p.jumped = false
		p.player.ChooseRunning()
	}
	p.look()
}

func (p *runPage) look() {
	if p.course != nil {
		if p.course.Update(); p.inLesson() {
			p.kept = p.player.Edits()
		}
		p.lesson.follow()
	}
	p.run().Snapshot(&p.snapshot)
	p.train = world.TrainState{ID: world.None}
	if id := p.player.Chosen(); id != world.None {
		p.train, p.way = p.run().Train(id), p.ways.Taken(p.run(), id, p.player.Milestones())
		if p.train.Phase == world.Scheduled || p.train.Phase == world.Entering {
			p.train.Head = p.layout.StartMark(&p.layout.Services[id])
		}
	}
	p.keepUp()
}

// run returns the moment on show.
func (p *runPage) run() *sim.Simulation { return p.player.Simulation() }

func (p *runPage) title() string {
	if title := p.tell(p.scenario.Title); title != "" {
		return title
	}
	return filepath.Base(p.file.Name)
}

func (p *runPage) trainName() string { return p.layout.Services[p.train.ID].ID }

func (p *runPage) choose(id world.TrainID) {
	p.player.Choose(id)
	p.follow(true)
}

// follow brings the line and the panel back to the chosen train, or leaves them where they are.
func (p *runPage) follow(on bool) {
	if p.camera.follows, p.wayCamera.follows = on, on; on {
		p.desk.shift = 0
	}
}

func (p *runPage) inLesson() bool { return p.course != nil && p.course.Stage != course.Finished }

// apply is the one way in which the window changes a run.
func (p *runPage) apply(edit playback.Edit) {
	before, apply := p.player.Now(), p.player.Apply
	if p.inLesson() {
		before, apply = p.player.Reached(), p.course.Apply
	}
	p.report(apply(edit))
	for _, event := range slices.Backward(p.player.Events()) {
		if event.Time <= before {
			break
		} else if event.Kind == "refused" {
			p.notify(event.Text, orange)
		}
	}
	p.look()
}

var refusalWords = map[error]world.Text{
	playback.ErrOver:    say("The run has reached its end. Rewind to change it.", "走行は終了しています。変更するには巻き戻してください。"),
	course.ErrPast:      say("In a lesson the past cannot be changed. You are back in the present.", "レッスン中は過去を変更できません。現在に戻りました。"),
	course.ErrTampering: say("A drill to come needs the faults and the protection as they are.", "この後の演習のため、故障の復旧や保安装置の無効化はできません。"),
	course.ErrNoTrain: say("This drill's train is wrecked or gone. Go on, or quit and start again.",
		"演習の列車は事故または運転終了のため運転できません。次へ進むか、中止してやり直してください。"),
}

// report says why something could not be done, if so.
func (p *runPage) report(err error) {
	if words, ok := refusalWords[err]; ok {
		p.notify(p.tell(words), yellow)
	} else if err != nil {
		p.notify(p.tell(world.Text(diagnosis.Tell(err))), red)
	}
}

// command returns an act that gives a command.
func (p *runPage) command(c sim.Command) func() { return func() { p.apply(playback.Edit{Command: c}) } }

// order is command for the chosen train. It is nil while that is off the line.
func (p *runPage) order(action sim.Action) func() {
	if p.train.ID == world.None || !p.train.Phase.OnLine() {
		return nil
	}
	return p.command(sim.Command{Do: action, Train: p.trainName()})
}

func (p *runPage) draw(area canvas.Rect) {
	p.drawControls(p.drawHeader(&area))
	p.drawTimeline(area.CutTop(timelineHeight))
	if p.alone == allPanes || p.inLesson() {
		p.drawSide(area.CutRight(sideWidth))
	}
	p.drawStatus(area.CutBottom(statusHeight))
	area = area.Inset(margin, gap)
	x := p.camera.ruler(area.Left+gutter, area.Right)
	if p.alone == linePane {
		// It is laid out once to learn how much room it leaves, half of which goes above it.
		left := area
		p.cutLineView(&left, x)
		area.CutTop(left.Height() / 2)
		area.Bottom += left.Height() / 2
		p.cutLineView(&area, x).draw()
		return
	}
	if p.alone == allPanes {
		p.cutLineView(&area, x).draw()
		area.CutTop(gap)
	}
	p.drawTabs(area.TakeTop(buttonHeight, gap))
	switch {
	case p.view == sim.DiagramView:
		p.timeDiagram.draw(area)
	case p.view == sim.PanelView:
		p.desk.draw(area)
	case p.train.ID == world.None:
	case p.view == sim.CabView:
		p.drawCab(area)
	case p.view == sim.BrakeLabView:
		p.lab.draw(area)
	case p.diagram.Network != nil:
		// A network is not drawn to scale, so its chart has a ruler of its own, which the profile shares.
		x = p.wayCamera.ruler(x.left, x.right)
		p.drawProfile(area.TakeTop(profileRow*p.profileRows(), gap), x, p.way.Axis)
		p.drawChart(area, x, &p.wayCamera)
	default:
		p.drawChart(area, x, &p.camera)
	}
}

func (p *runPage) drawTabs(row canvas.Rect) {
	p.canvas.Fill(canvas.Rect{Left: row.Left, Top: row.Bottom - 1, Right: row.Right, Bottom: row.Bottom}, raised)
	for _, view := range sim.Views() {
		label, style := p.tell(viewNames[view]), body.In(muted)
		tab := row.Take(p.buttonWidth(label)+12, 0)
		if p.canvas.Clickable(tab, label, func() { p.view = view }) || view == p.view {
			style = body
		}
		if p.canvas.Text(tab, label, style.Aligned(canvas.Centre)); view == p.view {
			p.canvas.Fill(tab.CutBottom(3), accent)
		}
	}
	row.CutBottom(4)
	p.takeRightButton(&row, p.tell(say("Follow", "追尾")), toggled(p.camera.follows), func() { p.follow(!p.camera.follows) })
	p.takeRightButton(&row, p.tell(say("Whole line", "全線")), button, func() { p.camera.span, p.wayCamera.span = p.camera.line, p.wayCamera.line })
	p.takeRightButton(&row, p.tell(say("Zoom in", "拡大")), button, func() { p.zoom(3) })
	if len(p.layout.Services) > 1 {
		p.takeRightButton(&row, p.tell(say("Trains…", "列車…")), button, p.showTrains)
	}
}
