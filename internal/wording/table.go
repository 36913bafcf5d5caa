package wording

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/tablefile"
	"github.com/heisoku-sim/heisoku/scenarios"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world"
)

// TableTitle heads the interlocking table of a railway.
func (v Voice) TableTitle(title world.Text) string {
	return v.Say("{title}: interlocking table", "{title}　連動図表", "{title}", v.Title(title))
}

// TableRows returns the headings and then a row for each route. It leaves out the overlap, the flank or the approach if no route has one.
func (v Voice) TableRows(table *interlocking.Table) [][]string {
	rows := [][]string{tablefile.Headings(v.Language)}
	for i := range table.Routes {
		rows = append(rows, tablefile.Cells(&table.Routes[i]))
	}
	for i, column := range slices.Backward(interlocking.Columns()) {
		optional := column == interlocking.OverlapColumn || column == interlocking.FlankColumn || column == interlocking.ApproachColumn
		if optional && !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[i] != "" }) {
			for j := range rows {
				rows[j] = slices.Delete(rows[j], i, i+1)
			}
		}
	}
	return rows
}

// NoRoutes stands in the place of an empty table.
func (v Voice) NoRoutes() string {
	return v.Say("It has no route, since every signal works by itself.", "すべての信号機が自動のため、進路はない。")
}

// TableNotes says how to read a table, and what is not in it.
func (v Voice) TableNotes(railway *scenarios.Interlocking) []string {
	notes := []string{v.Say("Points in brackets are reverse. Each circuit is released as the train leaves it.",
		"括弧を付けた転てつ器は反位。軌道回路は、列車が通過するごとに解錠する。")}
	var sections []string
	for _, section := range railway.Logic.Site.Sections {
		sections = append(sections, section.Name)
	}
	if sections != nil {
		notes = append(notes, v.Say("A route into a single section lists its circuits only that far, and also needs its block working: {sections}.",
			"単線区間へ進出する進路は、その手前までの軌道回路を示す。区間内は閉そく装置による：{sections}。", "{sections}", tablefile.Some(sections)))
	}
	if railway.Layout.Network == nil {
		notes = append(notes, v.Say("On a line, a cancelled route is held for a train that is near enough to be affected, whatever the approach column says.",
			"線区の形式では、接近鎖錠の欄によらず、影響を受ける位置に列車がいるときに鎖錠する。"))
	}
	if note := v.LeftOut(railway.LeftOut); note != "" {
		notes = append(notes, note)
	}
	return notes
}

// LeftOut names the entries and exits between which some ways have no route. It is empty if there are none.
func (v Voice) LeftOut(pairs [][2]string) string {
	if len(pairs) == 0 {
		return ""
	}
	var names []string
	for _, pair := range pairs {
		names = append(names, pair[0]+"-"+pair[1])
	}
	some := tablefile.Some(names)
	return v.Say("Some ways were left out, as there are too many: {pairs}.", "経路が多すぎるため、一部を省略した：{pairs}。", "{pairs}", v.Say(some.English, some.Japanese))
}
