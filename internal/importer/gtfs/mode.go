package gtfs

// mode is a kind of railway. Routes of different modes share no track.
type mode int

const (
	notRail mode = iota
	tram
	metro
	mainLine
	monorail
	cable
)

// modeOf knows the basic route types, and the extended ones that follow the European TPEG list.
func modeOf(routeType int) mode {
	switch {
	case routeType == 0 || routeType/100 == 9:
		return tram
	case routeType == 12 || routeType == 405:
		return monorail
	case routeType == 1 || 400 <= routeType && routeType < 700:
		return metro
	case routeType == 2 || routeType/100 == 1 || routeType/100 == 3:
		return mainLine
	case routeType == 5 || routeType == 7 || routeType/100 == 14:
		return cable
	}
	return notRail
}
