// Package textfile reads text as people save it.
package textfile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"
	"unicode/utf8"

	"github.com/heisoku-sim/heisoku/internal/diagnosis"
)

// The limits on every file that is read. They are far beyond real use.
const (
	MaxSize = 16 << 20
	// MaxLine is in bytes.
	MaxLine    = 1 << 20
	MaxLines   = 1_000_000
	MaxNesting = 50
)

// Read returns the bytes of a file.
func Read(path string) ([]byte, error) { return ReadUpTo(path, MaxSize) }

// ReadUpTo is Read for a kind of file that has its own limit.
func ReadUpTo(path string, largest int64) ([]byte, error) {
	file, err := os.Open(path) //nolint:gosec // Reading the user's own file is the job.
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close() //nolint:errcheck // Nothing was written.
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > largest {
		return nil, tooLarge(path, largest)
	}
	return ReadFromUpTo(path, file, largest)
}

// ReadFrom returns the bytes of a stream, under a name for messages.
func ReadFrom(name string, r io.Reader) ([]byte, error) { return ReadFromUpTo(name, r, MaxSize) }

// ReadFromUpTo is ReadFrom for a kind of file that has its own limit.
func ReadFromUpTo(name string, r io.Reader, largest int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, largest+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if int64(len(data)) > largest {
		return nil, tooLarge(name, largest)
	}
	return data, nil
}

func tooLarge(name string, largest int64) error {
	return diagnosis.Problems{diagnosis.NewError(name, 0,
		diagnosis.Say("it is larger than %d MB", "ファイルが %d MB を超えています", largest>>20),
		diagnosis.Say("check that it is the right file, or split it", "正しいファイルか確認するか、分割してください"))}
}

func unreadable(name string, err error) error {
	return diagnosis.Problems{diagnosis.NewError(name, 0,
		diagnosis.Say("cannot read it: %s", "読み込めません: %s", reason(err)),
		diagnosis.Say("check the path and its permissions", "パスとアクセス権を確認してください"))}
}

// reason drops the path that the system repeats in its errors.
func reason(err error) diagnosis.Words {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	// The English is the system's own.
	words := diagnosis.Verbatim(err.Error())
	switch {
	case errors.Is(err, fs.ErrNotExist):
		words.Japanese = "ファイルが見つかりません"
	case errors.Is(err, fs.ErrPermission):
		words.Japanese = "アクセス権がありません"
	case errors.Is(err, syscall.EISDIR):
		words.Japanese = "ファイルではなくフォルダーです"
	case errors.Is(err, syscall.ENOTDIR):
		words.Japanese = "パスの途中にフォルダーでないものがあります"
	case errors.Is(err, syscall.ENAMETOOLONG):
		words.Japanese = "名前が長すぎます"
	case errors.Is(err, syscall.ELOOP):
		words.Japanese = "シンボリックリンクが循環しています"
	}
	return words
}

// Decode returns text as UTF-8 with LF line ends. It takes UTF-8 with or
// without a byte-order mark, UTF-16, and CP932 (Shift_JIS) with its user-defined characters.
func Decode(name string, data []byte) ([]byte, error) {
	if len(data) > MaxSize {
		return nil, tooLarge(name, MaxSize)
	}
	text, fault := transcode(data)
	text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if len(line) > MaxLine {
			return nil, diagnosis.Problems{diagnosis.NewError(name, number,
				diagnosis.Say("this line is longer than %d MB", "この行は %d MB を超えています", MaxLine>>20),
				diagnosis.Say("check that it is the right file, or break the line", "正しいファイルか確認するか、改行を入れてください"))}
		}
		if number > MaxLines {
			return nil, diagnosis.Problems{diagnosis.NewError(name, number,
				diagnosis.Say("it has more than %d lines", "ファイルが %d 行を超えています", MaxLines),
				diagnosis.Say("check that it is the right file, or split it", "正しいファイルか確認するか、分割してください"))}
		}
		if !utf8.Valid(line) {
			return nil, diagnosis.Problems{diagnosis.NewError(name, number, fault.cause, fault.remedy)}
		}
		if bytes.IndexByte(line, 0) >= 0 {
			return nil, diagnosis.Problems{diagnosis.NewError(name, number, notText.cause, notText.remedy)}
		}
	}
	// Old editors end a file with Ctrl-Z.
	return bytes.TrimSuffix(text, []byte("\x1a")), nil
}

// LineAt returns the number of the line in which an offset of a text lies, from 1.
func LineAt(text []byte, offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }
