// Package quantity reads numbers with units, and times of day, as people write them.
package quantity

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
)

// Error is a text that is not the quantity asked for.
type Error struct{ Cause, Remedy string }

func (e *Error) Error() string { return e.Cause + "; " + e.Remedy }

// Kind is a kind of quantity whose values have type T.
type Kind[T ~int64] struct {
	name, example string
	// bare is the unit of a bare number.
	bare string
	// shown lists the units that messages offer.
	shown string
	units map[string]T
}

// The kinds.
var (
	Length = Kind[unit.Length]{"a length", "1200 m", "m", "m or km", map[string]unit.Length{
		"m": unit.Metre, "km": unit.Kilometre, "メートル": unit.Metre, "キロメートル": unit.Kilometre,
	}}
	Speed = Kind[unit.Speed]{"a speed", "90 km/h", "km/h", "km/h or m/s", map[string]unit.Speed{
		"km/h": unit.KMH, "kmh": unit.KMH, "kph": unit.KMH, "m/s": unit.KMH * 36 / 10,
	}}
	Acceleration = Kind[unit.Acceleration]{"an acceleration", "3.0 km/h/s", "km/h/s", "km/h/s or m/s2", map[string]unit.Acceleration{
		"km/h/s": unit.KMHPerSecond, "m/s2": unit.MetrePerSecondSquared, "m/s^2": unit.MetrePerSecondSquared, "m/s/s": unit.MetrePerSecondSquared,
	}}
	Duration = Kind[unit.Duration]{"a duration", "30 s", "s", "s, min or h", map[string]unit.Duration{
		"s": unit.Second, "sec": unit.Second, "min": unit.Minute, "h": unit.Hour, "秒": unit.Second, "分": unit.Minute, "時間": unit.Hour,
	}}
	// Milliseconds is for the brake core, which counts finer than a tick.
	Milliseconds = Kind[int64]{"a duration", "0.1 s", "s", "s or ms", map[string]int64{"s": 1000}}
	Mass         = Kind[unit.Mass]{"a mass", "300 t", "t", "t or kg", map[string]unit.Mass{
		"t": unit.Tonne, "kg": unit.Kilogram, "トン": unit.Tonne,
	}}
	Force = Kind[unit.Force]{"a force", "120 kN", "kn", "kN or N", map[string]unit.Force{
		"kn": 1000 * unit.Newton, "n": unit.Newton,
	}}
	Slope = Kind[unit.Slope]{"a gradient", "25 ‰", "‰", "‰ or %", map[string]unit.Slope{
		"‰": unit.Permille, "permille": unit.Permille, "%": 10 * unit.Permille,
	}}
)

const number = `(?:\d+\.?\d*|\.\d+)`

