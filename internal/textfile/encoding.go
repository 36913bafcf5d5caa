package textfile

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/japanese"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// fault says why a text has a byte that is not UTF-8.
type fault struct{ cause, remedy diagnosis.Words }

var notText = fault{diagnosis.Say("this is not text in UTF-8, UTF-16 or Shift_JIS", "UTF-8、UTF-16、Shift_JIS のいずれのテキストでもありません"),
	diagnosis.Say("save the file as UTF-8", "ファイルを UTF-8 で保存してください")}

// undecodable stands for a character that cannot be read, so that its line can be found. It is never valid in UTF-8.
const undecodable = 0xff

// transcode tells the encoding, and returns the text in UTF-8. If that is not valid, the fault explains the first place.
func transcode(data []byte) ([]byte, fault) {
	text, marked := bytes.CutPrefix(data, []byte("\xef\xbb\xbf"))
	switch head := data[:min(len(data), 200)]; {
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return fromUTF16(data[2:], binary.LittleEndian)
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return fromUTF16(data[2:], binary.BigEndian)
	case zerosAt(head, 1):
		return fromUTF16(data, binary.LittleEndian)
	case zerosAt(head, 0):
		return fromUTF16(data, binary.BigEndian)
	case utf8.Valid(text):
		return text, fault{}
	case marked || mostlyUTF8(text):
		return text, fault{diagnosis.Say("the file is in UTF-8, but this line has a character that is not", "ファイルは UTF-8 ですが、この行に UTF-8 でない文字があります"),
			diagnosis.Say("type that character again, and save the file as UTF-8", "その文字を入力し直し、ファイルを UTF-8 で保存してください")}
	case readsAsJapanese(data):
		return fromCP932(data)
	}
	return text, notText
}

func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, fault) {
	broken := fault{diagnosis.Say("the file is in UTF-16, but this line has half a character", "ファイルは UTF-16 ですが、この行に途中で切れた文字があります"),
		diagnosis.Say("type that character again, or copy the file again if it is cut short", "その文字を入力し直すか、ファイルが途中で切れていればコピーし直してください")}
	text := make([]byte, 0, len(data))
	for len(data) >= 2 {
		r := rune(order.Uint16(data))
		data = data[2:]
		if utf16.IsSurrogate(r) {
			if len(data) < 2 {
				return append(text, undecodable), broken
			}
			r, data = utf16.DecodeRune(r, rune(order.Uint16(data))), data[2:]
			if r == utf8.RuneError {
				return append(text, undecodable), broken
			}
		}
		text = utf8.AppendRune(text, r)
	}
	if len(data) > 0 {
		text = append(text, undecodable)
	}
	return text, broken
}

// CP932 has ten rows of user-defined characters (外字). Windows gives them, in order, the first of Unicode's private characters.
const (
	firstUserRow, lastUserRow = 0xf0, 0xf9
	rowLength                 = 188
	firstUserDefined          = '\ue000'
)

// IsUserDefined reports whether a character is one of those that a user of CP932 may define.
func IsUserDefined(r rune) bool {
	return firstUserDefined <= r && r < firstUserDefined+(lastUserRow-firstUserRow+1)*rowLength
}

// EndsInBackslash reports whether CP932 gives a character two bytes, of which the second is that of a backslash.
func EndsInBackslash(r rune) bool {
	if IsUserDefined(r) {
		return (r-firstUserDefined)%rowLength == cellOf('\\')
	}
	if r < utf8.RuneSelf {
		return false
	}
	encoded, err := japanese.ShiftJIS.NewEncoder().Bytes(utf8.AppendRune(nil, r))
	return err == nil && len(encoded) == 2 && encoded[1] == '\\'
}

func beginsPair(b byte) bool { return 0x81 <= b && b <= 0x9f || 0xe0 <= b && b <= 0xfc }

func endsPair(b byte) bool { return 0x40 <= b && b <= 0xfc && b != 0x7f }

// cellOf returns the place in its row that a second byte gives.
func cellOf(b byte) rune {
	if b > 0x7f {
		return rune(b) - 0x41
	}
	return rune(b) - 0x40
}

func fromCP932(data []byte) ([]byte, fault) {
	text, decoder := make([]byte, 0, len(data)), japanese.ShiftJIS.NewDecoder()
	var decoded [2 * utf8.UTFMax]byte
	for len(data) > 0 {
		character := data[:1]
		if beginsPair(data[0]) && len(data) > 1 && endsPair(data[1]) {
			character = data[:2]
		}
		data = data[len(character):]
		switch lead := character[0]; {
		case lead < utf8.RuneSelf:
			text = append(text, lead)
		case len(character) == 2 && firstUserRow <= lead && lead <= lastUserRow:
			text = utf8.AppendRune(text, firstUserDefined+rune(lead-firstUserRow)*rowLength+cellOf(character[1]))
		default:
			size, _, err := decoder.Transform(decoded[:], character, true)
			if err != nil || bytes.ContainsRune(decoded[:size], utf8.RuneError) {
				return append(text, undecodable), fault{
					diagnosis.Say("the file is in Shift_JIS, which has no character % X", "ファイルは Shift_JIS ですが、% X に当たる文字はありません", character),
					diagnosis.Say("type that character again, or save the file as UTF-8", "その文字を入力し直すか、ファイルを UTF-8 で保存してください"),
				}
			}
			text = append(text, decoded[:size]...)
		}
	}
	return text, fault{}
}

// zerosAt reports whether the zero bytes of ASCII in UTF-16 fall at even or odd offsets.
func zerosAt(head []byte, parity int) bool {
	zeros := 0
	for i := parity; i < len(head); i += 2 {
		if head[i] == 0 {
			zeros++
		}
	}
	return zeros > 0 && zeros*8 > len(head)
}

// mostlyUTF8 tells damaged UTF-8 from Shift_JIS, in which few characters happen to be long sequences of UTF-8.
func mostlyUTF8(data []byte) bool {
	long, wrong := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size >= 3 {
			long++
		} else if r == utf8.RuneError {
			wrong++
		}
		data = data[size:]
	}
	return long > wrong
}

// readsAsJapanese tells Shift_JIS from a Western code page, whose lone accented
// letters would also decode, as rare or user-defined kanji, or half-width kana.
func readsAsJapanese(data []byte) bool {
	common, rare := 0, 0
	for i := 0; i < len(data); i++ {
		switch b := data[i]; {
		case b >= 0x81 && b <= 0x98:
			common++
			i++
		case b > 0x98 && b <= 0x9f || b >= 0xe0:
			rare++
			i++
		}
	}
	return common > 0 && common >= rare
}
