package shard_test

import (
	"os"
	"strings"
	"testing"

	"github.com/heisoku-sim/heisoku/internal/shard"
)

func TestADamagedShardIsRefusedForItsTrueReason(t *testing.T) {
	sample, _ := os.ReadFile("testdata/format-1.json")
	decode := func(old, replacement string) (*shard.Shard, error) {
		return shard.Decode("s.json", []byte(strings.Replace(string(sample), old, replacement, 1)))
	}
	for want, change := range map[string][2]string{
		"s.json:3: error: it has been damaged": {`"worst":`, "\n\n\"worst\";"},
		`"seed" has a value of the wrong type`: {`"seed":1`, `"seed":"1"`},
		"do not add up":                        {`"outcome":"`, `"outcome":"\u001b`},
		"more than 1048576 values":             {`"worst":[`, `"worst":[` + strings.Repeat("{},{},{},\n", 400_000)},
	} {
		if _, err := decode(change[0], change[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
	if s, err := decode(`"title":"`, `"title":"\u001b\u202e`); err != nil || strings.ContainsAny(s.Title, "\x1b\u202e") {
		t.Errorf("a title keeps its control characters, or %v", err)
	}
}
