package counterexample

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/heisoku-sim/heisoku/internal/textfile"
	"github.com/heisoku-sim/heisoku/internal/tomldoc"
	"github.com/heisoku-sim/heisoku/scenarios"
)

// trackLists are the keys of a layout that describe its track.
var trackLists = []string{"alignment", "track", "points", "joint", "track_circuit", "signal", "station", "section"}

// copyTrack writes the track of a file as a layout that names no other file, and has no rows of its own.
func (g *ground) copyTrack(file scenarios.File) (err error) {
	text := file.Data
	if g.Layout.Network == nil {
		if text, err = file.Expand(); err != nil {
			return err
		}
	}
	if text, err = textfile.Decode(file.Name, text); err != nil {
		return err
	}
	var top map[string]any
	if err := toml.Unmarshal(text, &top); err != nil {
		return err
	}
	line, locking := tableOf(top["line"]), tableOf(top["interlocking"])
	delete(locking, "table")
	// Protection, or a driver who sees a train from afar, would hide what the table allows.
	line["protection"], line["train_sighting"] = "none", "20 m"
	if line["speed_limit"] == nil {
		line["speed_limit"] = "90 km/h"
	}
	for _, track := range itemsOf(top["track"]) {
		delete(tableOf(track), "protection")
	}
	for _, worked := range append(itemsOf(top["section"]), line) {
		if err := inlineCircuit(tableOf(worked), filepath.Dir(file.Name)); err != nil {
			return err
		}
	}
	for _, key := range trackLists {
		if items := itemsOf(top[key]); len(items) > 0 {
			g.lists += key + " = [\n  " + strings.Join(each(items, inline), ",\n  ") + ",\n]\n"
		}
	}
	g.tables = "\n[line]\n" + strings.Join(pairs(line), "\n") + "\n"
	if len(locking) > 0 {
		g.tables += "\n[interlocking]\n" + strings.Join(pairs(locking), "\n") + "\n"
	}
	return nil
}

// inlineCircuit puts the text of a direction circuit in place of its path.
func inlineCircuit(table map[string]any, folder string) error {
	path, named := table["circuit"].(string)
	if !named {
		return nil
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, filepath.FromSlash(path))
	}
	data, err := textfile.Read(path)
	if err == nil {
		data, err = textfile.Decode(path, data)
	}
	table["circuit"] = map[string]any{"text": string(data)}
	return err
}

func tableOf(value any) map[string]any {
	if table, ok := value.(map[string]any); ok {
		return table
	}
	return map[string]any{}
}

func itemsOf(value any) []any {
	if tables, ok := value.([]map[string]any); ok {
		return each(tables, func(t map[string]any) any { return t })
	}
	items, _ := value.([]any)
	return slices.Clip(items)
}

func each[T, U any](items []T, convert func(T) U) (converted []U) {
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}

// pairs writes the keys of a table, with those that name and place it first.
func pairs(table map[string]any) []string {
	rank := func(key string) int { return -slices.Index([]string{"to", "from", "at", "track", "id"}, key) }
	keys := slices.SortedFunc(maps.Keys(table), func(a, b string) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b)) })
	return each(keys, func(key string) string { return key + " = " + inline(table[key]) })
}

func inline(value any) string {
	switch v := value.(type) {
	case string:
		return tomldoc.Quote(v)
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case map[string]any:
		return "{ " + strings.Join(pairs(v), ", ") + " }"
	case []any, []map[string]any:
		return "[" + strings.Join(each(itemsOf(v), inline), ", ") + "]"
	}
	return fmt.Sprint(value)
}
