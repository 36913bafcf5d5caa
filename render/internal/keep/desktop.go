//go:build !js

package keep

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/heisoku-sim/heisoku/internal/outfile"
	"github.com/heisoku-sim/heisoku/internal/textfile"
)

// InBrowser is whether a file is offered as a download in place of being written.
const InBrowser = false

// Claim returns the function that writes a file, or why the guard does not allow it.
func Claim(guard *outfile.Guard, path string, kind *outfile.Kind) (save func(data []byte) error, err error) {
	target, err := guard.Claim(path, kind)
	if err != nil {
		return nil, err
	}
	return target.Write, nil
}

func memoryPath() (string, error) {
	folder, err := os.UserConfigDir()
	return filepath.Join(folder, "heisoku", "window.json"), err
}

// readMemory returns nothing, and no error, before anything has been stored.
func readMemory() ([]byte, error) {
	path, err := memoryPath()
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return textfile.Read(path)
}

func writeMemory(data []byte) error {
	path, err := memoryPath()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o700)
	}
	if err != nil {
		return err
	}
	return outfile.Write(path, data)
}
