package expand

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// checkServices refuses a place on the points of a station, and a track that a train cannot use.
func (x *expansion) checkServices() error {
	for id := range x.Services {
		s := &x.Services[id]
		err := x.checkPlace(s, "from", s.From, s.Track)
		for i := 0; err == nil && i < len(s.Calls); i++ {
			key := "stops"
			if i == len(s.Calls)-1 && s.Calls[i].Track == 0 {
				key = "to"
			}
			err = x.checkPlace(s, key, s.Calls[i].Place, s.Calls[i].Track)
		}
		if err != nil {
			err.Train = plan.TrainID(id)
			return err
		}
	}
	return nil
}

// checkPlace checks that a train can stand at a place. The number is that of its track, counted from 1, or 0 for any.
func (x *expansion) checkPlace(s *plan.Service, key string, place plan.Place, number int) *plan.ServiceError {
	y, knowsDirection := x.yardOfPlace(place), x.IsPlainLine() && !s.EitherWay
	where := func() string {
		if place.Station != none {
			return x.Line.Stations[place.Station].ID
		}
		return x.Describe(place.At)
	}
	if place.Station == none && y != nil {
		head := s.Direction.Odometer(place.At)
		enter, leave := s.Direction.Span(y.from, y.to)
		if home, _ := s.Direction.Span(y.outerFrom, y.outerTo); head == home && knowsDirection {
			y = nil
		} else if head <= enter || leave < head {
			return &plan.ServiceError{Key: key, Cause: fmt.Sprintf("train %s would stand at %s, on the points of station %s", s.ID, where(), y.ID),
				Remedy: "name the station, or give a position clear of it"}
		}
	}
	if number == 0 || y != nil && 0 < number && number <= y.Tracks && (!knowsDirection || y.serves[number-1][s.Direction]) {
		return nil
	}
	train := "train " + s.ID
	if knowsDirection {
		train = fmt.Sprintf("the %s %s", s.Direction, train)
	}
	return &plan.ServiceError{Key: key, Cause: fmt.Sprintf("at %s there is no track %d for %s", where(), number, train),
		Remedy: "on double track the lower numbers serve down trains, and the higher ones up trains; a halt has no tracks to choose from"}
}
