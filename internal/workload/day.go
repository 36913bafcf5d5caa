package workload

// The figures of the commuter day, in metres, seconds, km/h and km/h/s. They are
// exported so that another simulator can be given the same work.
const (
	DayBlock        = 500
	DayPlatform     = 220
	DayTrainLength  = 200
	DayHeadway      = 180
	DayDwell        = 30
	DaySpeed        = 110
	DayAcceleration = 2.5
	DayBrake        = 3.0
)

// Day is the commuter day: one direction of a plain double line, on which every train calls everywhere.
type Day struct{ Kilometres, Trains int }

// Platforms returns the middle of each, in metres along the line.
func (day Day) Platforms() []int {
	const blocksApart = 5
	var middles []int
	for at := DayBlock / 2; at < day.Kilometres*1000; at += blocksApart * DayBlock {
		middles = append(middles, at)
	}
	return middles
}

// Scenario returns the text of the day.
func (day Day) Scenario() []byte {
	var d document
	d.table("[line]", "length", metres(day.Kilometres*1000), "speed_limit", kmh(DaySpeed), "aspects", 5, "block_length", metres(DayBlock), "protection", "atc-onboard")
	platforms := day.Platforms()
	for i, at := range platforms {
		d.table("[[station]]", "id", place(i), "at", metres(at), "length", metres(DayPlatform))
	}
	d.table("[[stock]]", "id", "emu", "length", metres(DayTrainLength), "max_speed", kmh(DaySpeed), "acceleration", kmhPerSecond(DayAcceleration),
		"service_brake", kmhPerSecond(DayBrake), "planned_brake", kmhPerSecond(DayBrake), "emergency_brake", kmhPerSecond(4))
	d.table("[[train]]", "id", "C", "stock", "emu", "driver", "ideal", "from", place(0), "to", place(len(platforms)-1), "stops", "all",
		"dwell", seconds(DayDwell), "depart", "05:00", "every", seconds(DayHeadway), "count", day.Trains)
	return d.Bytes()
}
