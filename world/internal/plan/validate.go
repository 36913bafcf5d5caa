package plan

import (
	"cmp"
	"slices"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/signaling/relay"
	"github.com/heisoku-sim/heisoku/signaling/unit"
	"github.com/heisoku-sim/heisoku/world/internal/motion"
)

// The ranges inside which the arithmetic cannot overflow.
const (
	MaxLineLength   = 2000 * unit.Kilometre
	MaxTrainLength  = 10 * unit.Kilometre
	MaxSpeed        = 600 * unit.KMH
	MaxAcceleration = motion.MaxAcceleration
	MaxSlope        = 150 * unit.Permille
	MaxBrakeDelay   = unit.Minute
	// MostTracks is the most tracks that a station may have.
	MostTracks = 32
	// MostBranches bounds those of a line, and MostVia the tracks or branches that one train must use.
	MostBranches = 1000
	MostVia      = 16
)

// Validate keeps a plan built by a program from causing a panic or a hang.
// Package scenarios checks files in more detail, and with line numbers.
func Validate(p *Plan) error {
	line := &p.Line
	if p.Network == nil && (line.Length <= 0 || line.Length > MaxLineLength) || line.SpeedLimit <= 0 || line.SpeedLimit > MaxSpeed {
		return diagnosis.Errorf("the line's length or speed limit is out of range", "線区の長さか最高速度が範囲外です")
	}
	if p.Rules.Driver.Stops(signaling.Proceed) {
		return diagnosis.Errorf("no aspect lets a driver proceed: use signaling.StandardRules", "運転士が進行できる現示がありません: signaling.StandardRules を使ってください")
	}
	if err := cmp.Or(line.validateBranches(), p.validateNetwork()); err != nil {
		return err
	}
	onLine := p.Covers
	for _, g := range line.Gradients {
		if !onLine(g.From, g.To) || g.From == g.To || max(g.Slope, -g.Slope) > MaxSlope {
			return diagnosis.Errorf("the gradient from %s is off the line or too steep", "%s からの勾配が線区の範囲外か、急すぎます", g.From)
		}
	}
	for _, r := range line.Restrictions {
		if !onLine(r.From, r.To) || r.From == r.To || r.SpeedLimit <= 0 {
			return diagnosis.Errorf("the restriction from %s is off the line or has no speed", "%s からの速度制限が線区の範囲外か、速度がありません", r.From)
		}
	}
	taken, mains := map[[2]unit.Length]bool{}, map[string]Signal{}
	for i := 0; p.Network == nil && i < len(line.Signals); i++ {
		s := line.Signals[i]
		spot := [2]unit.Length{s.At, unit.Length(s.Direction)}
		// A station's starting signals stand side by side, and a signal that moves one of a station's own may keep its aspects.
		onAnother := taken[spot] && s.Kind != signaling.StartingSignal
		keepsAspects := s.Aspects == 0 && s.Kind.Absolute()
		lacksAspects := s.Aspects&signaling.TwoAspect != signaling.TwoAspect && !keepsAspects
		if !onLine(s.At, s.At) || onAnother || lacksAspects || s.Direction > Up || s.Kind > signaling.Distant {
			return diagnosis.Errorf("signal %s is off the line, on top of another, or lacks stop or proceed",
				"信号機 %s が線区の範囲外にあるか、他の信号機と重なっているか、停止現示か進行現示がありません", s.ID)
		}
		taken[spot] = true
		if s.Kind.Main() {
			mains[s.ID] = s
		}
	}
	if err := p.validateEquipment(mains); err != nil {
		return err
	}
	for i := range p.Stocks {
		if err := validateStock(&p.Stocks[i]); err != nil {
			return diagnosis.Errorf("stock %s: %w", "車両 %s: %w", p.Stocks[i].ID, err)
		}
	}
	known := func(place Place) bool {
		return place.Station >= None && int(place.Station) < len(line.Stations) && (place.Station != None || onLine(place.At, place.At))
	}
	for _, s := range p.Services {
		sound := s.Stock >= 0 && int(s.Stock) < len(p.Stocks) && known(s.From) && s.Direction <= Up && s.Speed >= 0 && s.Speed <= MaxSpeed
		for _, call := range s.Calls {
			sound = sound && known(call.Place)
		}
		for i, pass := range s.Passes {
			inOrder := pass.Before >= s.Passes[max(i-1, 0)].Before && pass.Before >= 0 && pass.Before < len(s.Calls)
			sound = sound && inOrder && pass.Station != None && known(Place{Station: pass.Station})
		}
		for _, id := range s.Via {
			_, exists := p.Alignment(id)
			sound = sound && exists
		}
		if s.Priority < -MaxPriority || s.Priority > MaxPriority {
			return diagnosis.Errorf("the priority of train %s is not from %d to %d", "列車 %s の優先度が %d から %d の範囲にありません", s.ID, -MaxPriority, MaxPriority)
		}
		if !sound || len(s.Via) > MostVia {
			return diagnosis.Errorf("train %s has an unknown stock or place, or an impossible speed", "列車 %s の車両か場所が不明か、速度がありえない値です", s.ID)
		}
	}
	return nil
}

