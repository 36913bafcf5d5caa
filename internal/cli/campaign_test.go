//go:build linux

package cli_test

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/heisoku-sim/heisoku/internal/shard"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

const campaignRuns = "6000"

// bench is a folder in which to run programs, with the built one on the path.
type bench struct {
	*testing.T
	folder, program string
	env             []string
}

func (b *bench) command(name string, args ...string) *exec.Cmd {
	c := exec.CommandContext(b.Context(), name, args...)
	c.Dir, c.Env = b.folder, append(os.Environ(), append(b.env, "XDG_CACHE_HOME="+b.folder, "PATH="+filepath.Dir(b.program)+":"+os.Getenv("PATH"))...)
	return c
}

func (b *bench) output(name string, args ...string) (stdout, stderr string) {
	b.Helper()
	var out, errs bytes.Buffer
	c := b.command(name, args...)
	if c.Stdout, c.Stderr = &out, &errs; c.Run() != nil {
		b.Fatalf("%s %v failed: %s%s", name, args, &out, &errs)
	}
	return out.String(), errs.String()
}

func (b *bench) await(what string, holds func() bool) {
	b.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			logs, _ := b.command("sh", "-c", "tail -n 20 *.log").CombinedOutput()
			b.Fatalf("%s never came\n%s", what, logs)
		}
	}
}

// kept counts the runs in the files that match a pattern.
func (b *bench) kept(pattern string) (runs int) {
	paths, _ := filepath.Glob(filepath.Join(b.folder, pattern))
	shards, searches, err := shard.ReadAll(paths)
	if err != nil {
		b.Fatal(err)
	}
	for _, s := range shards {
		runs += s.Runs
	}
	for _, s := range searches {
		made, _ := s.Standing()
		runs += made
	}
	return runs
}

// job is long work, as a command and as the arguments of its script in the docs.
type job struct{ args, script []string }

func TestACampaignGivesTheSameBytesHoweverItIsRun(t *testing.T) {
	job{[]string{"campaign", "rush-hour", "--runs", campaignRuns, "--json"}, []string{"campaign.sbatch", "rush-hour", campaignRuns}}.runEveryWay(t)
}

func TestASearchGivesTheSameBytesHoweverItIsRun(t *testing.T) {
	search := []string{"five-aspects", "--max-runs", "2500"}
	job{slices.Concat([]string{"explore", "--json"}, search), append([]string{"explore.sbatch"}, search...)}.runEveryWay(t)
}

func (j job) runEveryWay(t *testing.T) {
	program := testenv.Build(t)
	want, _ := (&bench{t, t.TempDir(), program, []string{"GOMAXPROCS=1"}}).output(program, j.args...)
	for name, way := range map[string]func(*bench) string{
		"on two cores": func(b *bench) string {
			b.env = []string{"GOMAXPROCS=2"}
			got, _ := b.output(program, j.args...)
			return got
		},
		"killed": func(b *bench) string {
			return b.stopAndResume(syscall.SIGKILL, "out.json", append(j.args, "--out", "out.json"))
		},
		"interrupted": func(b *bench) string { return b.stopAndResume(syscall.SIGINT, "heisoku/*.json", j.args) },
		"on Slurm":    func(b *bench) string { return b.onSlurm(j.script) },
	} {
		t.Run(name, func(t *testing.T) {
			if got := way(&bench{T: t, folder: t.TempDir(), program: program}); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}

func (b *bench) stopAndResume(signal syscall.Signal, pattern string, args []string) string {
	b.env = []string{"GOMAXPROCS=1"}
	first := b.command(b.program, args...)
	if err := first.Start(); err != nil {
		b.Fatal(err)
	}
	b.await("a batch", func() bool { return b.kept(pattern) > 10 })
	if err := first.Process.Signal(signal); err != nil || first.Wait() == nil {
		b.Fatal("it was not stopped: ", err)
	}
	kept := b.kept(pattern)
	got, said := b.output(b.program, args...)
	if !strings.Contains(said, fmt.Sprintf("resuming: %d runs are done", kept)) {
		b.Errorf("with %d runs kept, it said %q", kept, said)
	}
	return got
}

func freePort(b *bench) int {
	listener, err := new(net.ListenConfig).Listen(b.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		b.Fatal(err)
	}
	defer listener.Close() //nolint:errcheck // Nothing was sent.
	return listener.Addr().(*net.TCPAddr).Port
}

const slurmConf = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[2]d
SlurmdPort=%[3]d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=%[4]s
SlurmdUser=%[4]s
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=%[1]s
SlurmdSpoolDir=%[1]s
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
SlurmctldLogFile=%[1]s/slurmctld.log
SlurmdLogFile=%[1]s/slurmd.log
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
`

// onSlurm submits a script of the docs to a cluster of one node.
func (b *bench) onSlurm(script []string) string {
	daemons := []string{testenv.Program(b.T, "/usr/sbin/slurmctld"), testenv.Program(b.T, "/usr/sbin/slurmd")}
	me, err := user.Current()
	// The paths of its sockets must be short.
	spool, spoolErr := os.MkdirTemp("", "slurm")
	conf := filepath.Join(spool, "slurm.conf")
	if err = errors.Join(err, spoolErr); err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = os.RemoveAll(spool) })
	if err := os.WriteFile(conf, fmt.Appendf(nil, slurmConf, spool, freePort(b), freePort(b), me.Username), 0o600); err != nil {
		b.Fatal(err)
	}
	b.env = []string{"SLURM_CONF=" + conf}
	for _, path := range daemons {
		// Slurm listens on the address of the host's name, so in their own namespace that is localhost.
		daemon := b.command("sh", "-c", `hostname localhost && exec "$0" -D 2>"$(basename "$0").log"`, path)
		daemon.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWUTS}
		daemon.Cancel, daemon.WaitDelay = func() error { return daemon.Process.Signal(syscall.SIGTERM) }, 10*time.Second
		if err := daemon.Start(); err != nil {
			testenv.Lack(b.T, "the right to start Slurm in a namespace: "+err.Error())
		}
		b.Cleanup(func() { _ = daemon.Wait() })
	}
	b.await("an idle node", func() bool {
		state, _ := b.command("sinfo", "--noheader", "--format=%T").Output()
		return string(state) == "idle\n"
	})
	b.output("sbatch", append([]string{"--array=1-3", filepath.Join(testenv.Root(b.T), "docs", "examples", script[0])}, script[1:]...)...)
	b.await("the last shard", func() bool { return b.kept("shard-3.json") > 0 })
	b.await("an empty queue", func() bool { queue, _ := b.output("squeue", "--noheader"); return queue == "" })
	got, _ := b.output(b.program, "merge", "shard-3.json", "shard-1.json", "shard-2.json", "--json")
	return got
}
