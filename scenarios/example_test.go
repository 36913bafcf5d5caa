package scenarios_test

import (
	"fmt"

	"github.com/heisoku-sim/heisoku/scenarios"
)

func ExampleFile_Parse() {
	_, err := scenarios.File{Name: "line.toml", Data: []byte(`
[line]
length = "6 km"
speed_limit = "90 km/h"
protection = "ats-pp"

[[stock]]
id = "emu"
length = "200 m"
max_speed = "120 km/h"
acceleration = "2.5 km/h/s"
service_brake = "3.0 km/h/s"
emergency_brake = "4.0 km/h/s"

[[train]]
id = "101M"
stock = "emo"
from = "300 m"
`)}.Parse()
	fmt.Println(err)
	// Output:
	// line.toml:5: error: protection: unknown value "ats-pp"; did you mean "ats-p"? The choices are none, ats-s, ats-sn, ats-p, atc-step, atc-onboard, moving-block
	// line.toml:17: error: stock: there is no stock "emo"; did you mean "emu"?
}

func ExampleProblems_InJapanese() {
	problems := scenarios.File{Name: "line.toml", Data: []byte("[line]\nlength = 6 km\n")}.Check().InJapanese()
	fmt.Println(problems[0].Line, problems[0].Cause)
	// Output:
	// 2 TOML の構文が正しくありません: 行が終わるはずのところに 'k' があります
}
