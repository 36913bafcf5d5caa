package main

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/workload"
)

// tolerance is the share by which the mean running times may differ. SUMO brakes by another law, so they cannot be equal.
const tolerance = 0.05

// work is what a simulator made of the day.
type work struct {
	finished int
	// meanTrip is the running time in seconds of the trains that finished.
	meanTrip float64
}

func compareWithSUMO(o options, program string, names []string, folder string, out io.Writer) error {
	kind, sizes, err := workload.Parse(append(names, "day")[0])
	if err != nil {
		return err
	}
	if kind.Name != "day" || len(names) > 1 {
		return usage("sumo takes only the workload day")
	}
	day := workload.Day{Kilometres: sizes[0], Trains: sizes[1]}
	sumo, statistics, err := prepareSUMO(day, o.step, folder)
	if err != nil {
		return err
	}
	scenario := filepath.Join(folder, "day.toml")
	if err := os.WriteFile(scenario, day.Scenario(), 0o644); err != nil {
		return err
	}
	// Both are timed as they print a summary. Heisoku's has no running times, so one more run gives those.
	detailed, err := execute(program, "run", scenario, "--json")
	if err != nil {
		return err
	}
	runs, err := alternate(o.runs, []string{program, "run", scenario}, sumo)
	if err != nil {
		return err
	}
	ours, ourError := readOurWork(detailed.output)
	theirs, theirError := readTheirWork(statistics)
	if err := errors.Join(ourError, theirError); err != nil {
		return err
	}
	if err := sameWork(day.Trains, ours, theirs); err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "%-20s%s  mean trip s\n%-20s%s%13.0f\n%-20s%s%13.0f\nHeisoku is %.0f times faster.\n",
		fmt.Sprintf("Medians of %d runs", o.runs), figureNames,
		"Heisoku", runs[0].medians().figures(), ours.meanTrip,
		fmt.Sprintf("SUMO, step %g s", o.step), runs[1].medians().figures(), theirs.meanTrip,
		runs[0].timesFasterThan(runs[1]))
	return err
}

// alternate is inTurn for a short command and a long one. One run of the short one is
// too brief to even out the machine's noise, so each of its samples is the median of several.
func alternate(rounds int, short, long []string) (runs [2]series, err error) {
	const several = 9
	for range rounds {
		shorts, err := inTurn(several, short)
		if err != nil {
			return runs, err
		}
		one, err := execute(long...)
		if err != nil {
			return runs, err
		}
		runs[0], runs[1] = append(runs[0], shorts[0].medians()), append(runs[1], one)
	}
	return runs, nil
}

func sameWork(trains int, ours, theirs work) error {
	if ours.finished != trains || theirs.finished != trains {
		return fmt.Errorf("the work differs: of %d trains, %d finished in Heisoku and %d in SUMO", trains, ours.finished, theirs.finished)
	}
	if math.Abs(ours.meanTrip-theirs.meanTrip) > tolerance*theirs.meanTrip {
		return fmt.Errorf("the work differs: the mean trip takes %.0f s in Heisoku and %.0f s in SUMO", ours.meanTrip, theirs.meanTrip)
	}
	return nil
}

func readOurWork(output []byte) (work, error) {
	var result struct {
		Trains []struct {
			Finished bool
			Trip     float64 `json:"running_time_s"`
		}
	}
	err := json.Unmarshal(output, &result)
	var w work
	for _, train := range result.Trains {
		if train.Finished {
			w.finished++
			w.meanTrip += train.Trip
		}
	}
	w.meanTrip /= float64(max(w.finished, 1))
	return w, err
}

func readTheirWork(path string) (work, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return work{}, err
	}
	var statistics struct {
		Vehicles struct {
			Inserted int `xml:"inserted,attr"`
			Running  int `xml:"running,attr"`
		} `xml:"vehicles"`
		Trips struct {
			Duration float64 `xml:"duration,attr"`
		} `xml:"vehicleTripStatistics"`
	}
	err = xml.Unmarshal(text, &statistics)
	return work{statistics.Vehicles.Inserted - statistics.Vehicles.Running, statistics.Trips.Duration}, err
}

