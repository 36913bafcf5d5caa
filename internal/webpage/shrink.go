package webpage

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// The sections of a WebAssembly module, by their numbers.
const (
	typeSection     = 1
	importSection   = 2
	functionSection = 3
	memorySection   = 5
	exportSection   = 7
	startSection    = 8
	codeSection     = 10
	dataSection     = 11
	countSection    = 12
)

// The instructions that are read or written here.
const (
	opLoop, opIf, opEnd, opBranchIf            = 0x03, 0x04, 0x0b, 0x0d
	opGet, opSet                               = 0x20, 0x21
	opLoadByte, opStore, opStoreByte           = 0x2d, 0x36, 0x3a
	opConstant, opBelow                        = 0x41, 0x49
	opAdd, opMultiply, opQuotient, opRemainder = 0x6a, 0x6c, 0x6e, 0x70
	opAnd, opShiftDown                         = 0x71, 0x76
	opBulk, bulkFill                           = 0xfc, 0x0b
	noResult, integer                          = 0x40, 0x7f
)

const (
	preamble  = "\x00asm\x01\x00\x00\x00"
	pageBytes = 1 << 16
)

// The runtime's findfunctab has a bucket for each 4 kB of addresses, and in WebAssembly each function
// has 64 kB of them. A bucket is the number of its function, and then zeros.
const bucketBytes, bucketsPerFunction = 20, 16

var errStrangeModule = errors.New("this version of Go lays out WebAssembly in a way that internal/webpage/shrink.go does not know")

// shrink returns a module from Go's linker without the data that need not be sent: the runtime's table
// for finding functions, which only counts upwards, and the zeros, of which the linker skips only the
// first 100,000 runs. A start function lays them out, so the program begins with the very same memory.
func shrink(module []byte) ([]byte, error) {
	rest, ok := bytes.CutPrefix(module, []byte(preamble))
	r := reader{rest: rest, failed: !ok}
	type section struct {
		id   byte
		body []byte
	}
	var sections []section
	old := map[byte][]byte{}
	for len(r.rest) > 0 && !r.failed {
		id := byte(r.number())
		old[id] = r.sized()
		sections = append(sections, section{id, old[id]})
	}
	imported := r.within(old[importSection], importedFunctions)
	pages := r.within(old[memorySection], func(r *reader) int { r.expect(1, 0); return r.number() })
	var memory []byte
	r.within(old[dataSection], func(r *reader) int { memory = initialMemory(r, pages*pageBytes); return 0 })
	if r.failed || old[startSection] != nil || old[countSection] != nil || old[exportSection] == nil {
		return nil, errStrangeModule
	}

	table, buckets := findFuncTable(memory)
	clear(memory[table:][:buckets*bucketBytes])
	// What is packed lies just above the data until it has been laid out.
	packed, end := pack(memory), len(memory)
	pages = max(pages, (end+len(packed)+pageBytes-1)/pageBytes)
	changed := map[byte][]byte{
		memorySection: append([]byte{1, 0}, number(pages)...),
		dataSection:   slices.Concat([]byte{1, 0}, constant(end), []byte{opEnd}, sized(packed)),
	}
	extend := func(id byte, item []byte) (index int) {
		list := reader{rest: old[id]}
		index = list.number()
		changed[id], r.failed = slices.Concat(number(index+1), list.rest, item), r.failed || list.failed
		return index
	}
	takesAndGivesNothing := extend(typeSection, []byte{0x60, 0, 0})
	start := imported + extend(functionSection, number(takesAndGivesNothing))
	extend(codeSection, sized(slices.Concat([]byte{1, locals, integer}, unpack(end, len(packed)), fillFuncTable(table, buckets), []byte{opEnd})))
	if r.failed {
		return nil, errStrangeModule
	}

	result := []byte(preamble)
	for _, s := range sections {
		if body, ok := changed[s.id]; ok {
			s.body = body
		}
		result = append(append(result, s.id), sized(s.body)...)
		if s.id == exportSection {
			result = append(append(result, startSection), sized(number(start))...)
		}
	}
	return result, nil
}

func importedFunctions(r *reader) int {
	count := r.number()
	for i := 0; i < count && !r.failed; i++ {
		r.sized()   // The module.
		r.sized()   // The name.
		r.expect(0) // Go imports nothing but functions.
		r.number()  // The type.
	}
	return count
}

