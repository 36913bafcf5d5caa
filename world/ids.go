package world

import (
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// TrainID indexes Plan.Services.
type TrainID int32

// StockID indexes Plan.Stocks.
type StockID int32

// StationID indexes Line.Stations.
type StationID int32

// SignalID indexes the Line.Signals of a Layout, which Compile has sorted.
type SignalID int32

// CircuitID numbers the track circuits of a Layout.
type CircuitID int32

// SectionID numbers the sections of a Layout. On a plain line they are in order of position,
// and the first and the last lie beyond the outermost stations with tracks.
type SectionID int32

// None is the index of nothing.
const None = plan.None