var (
	withUnit      = regexp.MustCompile(`^([+-]?` + number + `(?:e[+-]?\d+)?)\s*(.*)$`)
	kilometrePost = regexp.MustCompile(`^(\d+)\s*km?\s*\+?\s*(\d{1,3}(?:\.\d+)?)\s*m?$`)
	compoundTime  = regexp.MustCompile(`^(?:(\d+)\s*(?:h|時間))?\s*(?:(\d+)\s*(?:min|分))?\s*(?:(` + number + `)\s*(?:s|秒))?$`)
	milliseconds  = regexp.MustCompile(`^(` + number + `)\s*ms$`)
	timeOfDay     = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$`)
)

var japaneseClock = strings.NewReplacer("時", ":", "分", ":", "秒", "")

// Example returns a value of this kind, as a file would give it.
func (k Kind[T]) Example() string { return strconv.Quote(k.example) }

// Name returns "a length", "a speed" and so on.
func (k Kind[T]) Name() string { return k.name }

// Describe says in a sentence how it is written.
func (k Kind[T]) Describe() string {
	return fmt.Sprintf("A%s in %s. A bare number is in %s.", k.name[1:], k.shown, k.bareUnit())
}

func (k Kind[T]) bareUnit() string { return strings.Replace(k.bare, "kn", "kN", 1) }

// Format writes a value in the bare unit, without rounding it away.
func (k Kind[T]) Format(v T) string {
	return strconv.FormatFloat(float64(v)/float64(k.units[k.bare]), 'g', 10, 64) + " " + k.bareUnit()
}

// FromNumber converts a bare number, to the nearest unit.
func (k Kind[T]) FromNumber(n float64) (T, *Error) { return k.scale(n, k.units[k.bare]) }

// Parse converts a text such as "1.2 km", to the nearest unit.
func (k Kind[T]) Parse(text string) (T, *Error) {
	folded := strings.ReplaceAll(diagnosis.Fold(text), "−", "-")
	if n, ok := k.compound(folded); ok {
		return k.FromNumber(n)
	}
	parts := withUnit.FindStringSubmatch(folded)
	if parts == nil {
		return 0, &Error{fmt.Sprintf("%s is not %s", diagnosis.Quote(text), k.name), "write it like " + k.Example()}
	}
	name := strings.Join(strings.Fields(parts[2]), "")
	if name == "" {
		name = k.bare
	}
	scale, ok := k.units[name]
	switch {
	case ok:
		return k.scale(float(parts[1]), scale)
	case name[0] == ',' || name[0] == '.' || name[0] >= '0' && name[0] <= '9':
		return 0, &Error{fmt.Sprintf("the number in %s could be read in two ways", diagnosis.Quote(text)), "use a point for decimals, and nothing between thousands"}
	}
	return 0, &Error{
		fmt.Sprintf("%s has the unit %s, which is not that of %s", diagnosis.Quote(text), diagnosis.Quote(parts[2]), k.name),
		fmt.Sprintf("use %s, as in %s", k.shown, k.Example()),
	}
}

// compound reads "12k345m", "1 min 30 s" and "500 ms" as bare numbers.
func (k Kind[T]) compound(text string) (float64, bool) {
	switch k.bare {
	case "m":
		if parts := kilometrePost.FindStringSubmatch(text); parts != nil {
			return float64(float(parts[1])*1000) + float(parts[2]), true
		}
	case "s":
		if parts := compoundTime.FindStringSubmatch(text); parts != nil && text != "" {
			return seconds(parts), true
		}
		if parts := milliseconds.FindStringSubmatch(text); parts != nil {
			return float(parts[1]) / 1000, true
		}
	}
	return 0, false
}

func (k Kind[T]) scale(n float64, scale T) (T, *Error) {
	scaled := math.Round(n * float64(scale))
	if !(math.Abs(scaled) < 1<<60) {
		return 0, &Error{fmt.Sprintf("%g is no possible value for %s", n, k.name), "write it like " + k.Example()}
	}
	return T(scaled), nil
}

// TimeOfDay converts "6:05", "06:05:30", "25:10" or "6時05分", to the nearest tick.
func TimeOfDay(text string) (unit.Time, *Error) {
	if t, ok := plainTimeOfDay(text); ok {
		return t, nil
	}
	return anyTimeOfDay(text)
}

// plainTimeOfDay reads only "06:05" and "06:05:30", of which a timetable has thousands.
func plainTimeOfDay(text string) (t unit.Time, ok bool) {
	if len(text) != len("06:05") && len(text) != len("06:05:30") {
		return 0, false
	}
	for i, worth := 0, unit.Hour; i < len(text); i, worth = i+3, worth/60 {
		tens, ones := text[i]-'0', text[i+1]-'0'
		if tens > 9 || ones > 9 || i > 0 && (text[i-1] != ':' || tens > 5) {
			return 0, false
		}
		t = t.Add(unit.Duration(10*tens+ones) * worth)
	}
	return t, true
}

func anyTimeOfDay(text string) (unit.Time, *Error) {
	parts := timeOfDay.FindStringSubmatch(strings.TrimSuffix(japaneseClock.Replace(diagnosis.Fold(text)), ":"))
	if parts == nil {
		return 0, &Error{diagnosis.Quote(text) + " is not a time of day", `write it like "6:05", "06:05:30" or, after midnight, "25:10"`}
	}
	d, err := Duration.FromNumber(seconds(parts))
	return unit.Time(d), err
}

// seconds adds up matched hours, minutes and seconds. Converting each product
// keeps a CPU from fusing it with the sum, which would round differently.
func seconds(parts []string) float64 {
	return float64(float(parts[1])*3600) + float64(float(parts[2])*60) + float(parts[3])
}

// float reads digits that a pattern has matched. None is 0, and too many is infinite.
func float(digits string) float64 {
	n, _ := strconv.ParseFloat(digits, 64)
	return n
}
