package layout

import (
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
	"github.com/heisoku-sim/heisoku/world/internal/plan"
)

// PlaceName names a station, or else gives the position.
func (l *Layout) PlaceName(place plan.Place) string {
	if place.Station == none {
		return l.Describe(place.At)
	}
	return l.Line.Stations[place.Station].ID
}

// noStart says why a train cannot stand at its origin.
func (l *Layout) noStart(s *plan.Service) *plan.ServiceError {
	where := l.PlaceName(s.From)
	if s.Track > 0 && len(l.originsOf(s, 0)) > 0 {
		return &plan.ServiceError{Key: "track",
			Cause:  diagnosis.Say("at %s there is no track %d that train %s can leave", "%[1]s には、列車 %[3]s が発車できる %[2]d 番線がありません", where, s.Track, s.ID),
			Remedy: diagnosis.Say("name another, or none", "別の番線を指定するか、指定を省いてください")}
	}
	either := *s
	if either.EitherWay = true; !s.EitherWay && !l.IsPlainLine() && len(l.originsOf(&either, 0)) > 0 {
		return &plan.ServiceError{Key: "direction", Cause: diagnosis.Say("train %s cannot leave %s going %s: no train is sent that way there",
			"列車 %s は %s から%s方向へ発車できません: そこではその向きに列車を運転しません", s.ID, where, diagnosis.Term(s.Direction)),
			Remedy: diagnosis.Say("give it the other direction, or none", "direction を逆にするか、省いてください")}
	}
	return &plan.ServiceError{Key: "from", Cause: diagnosis.Say("train %s cannot start at %s: no signal stands between there and the next points, or no train is sent its way",
		"列車 %s は %s を始発にできません: 次の転てつ器までに信号機がないか、その向きに列車を運転しません", s.ID, where),
		Remedy: diagnosis.Say("start it in rear of a home or starting signal, or on track that leads to an end; a ring needs such a signal too",
			"場内信号機か出発信号機の外方、または終端へ続く線路を始発にしてください。環状線にもこうした信号機が必要です")}
}

// noWay says where the way of a train ends, after a search that found none. It is nil for a train on a plain line, which goes as far as it can.
func (l *Layout) noWay(id plan.TrainID, f *wayfinder, origins []origin) *plan.ServiceError {
	s := &l.Services[id]
	if i := slices.IndexFunc(f.settled, f.isEnd); i >= 0 && f.formed != nil {
		if _, fits := f.tailAt(f.settled[i].berth, f.settled[i].stop); !fits {
			return l.cannotForm(id, diagnosis.Say("the train would stand partly on points", "列車の一部が転てつ器の上に止まることになります"),
				diagnosis.Say("lengthen the station, or move the place", "駅を長くするか、場所を移してください"))
		}
		if l.Plan.Network == nil {
			return l.cannotForm(id, diagnosis.Say("a train turns round only at a station with tracks, or on a dead-end single line",
				"折り返せるのは、着発線のある駅か、行き止まりの単線だけです"),
				diagnosis.Say("give that station tracks", "その駅に tracks を指定してください"))
		}
		return l.cannotForm(id, diagnosis.Say("it cannot leave from where this train stands", "この列車の停止位置からは発車できません"),
			diagnosis.Say("let the track be used both ways, with a starting signal beyond the end of the train", "線路を両方向に使えるようにし、列車の端より先に出発信号機を置いてください"))
	}
	if l.IsPlainLine() && !s.EitherWay {
		return nil
	}
	reached := f.farthest
	if reached == nil {
		reached = &node{progress: progress{berth: l.Passages[origins[0].passages[0]].Berth}}
	}
	from, call, key := s.From, &s.Calls[reached.served], "stops"
	if reached.served > 0 {
		from = s.Calls[reached.served-1].Place
	}
	pass := f.passDue(reached.progress)
	if pass != nil {
		call = pass.Call()
	}
	target := diagnosis.Verbatim(l.PlaceName(call.Place))
	if call.Track > 0 {
		target = diagnosis.Say("%s track %d", "%s の %d 番線", target, call.Track)
	}
	if reached.served == len(s.Calls)-1 && pass == nil {
		key = "to"
	}
	for i, on := range s.Via {
		if alignment, _ := l.Alignment(on); key == "to" && reached.via&(1<<i) == 0 {
			target, key = diagnosis.Say("%s by way of %s", "%s (%s 経由)", target, alignment.ID), "via"
		}
	}
	cause, remedy := f.whyEnds(reached)
	return &plan.ServiceError{Key: key, Cause: diagnosis.Say("train %s has no way from %s to %s: %s",
		"列車 %s には %s から %s への経路がありません: %s", s.ID, l.PlaceName(from), target, cause), Remedy: remedy}
}

