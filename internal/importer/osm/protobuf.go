package osm

import (
	"encoding/binary"
	"iter"
)

// wire reads the encoding of Protocol Buffers. After a fault it reads nothing more, so a caller need look only at the end.
type wire struct{ broken bool }

// field is a field of a message: a number, or else bytes. Those may be text, a message or packed numbers.
type field struct {
	key    uint64
	number uint64
	bytes  []byte
}

// The wire types.
const (
	varintType  = 0
	fixed64Type = 1
	bytesType   = 2
	fixed32Type = 5
)

// varint takes a number off the front of some bytes.
func (w *wire) varint(data *[]byte) uint64 {
	value, size := binary.Uvarint(*data)
	if size <= 0 {
		w.broken, *data = true, nil
		return 0
	}
	*data = (*data)[size:]
	return value
}

// signed undoes the zigzag of a sint64.
func signed(value uint64) int64 { return int64(value>>1) ^ -int64(value&1) }

func (w *wire) fields(message []byte) iter.Seq[field] {
	return func(yield func(field) bool) {
		for len(message) > 0 && !w.broken {
			tag, size := w.varint(&message), uint64(0)
			f := field{key: tag >> 3}
			switch before := message; tag & 7 {
			case varintType:
				// One number reads as a packed list of one.
				f.number = w.varint(&message)
				f.bytes = before[:len(before)-len(message)]
			case bytesType:
				size = w.varint(&message)
			case fixed64Type:
				size = 8
			case fixed32Type:
				size = 4
			default:
				w.broken = true
			}
			if w.broken || size > uint64(len(message)) {
				w.broken = true
				return
			}
			if size > 0 {
				f.bytes, message = message[:size], message[size:]
			}
			if !yield(f) {
				return
			}
		}
	}
}

// record has the fields of a message by key. A list that comes in several parts is joined up.
type record [11]field

func (w *wire) record(message []byte) (r record) {
	for f := range w.fields(message) {
		if f.key >= uint64(len(r)) {
			continue
		}
		if earlier := r[f.key].bytes; earlier != nil {
			f.bytes = append(earlier, f.bytes...)
		} else {
			// Nothing may be appended over the rest of the message.
			f.bytes = f.bytes[:len(f.bytes):len(f.bytes)]
		}
		r[f.key] = f
	}
	return r
}

// deltas is a packed list in which each number is given as its difference from the last.
type deltas struct {
	rest []byte
	sum  int64
}

func (w *wire) next(d *deltas) int64 {
	d.sum += signed(w.varint(&d.rest))
	return d.sum
}
