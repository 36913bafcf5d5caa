package interlocking

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Table is an interlocking table (連動図表). It names things as the site does.
type Table struct {
	Routes []Route
}

// Route is one row of a table.
type Route struct {
	// Exit is a main signal, or else an end of the track, as in "P1.buffer" or "WD.open".
	ID, Entry, Exit string
	// Points are those on its way (鎖錠).
	Points []Lock
	// Conflicts are the routes that keep this one from being set.
	Conflicts []string
	// Circuits must be clear, and are released one by one behind the train (進路区分鎖錠). They are in running order.
	Circuits []string
	// Overlap is held beyond the exit until the train has stood (過走防護).
	Overlap Guard
	// Flank has the points that turn other moves away, and the circuits on which a train would foul the route (側面防護).
	Flank Guard
	// Approach has the circuits in which a train keeps the route locked, once it is
	// cancelled, for the time of Release (接近鎖錠). With none it is always held (保留鎖錠).
	Approach []string
	Release  unit.Duration
}

// Lock is some points, and the lie in which a route holds them.
type Lock struct {
	Points string
	Lie    Lie
}

// Guard is what a route needs beside or beyond its own way: points to hold, and circuits that must be clear.
type Guard struct {
	Points   []Lock
	Circuits []string
}

// Column is a column of a table, by the name that files use.
type Column string

// The columns.
const (
	RouteColumn     Column = "route"
	EntryColumn     Column = "entry"
	ExitColumn      Column = "exit"
	PointsColumn    Column = "points"
	ConflictsColumn Column = "conflicts"
	CircuitsColumn  Column = "circuits"
	OverlapColumn   Column = "overlap"
	FlankColumn     Column = "flank"
	ApproachColumn  Column = "approach"
	ReleaseColumn   Column = "release_s"
)

// Columns lists them in the order of a printed table.
func Columns() []Column {
	return []Column{RouteColumn, EntryColumn, ExitColumn, PointsColumn, ConflictsColumn, CircuitsColumn, OverlapColumn, FlankColumn, ApproachColumn, ReleaseColumn}
}

// RowError is something impossible in one cell of a table.
type RowError struct {
	Route         RouteID
	Column        Column
	Cause, Remedy string

	words diagnosis.Error
}

func (e *RowError) Error() string { return e.Cause }

// Unwrap carries the cause and the remedy in both languages, for the problems of a file.
func (e *RowError) Unwrap() error { return &e.words }

// Practice is how a table is derived.
type Practice struct {
	// Overlap is how far beyond its exit a route is held, for a train that overruns.
	Overlap         unit.Length
	FlankProtection bool
	// Release is how long a cancelled route stays locked.
	Release unit.Duration
	// MostRoutes, unless it is 0, bounds the table.
	MostRoutes int
}