func (p *Plan) validateEquipment(mains map[string]Signal) error {
	line := &p.Line
	if err := p.validateStations(); err != nil {
		return err
	}
	if Uses(p, func(s signaling.System) bool { return s > signaling.MovingBlock }) {
		return diagnosis.Errorf("the protection is of no known kind", "保安装置の種類が不明です")
	}
	if Uses(p, IsStepATC) && (len(line.SpeedCodes) == 0 || line.SpeedCodes[0] <= 0 || !slices.IsSorted(line.SpeedCodes)) {
		return diagnosis.Errorf("step ATC needs speed codes in rising order: use signaling.StandardCodes",
			"多段 ATC には低い順に並べた速度信号が必要です: signaling.StandardCodes を使ってください")
	}
	inRear := func(name string, at unit.Length) bool {
		signal, ok := mains[name]
		if !ok {
			// It may be a station's, which Compile looks up.
			return p.Covers(at, at)
		}
		return p.Covers(at, at) && (!p.IsPlainLine() || signal.Direction.Odometer(at) <= signal.Direction.Odometer(signal.At))
	}
	for _, b := range line.Beacons {
		alone := b.Kind == signaling.SpeedCheck && b.Signal == ""
		if b.Kind > signaling.SpeedCheck || !alone && !inRear(b.Signal, b.At) {
			return diagnosis.Errorf("the beacon at %s is not in rear of a main signal that it serves", "%s の地上子が、対応する主信号機の外方にありません", b.At)
		}
	}
	for _, code := range line.OwnCodes {
		if !inRear(code.Signal, code.From) || code.Speed < 0 {
			return diagnosis.Errorf("the speed code from %s is not in rear of a main signal that it serves", "%s からの速度信号が、対応する主信号機の外方にありません", code.From)
		}
	}
	return nil
}

func (p *Plan) validateStations() error {
	line := &p.Line
	for i := 0; p.Network == nil && i < len(line.Stations); i++ {
		s := &line.Stations[i]
		if s.Tracks < 0 || s.Tracks > MostTracks || !p.Covers(s.At, s.At) || s.Length <= 0 || s.Length > MaxTrainLength {
			return diagnosis.Errorf("station %s is off the line, or its length or tracks are out of range", "駅 %s が線区の範囲外にあるか、長さか着発線の数が範囲外です", s.ID)
		}
		if down, up := s.TracksFor[Down], s.TracksFor[Up]; down|up != 0 && (down == 0 || up == 0 || uint64(down|up) != 1<<s.Tracks-1) {
			return diagnosis.Errorf("station %s needs a track for each direction, and a direction for each track", "駅 %s には、方向ごとに着発線が、着発線ごとに方向が必要です", s.ID)
		}
		if s.Tracks > 0 && (line.Aspects&signaling.TwoAspect != signaling.TwoAspect || line.Sighting <= signaling.StopShort) {
			return diagnosis.Errorf("a line with stations needs aspects and a sighting for their signals", "駅のある線区には、その信号機の現示と見通し距離が必要です")
		}
	}
	isStretch := func(s Section) bool {
		_, _, found := line.Extent(s)
		return found
	}
	for _, s := range line.Sections {
		if !line.hasTracks(s.From) || !line.hasTracks(s.To) || !isStretch(s) || s.Blocks > relay.MostBlocks {
			return diagnosis.Errorf("a section does not run from one station with tracks to a later one, or has too many blocks",
				"区間が着発線のある駅からその先の駅までになっていないか、閉そく数が多すぎます")
		}
	}
	return nil
}

