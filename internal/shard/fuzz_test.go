package shard_test

import (
	"bytes"
	"os"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/shard"
	"github.com/heisoku-sim/heisoku/internal/testenv"
)

// The file is one that format 1 wrote, and must always open.
func FuzzShard(f *testing.F) {
	sample, err := os.ReadFile("testdata/format-1.json")
	if err != nil {
		f.Fatal(err)
	}
	if s, err := shard.Decode("shard.json", sample); err != nil || s.Runs != 200 || s.Seed != 1 || len(s.Worst) == 0 {
		f.Fatal(s, err)
	}
	testenv.Seed(f, 500, sample)
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := shard.Decode("shard.json", data)
		if testenv.Explained(t, err); err == nil {
			_, err = shard.Merge([]*shard.Shard{s})
			testenv.Explained(t, err)
			if _, err := shard.Decode("again.json", s.Encode()); err != nil {
				t.Fatal(err)
			}
		}
	})
}

// The file is one that format 1 wrote, and must always open.
func FuzzSearch(f *testing.F) {
	sample, err := os.ReadFile("testdata/search-1.json")
	if err != nil {
		f.Fatal(err)
	}
	testenv.Seed(f, 500, sample)
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := readSearch(t, data)
		if testenv.Explained(t, err); err == nil && !bytes.Equal(s.Encode(), sample) {
			t.Fatalf("it was misread as %s", s.Encode())
		}
	})
}
