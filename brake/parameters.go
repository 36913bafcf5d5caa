package brake

// Level names one of the three patterns, from the lowest curve to the highest.
type Level uint8

// The three patterns.
const (
	Warning Level = iota
	Service
	Emergency
)

// String returns "warning", "service" or "emergency".
func (l Level) String() string {
	switch l {
	case Warning:
		return "warning"
	case Service:
		return "service"
	default:
		return "emergency"
	}
}

// Parameters define a train's three patterns.
type Parameters struct {
	// Service is also the deceleration of the warning pattern.
	Service, Emergency Deceleration
	// Margins and Delays are indexed by Level.
	Margins  [3]Metres
	Delays   [3]Millis
	Interval Millis
	MaxSpeed Speed
}

// Pattern returns one of the three curves.
func (p *Parameters) Pattern(level Level) Pattern {
	deceleration := p.Service
	if level == Emergency {
		deceleration = p.Emergency
	}
	return Pattern{
		Deceleration: deceleration,
		Margin:       p.Margins[level],
		Delay:        p.Delays[level],
		Interval:     p.Interval,
		MaxSpeed:     p.MaxSpeed,
	}
}

// invalidError is its English, a bar, and its Japanese. This package imports nothing, and the prover reads an error only as a constant.
type invalidError string

func (e invalidError) Error() string { return string(e[:e.bar()]) }

func (e invalidError) Japanese() string { return string(e[e.bar()+1:]) }

func (e invalidError) bar() (i int) {
	for e[i] != '|' {
		i++
	}
	return i
}

// Validate returns nil if the patterns cannot overflow and satisfy
// warning <= service <= emergency at every distance.
func (p *Parameters) Validate() error {
	switch {
	case p.Service < 1 || p.Emergency > MaxDeceleration:
		return invalidError("a deceleration must be from 0.1 to 35 km/h/s|減速度は 0.1 から 35 km/h/s の範囲でなければなりません")
	case p.Service > p.Emergency:
		return invalidError("the service deceleration must not exceed the emergency deceleration|常用の減速度が非常の減速度を超えてはなりません")
	case p.MaxSpeed < 1 || p.MaxSpeed > TopSpeed:
		return invalidError("the maximum speed must be from 0.1 to 1000 km/h|最高速度は 0.1 から 1000 km/h の範囲でなければなりません")
	case p.Interval < 0 || p.Interval > MaxDelay:
		return invalidError("the interval must be from 0 to 100 s|照査の間隔は 0 から 100 s の範囲でなければなりません")
	case !descending(p.Margins):
		return invalidError("the margins must not grow from warning to service to emergency|余裕距離は警報、常用、非常の順に、同じか短くならなければなりません")
	case p.Margins[Emergency] < 0 || p.Margins[Warning] > MaxDistance:
		return invalidError("a margin must be from 0 to 65535 m|余裕距離は 0 から 65535 m の範囲でなければなりません")
	case !descending(p.Delays):
		return invalidError("the delays must not grow from warning to service to emergency|空走時間は警報、常用、非常の順に、同じか短くならなければなりません")
	case p.Delays[Emergency] < 0 || p.Delays[Warning] > MaxDelay:
		return invalidError("a delay must be from 0 to 100 s|空走時間は 0 から 100 s の範囲でなければなりません")
	}
	return nil
}

func descending[T Metres | Millis](v [3]T) bool {
	return v[Warning] >= v[Service] && v[Service] >= v[Emergency]
}
