package sim

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/cespare/xxhash/v2"
	"github.com/heisoku-sim/heisoku/signaling"
	"github.com/heisoku-sim/heisoku/world"
)

// digester hashes the events of a run, a batch at a time.
type digester struct {
	hash xxhash.Digest
	// batch has room for one more event whenever no more than digestBatch bytes are filled.
	batch  [digestBatch + longestEvent]byte
	filled int
}

const (
	digestBatch  = 1024
	longestEvent = 128
	// headLength is that of what every event has, which is all that a change of aspect has.
	headLength = 15
)

func (d *digester) add(e *world.Event) {
	if d.filled > digestBatch {
		_, _ = d.hash.Write(d.batch[:d.filled]) // It never fails.
		d.filled = 0
	}
	head := (*[headLength]byte)(d.batch[d.filled:])
	binary.LittleEndian.PutUint64(head[:8], uint64(e.Time))
	binary.LittleEndian.PutUint32(head[9:13], uint32(e.Landmark.Index))
	head[8], head[13], head[14] = byte(e.Landmark.Kind), byte(e.Kind), byte(e.Aspect)
	d.filled += headLength
	if e.Kind != world.AspectChanged {
		d.filled = len(appendDetails(d.batch[:d.filled], e))
	}
}

func appendDetails(b []byte, e *world.Event) []byte {
	b = appendIntegers(b, int64(e.Train), int64(e.Position), int64(e.Speed), int64(e.Room), int64(e.Limit), int64(e.Brake), int64(e.Refusal), int64(e.Track), int64(e.End))
	return appendWait(b, e.Wait)
}

func appendLandmark(b []byte, l signaling.Landmark) []byte {
	return binary.LittleEndian.AppendUint32(append(b, byte(l.Kind)), uint32(l.Index))
}

func appendWait(b []byte, w world.Wait) []byte {
	return appendIntegers(appendLandmark(b, w.Landmark), int64(w.Reason), int64(w.Holder))
}

func appendIntegers(b []byte, values ...int64) []byte {
	for _, v := range values {
		b = binary.LittleEndian.AppendUint64(b, uint64(v))
	}
	return b
}

// digest covers every event so far and the present state.
func (s *Simulation) digest(trains []world.TrainState) string {
	digest := s.record.digester.hash
	b := slices.Clone(s.record.digester.batch[:s.record.digester.filled])
	for _, t := range trains {
		b = appendWait(appendIntegers(b, int64(t.Phase), int64(t.Head), int64(t.Speed), int64(t.TopSpeed), int64(t.Brake)), t.Wait)
	}
	for id := range s.world.Line.Signals {
		b = append(b, byte(s.world.Shown(world.SignalID(id))))
	}
	_, _ = digest.Write(b) // It never fails.
	return fmt.Sprintf("%016x", digest.Sum64())
}