func (line *Line) hasTracks(id StationID) bool {
	return id >= 0 && int(id) < len(line.Stations) && line.Stations[id].Tracks > 0
}

func (line *Line) validateBranches() error {
	if len(line.Branches) > MostBranches {
		return diagnosis.Errorf("the line has more than %d branches", "線区の支線が %d 本を超えています", MostBranches)
	}
	for _, b := range line.Branches {
		meets := func(id StationID) bool { return id == None || line.hasTracks(id) }
		if b.Length <= 0 || b.Length > MaxLineLength || b.SpeedLimit < 0 || b.SpeedLimit > MaxSpeed || b.Side > Up || !meets(b.From) || !meets(b.To) {
			return diagnosis.Errorf("branch %s has an impossible length or speed limit, or meets no station with tracks",
				"支線 %s の長さか最高速度がありえない値か、着発線のある駅に接続していません", b.ID)
		}
	}
	return nil
}

// validateNetwork leaves the shape of the track to the survey.
func (p *Plan) validateNetwork() error {
	n, line := p.Network, &p.Line
	if n == nil {
		return nil
	}
	if len(line.Sections)+len(line.Branches) > 0 || len(n.Tracks) == 0 || len(n.Alignments) > MostNetworkTracks {
		return diagnosis.Errorf("a network needs tracks, and has neither the sections nor the branches of a line", "配線には線路が必要で、線区の区間や支線は使えません")
	}
	for _, a := range n.Alignments {
		if a.Length <= 0 || a.Length > MaxLineLength {
			return diagnosis.Errorf("alignment %s has an impossible length", "基準線 %s の長さがありえない値です", a.ID)
		}
	}
	for _, t := range n.Tracks {
		on, distance := Split(t.Start)
		if t.SpeedLimit < 0 || t.SpeedLimit > MaxSpeed || t.Aligned && (on < 0 || int(on) >= len(n.Alignments) || max(distance, -distance) > 2*MaxLineLength) {
			return diagnosis.Errorf("track %s has an impossible speed limit, or lies along no alignment", "線路 %s の最高速度がありえない値か、沿う基準線がありません", t.ID)
		}
	}
	for _, s := range n.Signals {
		if s.Aspects&signaling.TwoAspect != signaling.TwoAspect {
			return diagnosis.Errorf("signal %s lacks stop or proceed", "信号機 %s に停止現示か進行現示がありません", s.ID)
		}
	}
	for _, platform := range n.Platforms {
		if platform.Station < 0 || int(platform.Station) >= len(line.Stations) || platform.Track < None || platform.Track >= len(n.Tracks) ||
			platform.From >= platform.To || platform.To-platform.From > MaxLineLength || !p.Covers(p.Clamp(platform.From), p.Clamp(platform.To)) {
			return diagnosis.Errorf("a platform has no station, no track or no length", "駅、線路、長さのいずれかがないホームがあります")
		}
	}
	return nil
}

func validateStock(s *motion.Stock) error {
	if s.Length <= 0 || s.Length > MaxTrainLength || s.MaxSpeed <= 0 || s.MaxSpeed > MaxSpeed ||
		s.BrakeDelay < 0 || s.BrakeDelay > MaxBrakeDelay {
		return diagnosis.Errorf("its length, top speed or brake delay is out of range", "長さ、最高速度、空走時間のいずれかが範囲外です")
	}
	if t := s.Traction; t != nil && (t.Mass <= 0 || t.Inertia < t.Mass || len(t.Effort) == 0) {
		return diagnosis.Errorf("it needs a mass and a tractive effort", "質量と引張力が必要です")
	}
	for _, rate := range []unit.Acceleration{s.ServiceBrake, s.EmergencyBrake, s.PlannedBrake, motion.PeakPower(s)} {
		if rate <= 0 || rate > MaxAcceleration {
			return diagnosis.Errorf("its acceleration and each brake rate must be above 0 and at most %s",
				"加速度と各ブレーキの減速度は、0 より大きく %s 以下でなければなりません", MaxAcceleration)
		}
	}
	return s.Patterns.Validate()
}

// ServiceError is something impossible about one service.
type ServiceError struct {
	Train TrainID
	// Key is the part of the service that is at fault, as scenarios name it.
	Key           string
	Cause, Remedy diagnosis.Words
}

func (e *ServiceError) Error() string { return e.Cause.English }
