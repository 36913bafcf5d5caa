package rawtrack

import (
	"cmp"
	"errors"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world"
)

// MostObjects bounds the tracks, nodes, signals and all else that a reader keeps for one Railway.
// A layout of that many would be too large in any case.
const MostObjects = 500_000

// The limits of a layout, which are checked here before any time is spent on one that passes them.
const mostTracks, mostPoints = 10_000, 5000

// mostOfEach is two for every track, of signals, of detectors and of platforms.
const mostOfEach = 2 * mostTracks

// TakePart is the remedy for a railway that is too large.
var TakePart = diagnosis.Say("cut the file down to a smaller area, such as one line or one city", "一つの路線や都市など、狭い範囲に絞ってください")

// roomForSample is what is added to the longest track of a railway on which no train could move.
const roomForSample = 300 * unit.Metre

// Layout writes the scenario of a railway, unless the notes on its file have an error. It returns what an importer does.
func Layout(railway *Railway, notes *draft.Notes) (text []byte, warnings diagnosis.Problems, err error) {
	if !notes.Failed() && len(railway.Tracks) == 0 {
		notes.Fail(0, diagnosis.Say("it has no track", "線路がありません"), diagnosis.Say("check that it is the right file, and that it covers a railway", "正しいファイルか、範囲に鉄道が含まれているかを確認してください"))
	}
	for _, extra := range []unit.Length{0, roomForSample} {
		n := &network{Railway: railway}
		if notes.Failed() || !n.layTrack(notes, extra) {
			return nil, nil, notes.Problems().Err()
		}
		n.equip()
		for _, find := range []func() []journey{n.findJourneys, n.shortJourney} {
			text, warnings, err = n.writeWithTrains(notes, find())
			if !errors.Is(err, errNoTrain) {
				return text, warnings, err
			}
		}
	}
	return nil, nil, draft.Check(notes.File, text)
}

// layTrack makes the tracks and junctions, with some extra length for the longest. It reports whether a layout can hold them.
func (n *network) layTrack(notes *draft.Notes, extra unit.Length) bool {
	var signals, detectors, platforms int
	for i := range n.Tracks {
		t := &n.Tracks[i]
		signals, detectors, platforms = signals+len(t.Signals), detectors+len(t.Detectors), platforms+len(t.Platforms)
	}
	if max(signals, detectors, platforms) > mostOfEach {
		notes.Fail(0, diagnosis.Say("it has more than %d signals, detectors or platforms", "信号機、検知器、ホームのいずれかが %d を超えています", mostOfEach), TakePart)
		return false
	}
	// Each leg of a node needs a track, so the links of one that is too large are never made.
	legs := 0
	for i := range n.Nodes {
		if len(n.Nodes[i].Legs) > 2 {
			legs += len(n.Nodes[i].Legs)
		}
	}
	if legs <= 2*mostTracks {
		n.buildNodes()
		n.joinPlainTrack()
	}
	sets := len(slices.DeleteFunc(slices.Clone(n.junctions), func(j *junction) bool { return j.kind != points }))
	if n.tracks == nil || len(n.tracks) > mostTracks || sets > mostPoints {
		notes.Fail(0, diagnosis.Say("its layout would have more than %d tracks or %d sets of points", "配線の線路が %d 本、または転てつ器が %d 組を超えてしまいます", mostTracks, mostPoints), TakePart)
		return false
	}
	longest := slices.MaxFunc(n.tracks, func(a, b *track) int { return cmp.Compare(a.Length, b.Length) })
	if longest.Length > world.MaxLineLength {
		notes.Fail(longest.Line, diagnosis.Say("%s is part of a track of more than %s with no points", "%s は、分岐のないまま %s を超える線路の一部です", draft.Plain(longest.ID), world.MaxLineLength), TakePart)
		return false
	}
	n.closeEnds()
	if extra > 0 {
		longest.Length, longest.lengthened = longest.Length+extra, true
		n.Add(longest.Origin, diagnosis.Say("no train had room to run, so this track is made %s longer", "列車を走らせる余地がないため、この線路を %s 延ばしました", extra),
			diagnosis.Say("take a larger area", "範囲を広げてください"))
	}
	return true
}

// equip settles all that stands on the track. Each stage goes by those before it.
func (n *network) equip() {
	n.findPieces()
	n.settleDirections()
	n.takeSignals()
	n.fitClearances()
	n.clearSignals()
	n.gatherStations()
	n.addSignals()
	n.weedSignals()
	n.placeJoints()
	n.settleKinds()
	n.settleProfiles()
	n.giveNames()
	n.tellGuesses()
}

// tellGuesses sums up what was added, since the counts of a layout are otherwise those of its file.
func (n *network) tellGuesses() {
	count := n.count()
	if count.guessedSignals > 0 {
		n.Add(Origin{}, diagnosis.Say("signals are added where the file has none to protect points or to part trains: %d in all", "分岐器の防護や列車間隔の確保に必要な信号機がない箇所に、計 %d 基を追加しました", count.guessedSignals),
			diagnosis.Say("they are marked as guesses; move or replace them where you know better", "推定と明記してあります。実際の位置が分かれば直してください"))
	}
	if count.compound > 0 {
		n.Add(Origin{}, diagnosis.Say("a slip or three-way is made of several sets of points, with links of 1 m: %d such make %d of the layout's %d sets",
			"スリップや三枝分岐器は、1 m の線路でつないだ複数の転てつ器で表します: 該当する %[1]d 箇所が、配線の転てつ器 %[3]d 組のうち %[2]d 組になります", count.compound, count.compoundPoints, count.points),
			diagnosis.Say("their names end in a, b and so on", "名前の末尾に a、b などが付きます"))
	}
}

var errNoTrain = errors.New("no sample train has a way")

// writeWithTrains takes the calls from a sample train that has no way, and leaves it out if it still has none.
// The search for journeys knows only the rails, and not the table.
func (n *network) writeWithTrains(notes *draft.Notes, journeys []journey) (text []byte, warnings diagnosis.Problems, err error) {
	told := *notes
	n.Tell(&told)
	for {
		var firstTrain int
		text, firstTrain = n.write(notes.File, told.Problems(), journeys)
		if len(journeys) == 0 {
			return text, nil, errNoTrain
		}
		_, layout, err := scenarios.File{Data: text}.Compile()
		if err == nil {
			if len(layout.Interlocking().Rows)+interlocking.MostWays > tablefile.MostRoutes {
				told.Warn(0, diagnosis.Say("its table is full at %d routes, so some signals have none", "連動図表が上限の %d 進路に達したため、進路のない信号機があります", tablefile.MostRoutes), TakePart)
			}
			return text, told.Problems(), nil
		}
		problems, _ := errors.AsType[diagnosis.Problems](err)
		firstLine := textfile.LineAt(text, firstTrain)
		var kept []journey
		for i, j := range journeys {
			hasWay := !slices.ContainsFunc(problems, func(p diagnosis.Problem) bool { return p.Line == firstLine+i })
			if hasWay || j.calls {
				kept = append(kept, journey{j.from, j.to, j.calls && hasWay})
			}
		}
		if slices.Equal(kept, journeys) {
			return nil, nil, draft.Check(notes.File, text)
		}
		journeys = kept
	}
}

// HasRoom reports whether a reader may keep some number of objects. If not, it notes the error.
func HasRoom(notes *draft.Notes, objects int) bool {
	if objects > MostObjects && !notes.Failed() {
		notes.Fail(0, diagnosis.Say("it has more than %d railway objects", "鉄道の要素が %d 個を超えています", MostObjects), TakePart)
	}
	return objects <= MostObjects
}
