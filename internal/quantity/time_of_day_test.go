package quantity

import "testing"

func TestAPlainTimeIsReadAsAnyOtherWouldBe(t *testing.T) {
	plain := 0
	for _, sample := range []string{"06:05", "25:59:30", "6:05", "106:05:3"} {
		for at := range sample {
			for b := range 256 {
				text := sample[:at] + string([]byte{byte(b)}) + sample[at+1:]
				got, ok := plainTimeOfDay(text)
				if !ok {
					continue
				}
				plain++
				if want, err := anyTimeOfDay(text); err != nil || got != want {
					t.Errorf("%q is read as %s; want %s, %v", text, got, want, err)
				}
			}
		}
	}
	if plain == 0 {
		t.Error("no time was plain")
	}
}