// whyEnds explains a search that came no farther than a node. It looks first for a move that a shorter train could have made.
func (f *wayfinder) whyEnds(reached *node) (cause, remedy diagnosis.Words) {
	for _, n := range f.settled {
		for _, m := range n.berth.Moves {
			if n.steps() == reached.steps() && !n.turns && f.stock.Length > f.longestFor(n, m) && f.found[progress{m.To, n.served, n.passed, n.via, false}] == nil {
				return diagnosis.Say("it ends at %s, where the train's own tail would hold route %s",
						"経路は %s で途切れます。そこでは列車自身の後部が進路 %s を鎖錠したままになります", f.endOf(n.berth), f.Routes[m.Route].Name),
					diagnosis.Say("lengthen the track in rear of that signal, or run a train no longer than %s",
						"その信号機の外方の線路を長くするか、列車の長さを %s 以下にしてください", max(f.longestFor(n, m), 0))
			}
		}
	}
	for _, n := range f.settled {
		if n.steps() == reached.steps() && n.served > 0 && !n.turns && f.refusesTurn(n) {
			return diagnosis.Say("it ends at %s, and the train is too long to reverse at %s",
					"経路は %s で途切れ、%s で折り返すには列車が長すぎます", f.endOf(reached.berth), f.PlaceName(f.calls[n.served-1].Place)),
				diagnosis.Say("it must stand clear of points and between the signals; lengthen that track, or shorten the train",
					"転てつ器にかからず、信号機の間に収まる必要があります。その線路を長くするか、列車を短くしてください")
		}
	}
	return diagnosis.Say("it ends at %s", "経路は %s で途切れます", f.endOf(reached.berth)),
		diagnosis.Say("check the directions of the tracks and the signals; to reverse, a train needs a station in its list of stops",
			"線路と信号機の向きを確認してください。折り返すには、その駅を stops に書く必要があります")
}

// refusesTurn reports whether the stop that a node has just made lies in its berth, and only a shorter train could reverse there.
func (f *wayfinder) refusesTurn(n *node) bool {
	if f.found[n.turning()] != nil {
		return false
	}
	shortest := wayfinder{Layout: f.Layout, stock: &motion.Stock{Length: unit.Metre}}
	for i, id := range n.berth.Passages {
		if far, serves := f.serves(id, &f.calls[n.served-1], -1, false); serves {
			turn, _ := shortest.turnAt(n.berth, spot{i, far})
			return turn != nil
		}
	}
	return false
}

// endOf names the signal or the end of the track at which a berth ends. A line's user has not named its tracks, and is given a place.
func (l *Layout) endOf(b *Berth) diagnosis.Words {
	if last := &l.Passages[b.Last()]; last.Exit == none && l.Plan.Network == nil {
		on, _ := plan.Split(last.From)
		alignment, _ := l.Alignment(on)
		return diagnosis.Say("the end of %s", "%s の終端", alignment.ID)
	}
	return diagnosis.Verbatim(l.site.ExitName(b.Last()))
}
