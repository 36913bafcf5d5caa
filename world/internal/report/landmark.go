package report

import (
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/interlocking"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// Signal returns the landmark of a signal.
func Signal(id plan.SignalID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.SignalLandmark, Index: int32(id)}
}

// Train returns the landmark of a train.
func Train(id plan.TrainID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.TrainLandmark, Index: int32(id)}
}

// Wreck returns the landmark of a train's wreckage.
func Wreck(id plan.TrainID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.WreckLandmark, Index: int32(id)}
}

// Circuit returns the landmark of a track circuit.
func Circuit(id plan.CircuitID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.CircuitLandmark, Index: int32(id)}
}

// Section returns the landmark of a section.
func Section(id plan.SectionID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.SectionLandmark, Index: int32(id)}
}

// Points returns the landmark of some points.
func Points(id interlocking.PointsID) signaling.Landmark {
	return signaling.Landmark{Kind: signaling.PointsLandmark, Index: int32(id)}
}

// Buffer returns the landmark of the buffer stop.
func Buffer() signaling.Landmark { return signaling.Landmark{Kind: signaling.BufferLandmark} }
