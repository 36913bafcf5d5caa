package gtfs

import (
	"slices"
	"strings"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// mostCredits keeps the header short for a feed of a whole country.
const mostCredits = 20

func (f *feed) readAbout() {
	a := &f.about
	a.agencyNames, a.valid = map[string]string{}, [2]day{noDay, noDay}
	credit := func(parts ...string) {
		if len(a.credits) < mostCredits {
			a.credits = append(a.credits, strings.Join(parts, " "))
		}
	}
	noteLanguage := func(code string) { a.isJapanese = a.isJapanese || strings.HasPrefix(diagnosis.Fold(code), "ja") }
	f.eachRow("feed_info.txt", []string{"feed_publisher_name"}, func(r *row) {
		credit("Published by", r.get("feed_publisher_name"), r.get("feed_publisher_url"))
		noteLanguage(r.get("feed_lang"))
		for i, heading := range []string{"feed_start_date", "feed_end_date"} {
			// The period only guides the choice of a day, so one that cannot be read is done without.
			a.valid[i], _ = parseDay(r.get(heading))
		}
	})
	f.eachRow("attributions.txt", []string{"organization_name"}, func(r *row) { credit("Credit to", r.get("organization_name"), r.get("attribution_url")) })
	f.eachRow("agency.txt", []string{"agency_name"}, func(r *row) {
		if len(a.agencyNames) < mostRoutes {
			a.agencyNames[r.get("agency_id")] = r.get("agency_name")
		}
		noteLanguage(r.get("agency_lang"))
	})
}

// noteAgency lists that of a route which is taken. A feed with one agency need give it no id.
func (a *about) noteAgency(id string) {
	name := a.agencyNames[id]
	if len(a.agencyNames) == 1 {
		for _, only := range a.agencyNames {
			name = only
		}
	}
	if name != "" && len(a.agencies) < mostCredits && !slices.Contains(a.agencies, name) {
		a.agencies = append(a.agencies, name)
	}
}

// credit is for the scenario's header. A feed does not state its licence, and most licences ask for credit.
func (a *about) credit() string {
	lines := slices.Clone(a.credits)
	if a.agencies != nil {
		lines = append(lines, "The timetable is that of "+strings.Join(a.agencies, ", "))
	}
	return strings.Join(append(lines, "The feed's own licence applies to this scenario, which is an adaptation of it."), "\n")
}
