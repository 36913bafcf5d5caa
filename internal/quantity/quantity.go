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

// Kind is a kind of quantity whose values have type T.
type Kind[T ~int64] struct {
	name    diagnosis.Words
	example string
	// bare is the unit of a bare number.
	bare string
	// shown lists the units that messages offer.
	shown diagnosis.Words
	units map[string]T
}

// The kinds.
var (
	Length = Kind[unit.Length]{
		diagnosis.Say("a length", "長さ"), "1200 m", "m", diagnosis.Say("m or km", "m か km"),
		map[string]unit.Length{"m": unit.Metre, "km": unit.Kilometre, "メートル": unit.Metre, "キロメートル": unit.Kilometre},
	}
	Speed = Kind[unit.Speed]{
		diagnosis.Say("a speed", "速度"), "90 km/h", "km/h", diagnosis.Say("km/h or m/s", "km/h か m/s"),
		map[string]unit.Speed{"km/h": unit.KMH, "kmh": unit.KMH, "kph": unit.KMH, "m/s": unit.KMH * 36 / 10},
	}
	Acceleration = Kind[unit.Acceleration]{
		diagnosis.Say("an acceleration", "加速度"), "3.0 km/h/s", "km/h/s", diagnosis.Say("km/h/s or m/s2", "km/h/s か m/s2"),
		map[string]unit.Acceleration{"km/h/s": unit.KMHPerSecond, "m/s2": unit.MetrePerSecondSquared, "m/s^2": unit.MetrePerSecondSquared, "m/s/s": unit.MetrePerSecondSquared},
	}
	Duration = Kind[unit.Duration]{
		diagnosis.Say("a duration", "時間"), "30 s", "s", diagnosis.Say("s, min or h", "s か min か h"),
		map[string]unit.Duration{"s": unit.Second, "sec": unit.Second, "min": unit.Minute, "h": unit.Hour, "秒": unit.Second, "分": unit.Minute, "時間": unit.Hour},
	}
	// Milliseconds is for the brake core, which counts finer than a tick.
	Milliseconds = Kind[int64]{Duration.name, "0.1 s", "s", diagnosis.Say("s or ms", "s か ms"), map[string]int64{"s": 1000}}
	Mass         = Kind[unit.Mass]{
		diagnosis.Say("a mass", "質量"), "300 t", "t", diagnosis.Say("t or kg", "t か kg"),
		map[string]unit.Mass{"t": unit.Tonne, "kg": unit.Kilogram, "トン": unit.Tonne},
	}
	Force = Kind[unit.Force]{
		diagnosis.Say("a force", "力"), "120 kN", "kn", diagnosis.Say("kN or N", "kN か N"),
		map[string]unit.Force{"kn": 1000 * unit.Newton, "n": unit.Newton},
	}
	Slope = Kind[unit.Slope]{
		diagnosis.Say("a gradient", "勾配"), "25 ‰", "‰", diagnosis.Say("‰ or %%", "‰ か %%"),
		map[string]unit.Slope{"‰": unit.Permille, "permille": unit.Permille, "%": 10 * unit.Permille},
	}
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
func (k Kind[T]) Name() diagnosis.Words { return k.name }

// Describe says in a sentence how it is written.
func (k Kind[T]) Describe() string {
	return fmt.Sprintf("A%s in %s. A bare number is in %s.", k.name.English[1:], k.shown.English, k.bareUnit())
}

func (k Kind[T]) bareUnit() string { return strings.Replace(k.bare, "kn", "kN", 1) }

// Format writes a value in the bare unit, without rounding it away.
func (k Kind[T]) Format(v T) string {
	return strconv.FormatFloat(float64(v)/float64(k.units[k.bare]), 'g', 10, 64) + " " + k.bareUnit()
}

// FromNumber converts a bare number, to the nearest unit.
func (k Kind[T]) FromNumber(n float64) (T, *diagnosis.Error) { return k.scale(n, k.units[k.bare]) }

// Parse converts a text such as "1.2 km", to the nearest unit.
func (k Kind[T]) Parse(text string) (T, *diagnosis.Error) {
	folded := fold(text)
	if n, ok := k.compound(folded); ok {
		return k.FromNumber(n)
	}
	parts := withUnit.FindStringSubmatch(folded)
	if parts == nil {
		return 0, &diagnosis.Error{
			Cause:  diagnosis.Say("%s is not %s", "%s は%sではありません", diagnosis.Quote(text), k.name),
			Remedy: diagnosis.Say("write it like %s", "%s のように書いてください", k.Example()),
		}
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
		return 0, &diagnosis.Error{
			Cause:  diagnosis.Say("the number in %s could be read in two ways", "%s の数は二通りに読めます", diagnosis.Quote(text)),
			Remedy: diagnosis.Say("use a point for decimals, and nothing between thousands", "小数点にはピリオドを使い、桁区切りは入れないでください"),
		}
	}
	return 0, &diagnosis.Error{
		Cause:  diagnosis.Say("%s has the unit %s, which is not that of %s", "%s の単位 %s は%sの単位ではありません", diagnosis.Quote(text), diagnosis.Quote(parts[2]), k.name),
		Remedy: diagnosis.Say("use %s, as in %s", "単位を %s にして、%s のように書いてください", k.shown, k.Example()),
	}
}

// Accepts reports whether Parse would take a text. It is for a text that may well be something else, and wastes no time on words for most of those.
func (k Kind[T]) Accepts(text string) bool {
	folded := fold(text)
	if _, ok := k.compound(folded); !ok && !withUnit.MatchString(folded) {
		return false
	}
	_, err := k.Parse(text)
	return err == nil
}

func fold(text string) string { return strings.ReplaceAll(diagnosis.Fold(text), "−", "-") }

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

func (k Kind[T]) scale(n float64, scale T) (T, *diagnosis.Error) {
	scaled := math.Round(n * float64(scale))
	if !(math.Abs(scaled) < 1<<60) {
		return 0, &diagnosis.Error{
			Cause:  diagnosis.Say("%g is no possible value for %s", "%g は%sとしてありえない値です", n, k.name),
			Remedy: diagnosis.Say("write it like %s", "%s のように書いてください", k.Example()),
		}
	}
	return T(scaled), nil
}

// TimeOfDay converts "6:05", "06:05:30", "25:10" or "6時05分", to the nearest tick.
func TimeOfDay(text string) (unit.Time, *diagnosis.Error) {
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

func anyTimeOfDay(text string) (unit.Time, *diagnosis.Error) {
	parts := timeOfDay.FindStringSubmatch(strings.TrimSuffix(japaneseClock.Replace(diagnosis.Fold(text)), ":"))
	if parts == nil {
		return 0, &diagnosis.Error{
			Cause:  diagnosis.Say("%s is not a time of day", "%s は時刻ではありません", diagnosis.Quote(text)),
			Remedy: diagnosis.Say(`write it like "6:05", "06:05:30" or, after midnight, "25:10"`, `"6:05" や "06:05:30"、0 時以降なら "25:10" のように書いてください`),
		}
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
