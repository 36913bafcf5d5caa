package expand

import (
	"github.com/heisoku-sim/heisoku/internal/diagnosis"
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
		for i := 0; err == nil && i < len(s.Passes); i++ {
			err = x.checkPlace(s, "stops", s.Passes[i].Call().Place, s.Passes[i].Track)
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
			return &plan.ServiceError{Key: key, Cause: diagnosis.Say("train %s would stand at %s, on the points of station %s",
				"列車 %s が %s で、駅 %s の転てつ器の上に止まることになります", s.ID, where(), y.ID),
				Remedy: diagnosis.Say("name the station, or give a position clear of it", "駅を指定するか、駅にかからない位置を指定してください")}
		}
	}
	if number == 0 || y != nil && 0 < number && number <= y.Tracks && (!knowsDirection || y.serves[number-1][s.Direction]) {
		return nil
	}
	train := diagnosis.Say("train %s", "列車 %s", s.ID)
	if knowsDirection {
		train = diagnosis.Say("the %s train %s", "%s列車 %s", diagnosis.Term(s.Direction), s.ID)
	}
	return &plan.ServiceError{Key: key, Cause: diagnosis.Say("at %s there is no track %d for %s", "%[1]s には、%[3]s が使える %[2]d 番線がありません", where(), number, train),
		Remedy: diagnosis.Say("on double track the lower numbers serve down trains, and the higher ones up trains; a halt has no tracks to choose from",
			"複線では、小さい番号が下り列車用、大きい番号が上り列車用です。停留所では番線を選べません")}
}