// prepareSUMO builds SUMO's network. It returns the command that runs the day, and the file in which that leaves its statistics.
func prepareSUMO(day workload.Day, step float64, folder string) (command []string, statistics string, err error) {
	for _, name := range []string{"sumo", "netconvert"} {
		if _, err := exec.LookPath(name); err != nil {
			return nil, "", fmt.Errorf("%s is not installed; Debian has it in the package sumo", name)
		}
	}
	path := func(name string) string { return filepath.Join(folder, name+".xml") }
	nodes, edges := sumoLine(day)
	for name, text := range map[string]string{"nodes": nodes, "edges": edges, "routes": sumoTrains(day)} {
		if err := os.WriteFile(path(name), fmt.Appendf(nil, "<%[1]s>\n%s</%[1]s>\n", name, text), 0o644); err != nil {
			return nil, "", err
		}
	}
	// Validation would fetch schemas from the web. Internal links would add length at each signal.
	_, err = execute("netconvert", "--xml-validation=never", "--no-internal-links", "--node-files", path("nodes"), "--edge-files", path("edges"), "--output-file", path("network"))
	return []string{
		"sumo", "--xml-validation=never", "--net-file", path("network"), "--route-files", path("routes"), "--step-length", fmt.Sprint(step),
		"--time-to-teleport=-1", "--no-step-log", "--duration-log.statistics", "--statistic-output", path("statistics"),
	}, path("statistics"), err
}

func fromKMH(value float64) float64 { return value / 3.6 }

// sumoLine has an edge for each block, and a rail signal at each joint.
func sumoLine(day workload.Day) (nodes, edges string) {
	var n, e strings.Builder
	blocks := day.Kilometres * 1000 / workload.DayBlock
	for joint := 0; joint <= blocks; joint++ {
		kind := "rail_signal"
		if joint == 0 || joint == blocks {
			kind = "dead_end"
		}
		fmt.Fprintf(&n, "<node id='joint%d' type='%s' x='%d' y='0'/>\n", joint, kind, joint*workload.DayBlock)
	}
	for block := range blocks {
		fmt.Fprintf(&e, "<edge id='block%[1]d' from='joint%[1]d' to='joint%d' speed='%g' allow='rail'/>\n", block, block+1, fromKMH(workload.DaySpeed))
	}
	return n.String(), e.String()
}

// sumoTrains has drivers with no randomness, who stop with the head at the far end of each platform.
func sumoTrains(day workload.Day) string {
	mark := func(platform int) (block, offset int) {
		head := platform + workload.DayPlatform/2
		return head / workload.DayBlock, head % workload.DayBlock
	}
	platforms := day.Platforms()
	_, start := mark(platforms[0])
	lastBlock, end := mark(platforms[len(platforms)-1])
	var b strings.Builder
	fmt.Fprintf(&b, "<vType id='emu' vClass='rail' length='%d' maxSpeed='%g' accel='%g' decel='%g' sigma='0' speedDev='0'/>\n",
		workload.DayTrainLength, fromKMH(workload.DaySpeed), fromKMH(workload.DayAcceleration), fromKMH(workload.DayBrake))
	fmt.Fprintf(&b, "<flow id='C' type='emu' departPos='%d' arrivalPos='%d' arrivalSpeed='0' begin='0' period='%d' number='%d'>\n",
		start, end, workload.DayHeadway, day.Trains)
	blocks := make([]string, lastBlock+1)
	for i := range blocks {
		blocks[i] = fmt.Sprint("block", i)
	}
	fmt.Fprintf(&b, "<route edges='%s'/>\n", strings.Join(blocks, " "))
	for _, platform := range platforms[1 : len(platforms)-1] {
		block, offset := mark(platform)
		fmt.Fprintf(&b, "<stop lane='block%d_0' endPos='%d' duration='%d'/>\n", block, offset, workload.DayDwell)
	}
	return b.String() + "</flow>\n"
}
