package oudia

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/csvfile"
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/internal/importer/draft"
	"github.com/heisoku-sim/heisoku/internal/importer/timetable"
)

// lists are the keys of a timetable's down and up trains.
var lists = [2]string{"Kudari", "Nobori"}

// readTimetable returns nil if it notes an error.
func readTimetable(root *node, wanted string, notes *draft.Notes) *timetable.Timetable {
	rosen := root.only("Rosen", notes)
	switch listed := len(rosen.all("Eki")); {
	case rosen.key == "":
		notes.Fail(0, diagnosis.Say("it has no part called Rosen", "Rosen という部分がありません"),
			diagnosis.Say("check that it is a .oud or .oud2 file; if it is older than OuDia 1.00, save it again from OuDia", ".oud か .oud2 のファイルか確かめてください。OuDia 1.00 より古ければ、OuDia で保存し直してください"))
	case listed < 2 || listed > timetable.MostStations:
		notes.Fail(rosen.line, diagnosis.Say("it lists %d stations", "駅が %d 個あります", listed), diagnosis.Say("a line needs from 2 to %d", "駅は 2 個から %d 個までです", timetable.MostStations))
	case len(rosen.all("Dia")) == 0:
		notes.Fail(rosen.line, diagnosis.Say("it holds no timetable", "ダイヤがありません"), diagnosis.Say("add one in OuDia", "OuDia でダイヤを作ってください"))
	}
	if notes.Failed() {
		return nil
	}
	dia, list := chooseDia(rosen, wanted, notes), readList(rosen.all("Eki"), countsFromOne(root), notes)
	t := &timetable.Timetable{
		Title:  cmp.Or(csvfile.OneLine(draft.Plain(rosen.get("Rosenmei").value)+" "+nameOf(dia)), "OuDia timetable"),
		Source: "an OuDia timetable", Credit: rosen.get("Comment").value, Classes: readClasses(rosen),
	}
	columns := readColumns(rosen, dia, list, t.Classes, notes)
	if notes.Failed() {
		return nil
	}
	list.join(t, columns)
	if rosen.get("EnableOperation").number(0) > 0 {
		linkWorkings(t, columns, notes)
	}
	return t
}

// countsFromOne reports whether the file is of OuDiaSecond up to 1.05, which numbers main tracks from 1.
func countsFromOne(root *node) bool {
	version, isSecond := strings.CutPrefix(diagnosis.Fold(root.get("FileType").value), "oudiasecond.1.")
	minor, _ := strconv.Atoi(version) // One that cannot be read is taken to be new.
	return isSecond && 0 < minor && minor <= 5
}

func nameOf(dia *node) string { return draft.Plain(dia.get("DiaName").value) }

// chooseDia takes a timetable's name, or else its number.
func chooseDia(rosen *node, wanted string, notes *draft.Notes) *node {
	dias := rosen.all("Dia")
	var names []string
	for _, dia := range dias {
		names = append(names, nameOf(dia))
	}
	if wanted == "" {
		chosen := usualDia(rosen)
		nameOthers(dias, chosen, notes)
		return dias[chosen]
	}
	if i := slices.IndexFunc(names, func(name string) bool { return diagnosis.Fold(name) == diagnosis.Fold(wanted) }); i >= 0 {
		return dias[i]
	}
	if n, err := strconv.Atoi(diagnosis.Fold(wanted)); err == nil && 1 <= n && n <= len(dias) {
		return dias[n-1]
	}
	notes.Fail(0, diagnosis.Say("it has no timetable %s", "ダイヤ %s はありません", diagnosis.Quote(wanted)), diagnosis.Suggest(wanted, names))
	return &node{}
}

// usualDia returns the first timetable that has trains and is not the table of standard running times.
func usualDia(rosen *node) int {
	dias := rosen.all("Dia")
	trains := make([]int, len(dias))
	for i, dia := range dias {
		for _, entry := range slices.Concat(dia.get(lists[0]).all("Ressya"), dia.get(lists[1]).all("Ressya")) {
			if strings.Contains(entry.get("EkiJikoku").value, ";") {
				trains[i]++
			}
		}
	}
	isNamedSo := func(dia *node) bool { return strings.Contains(nameOf(dia), "基準運転時") }
	standard := rosen.get("KijunDiaIndex").number(timetable.None)
	// OuDiaSecond writes an index of 0 whether or not there is such a table. A real one has only a train for each class and way.
	if standard == 0 && trains[0] > 4*max(len(rosen.all("Ressyasyubetsu")), 5) {
		standard = timetable.None
	}
	for i, dia := range dias {
		if trains[i] > 0 && i != standard && !isNamedSo(dia) {
			return i
		}
	}
	for i, dia := range dias {
		if trains[i] > 0 && !isNamedSo(dia) {
			return i
		}
	}
	return slices.Index(trains, slices.Max(trains))
}

func nameOthers(dias []*node, chosen int, notes *draft.Notes) {
	const mostNamed = 30
	var others []string
	for i, dia := range dias[:min(len(dias), mostNamed)] {
		if i != chosen {
			others = append(others, fmt.Sprintf("%d %s", i+1, diagnosis.Quote(nameOf(dia))))
		}
	}
	if others != nil {
		notes.Warn(dias[chosen].line, diagnosis.Say("of %d timetables, %s is imported, and not %s", "%d 個のダイヤのうち %s を取り込みました。ほかに %s があります", len(dias), diagnosis.Quote(nameOf(dias[chosen])), strings.Join(others, ", ")),
			diagnosis.Say("for another, give --timetable with its name or number", "別のダイヤは --timetable に名前か番号で指定してください"))
	}
}

func readClasses(rosen *node) (classes []timetable.Class) {
	for i, entry := range rosen.all("Ressyasyubetsu") {
		class := timetable.Class{Name: cmp.Or(draft.Plain(entry.get("Syubetsumei").value), fmt.Sprintf("class %d", i+1))}
		// Windows keeps a colour as 00BBGGRR.
		if bgr, err := strconv.ParseUint(diagnosis.Fold(entry.get("DiagramSenColor").value), 16, 32); err == nil {
			class.Colour = fmt.Sprintf("#%02x%02x%02x", bgr&0xff, bgr>>8&0xff, bgr>>16&0xff)
		}
		classes = append(classes, class)
	}
	return classes
}
