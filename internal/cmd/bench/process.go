package main

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// sample is one run of a process.
type sample struct {
	// cpu and wall are in seconds, and peak is in MB, or 0 where the system does not tell.
	cpu, wall, peak float64
	output          []byte
}

// execute runs a command to its end. A Go program is held to one core, which then also collects its garbage.
func execute(command ...string) (sample, error) {
	var messages strings.Builder
	process := exec.Command(command[0], command[1:]...)
	process.Env, process.Stderr = append(os.Environ(), "GOMAXPROCS=1"), &messages
	began := time.Now()
	output, err := process.Output()
	wall := time.Since(began)
	if err != nil {
		return sample{}, fmt.Errorf("%s: %w\n%s%s", strings.Join(command, " "), err, output, &messages)
	}
	state := process.ProcessState
	return sample{cpu: (state.UserTime() + state.SystemTime()).Seconds(), wall: wall.Seconds(), peak: float64(peakBytes(state)) / (1 << 20), output: output}, nil
}

// series is the runs of one command.
type series []sample

// inTurn runs each command once in every round, so that a change in the machine's speed falls on all alike.
func inTurn(rounds int, commands ...[]string) ([]series, error) {
	all := make([]series, len(commands))
	for range rounds {
		for i, command := range commands {
			s, err := execute(command...)
			if err != nil {
				return nil, err
			}
			all[i] = append(all[i], s)
		}
	}
	return all, nil
}

// medians returns that of each figure.
func (runs series) medians() sample {
	of := func(figure func(sample) float64) float64 {
		return median(len(runs), func(i int) float64 { return figure(runs[i]) })
	}
	return sample{cpu: of(func(s sample) float64 { return s.cpu }), wall: of(func(s sample) float64 { return s.wall }), peak: of(func(s sample) float64 { return s.peak })}
}

// timesFasterThan returns the median, over the rounds, of the ratio of processor times.
func (runs series) timesFasterThan(other series) float64 {
	return median(len(runs), func(i int) float64 { return other[i].cpu / runs[i].cpu })
}

func median(count int, value func(int) float64) float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = value(i)
	}
	slices.Sort(values)
	return (values[(count-1)/2] + values[count/2]) / 2
}

const figureNames = "    CPU s   wall s  peak MB"

func (s sample) figures() string { return fmt.Sprintf("%9.3f%9.3f%9.0f", s.cpu, s.wall, s.peak) }
