package shard_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/shard"
	"github.com/heisoku-sim/heisoku/internal/testenv"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

func readSearch(t *testing.T, data []byte) (*shard.Search, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "s.json")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return shard.ReadSearch(path)
}

func sampleSearch(t *testing.T) *shard.Search {
	t.Helper()
	s, err := shard.ReadSearch("testdata/search-1.json")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestASearchOfFormat1OpensHoweverItIsLaidOut(t *testing.T) {
	s := sampleSearch(t)
	if e := s.Exploration(); len(e.CutSets) != 8 || e.Complete != 2 || !strings.HasPrefix(e.CutSets[0].Consequence(), "101M hits 99M") {
		t.Error(e.Coverage(0))
	}
	var values any
	if err := json.Unmarshal(s.Encode(), &values); err != nil {
		t.Fatal(err)
	}
	sorted, _ := json.MarshalIndent(values, "", "  ")
	if again, err := readSearch(t, sorted); err != nil || !bytes.Equal(again.Encode(), s.Encode()) {
		t.Error(err)
	}
}

func TestADamagedSearchIsRefusedForItsTrueReason(t *testing.T) {
	sample := string(sampleSearch(t).Encode())
	lines := strings.SplitAfter(sample, "\n")
	for _, c := range []struct{ want, text string }{
		{"it is truncated", sample[:len(sample)/2]},
		{"checksum", strings.Join(slices.Delete(slices.Clone(lines), 2, 3), "")},
		{"checksum", strings.Replace(sample, `"outcome":"accident"`, `"outcome":"hazard"`, 1)},
		{"s.json:2: error: it has been damaged", strings.Replace(sample, `"members":`, `"members";`, 1)},
		{`"size" has a value of the wrong type`, strings.Replace(sample, `"size":2,"passed"`, `"size":"2","passed"`, 1)},
		{"checksum or its counts", strings.Replace(sample, `"cut_sets":[`, `"cut_sets":[`+strings.Repeat("0,0,0,0,\n", 200_000), 1)},
		{"format 2 is newer", strings.Replace(sample, `"format":1`, `"format":2`, 1)},
		{"not the result of a search", `{"format":1,"fingerprint":"0"}`},
	} {
		if _, err := readSearch(t, []byte(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("want %s, got %v", c.want, err)
		}
	}
}

func TestAnUnfinishedSearchIsNotMerged(t *testing.T) {
	s := sampleSearch(t)
	s.Finished = false
	if _, err := shard.MergeSearches([]*shard.Search{s}); err == nil || !strings.Contains(err.Error(), "shard 1/1 is unfinished") {
		t.Error(err)
	}
}

func TestASearchOpensThoughItOutgrowsOtherFiles(t *testing.T) {
	testenv.Long(t, "the file is over the usual limit on size")
	s := sampleSearch(t)
	s.Current.CutSets = slices.Repeat(s.Current.CutSets, 1+textfile.MaxSize/2400)
	data := s.Encode()
	if again, err := readSearch(t, data); err != nil || len(data) <= textfile.MaxSize || len(again.Current.CutSets) != len(s.Current.CutSets) {
		t.Error(len(data), err)
	}
}