// initialMemory returns memory as far as the data reaches, to a multiple of eight bytes.
func initialMemory(r *reader, size int) []byte {
	memory, end := make([]byte, size), 0
	for count := r.number(); count > 0 && !r.failed; count-- {
		r.expect(0, opConstant)
		address := r.number() // It is signed, but never negative.
		r.expect(opEnd)
		data := r.sized()
		if address+len(data) > size {
			r.failed = true
			break
		}
		end = max(end, address+copy(memory[address:], data))
	}
	return memory[:(end+7)&^7]
}

// findFuncTable returns as much of the table as fillFuncTable would write exactly, which may be none.
func findFuncTable(memory []byte) (address, buckets int) {
	bucket := func(i int) []byte {
		b := make([]byte, bucketBytes)
		binary.LittleEndian.PutUint32(b, uint32(i/bucketsPerFunction))
		return b
	}
	var opening []byte
	for i := range 4 * bucketsPerFunction {
		opening = append(opening, bucket(i)...)
	}
	address = bytes.Index(memory, opening)
	if address < 0 {
		return 0, 0
	}
	for bytes.HasPrefix(memory[address+buckets*bucketBytes:], bucket(buckets)) {
		buckets++
	}
	return address, buckets
}

// pack returns a bit for each byte, which is set unless that is zero, and then the bytes that are not.
func pack(memory []byte) []byte {
	packed := make([]byte, len(memory)/8)
	for i, b := range memory {
		if b != 0 {
			packed[i/8] |= 1 << (i % 8)
			packed = append(packed, b)
		}
	}
	return packed
}

// The local variables of the start function.
const (
	counter = iota
	source
	locals
)

// unpack is the code that undoes pack, from the address end into all that is below it.
// It then clears what it has read, since Go takes that memory to be zero.
func unpack(end, length int) []byte {
	return slices.Concat(
		constant(end+end/8), []byte{opSet, source},
		repeat(end, slices.Concat(
			[]byte{opGet, counter, opConstant, 8, opQuotient, opLoadByte, 0}, number(end),
			[]byte{opGet, counter, opConstant, 8, opRemainder, opShiftDown, opConstant, 1, opAnd},
			[]byte{opIf, noResult, opGet, counter, opGet, source, opLoadByte, 0, 0, opStoreByte, 0, 0}, increase(source), []byte{opEnd},
		)),
		constant(end), constant(0), constant(length), []byte{opBulk, bulkFill, 0},
	)
}

// fillFuncTable is the code that writes the table.
func fillFuncTable(address, buckets int) []byte {
	return repeat(buckets, slices.Concat(
		[]byte{opGet, counter}, constant(bucketBytes), []byte{opMultiply},
		[]byte{opGet, counter}, constant(bucketsPerFunction), []byte{opQuotient},
		[]byte{opStore, 0}, number(address),
	))
}

// repeat is the code that runs a body with each value of counter below times.
func repeat(times int, body []byte) []byte {
	if times == 0 {
		return nil
	}
	return slices.Concat(constant(0), []byte{opSet, counter, opLoop, noResult}, body, increase(counter),
		[]byte{opGet, counter}, constant(times), []byte{opBelow, opBranchIf, 0, opEnd})
}

func increase(local byte) []byte { return []byte{opGet, local, opConstant, 1, opAdd, opSet, local} }

func number(n int) []byte { return binary.AppendUvarint(nil, uint64(n)) }

func sized(data []byte) []byte { return append(number(len(data)), data...) }

// constant is the instruction that gives n, which is not negative.
func constant(n int) []byte {
	code := append([]byte{opConstant}, number(n)...)
	if last := &code[len(code)-1]; *last&0x40 != 0 {
		// That bit would be read as a sign.
		*last |= 0x80
		code = append(code, 0)
	}
	return code
}

// reader notes a failure and goes on, so that it need be checked only once.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) number() int {
	n, length := binary.Uvarint(r.rest)
	if length <= 0 || n >= 1<<31 {
		r.failed = true
		return 0
	}
	r.rest = r.rest[length:]
	return int(n)
}

func (r *reader) sized() (data []byte) {
	length := r.number()
	if length > len(r.rest) {
		r.failed = true
		return nil
	}
	data, r.rest = r.rest[:length], r.rest[length:]
	return data
}

func (r *reader) expect(want ...byte) {
	rest, found := bytes.CutPrefix(r.rest, want)
	r.rest, r.failed = rest, r.failed || !found
}

// within reads a section, and fails unless that is the whole of it.
func (r *reader) within(section []byte, read func(*reader) int) int {
	inner := reader{rest: section}
	n := read(&inner)
	r.failed = r.failed || inner.failed || len(inner.rest) > 0
	return n
}
