//go:build js

package keep

import (
	"fmt"
	"path/filepath"
	"syscall/js"
	"time"

	"github.com/heisoku-sim/heisoku/internal/outfile"
)

// InBrowser is whether a file is offered as a download in place of being written.
const InBrowser = true

// Claim returns the function that offers a file. A download replaces nothing, so none is refused.
func Claim(_ *outfile.Guard, path string, _ *outfile.Kind) (save func(data []byte) error, err error) {
	return func(data []byte) error { return download(path, data) }, nil
}

// download offers one named after the path's base. A browser does not tell whether it was accepted.
func download(path string, data []byte) error {
	name, window := filepath.Base(path), js.Global()
	document := window.Get("document")
	if !document.Truthy() {
		return fmt.Errorf("cannot offer %s as a download: there is no page", name)
	}
	bytes := window.Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(bytes, data)
	// With a text type, some browsers add .txt to the name.
	blob := window.Get("Blob").New([]any{bytes}, map[string]any{"type": "application/octet-stream"})
	address := window.Get("URL").Call("createObjectURL", blob)
	link := document.Call("createElement", "a")
	link.Set("href", address)
	link.Set("download", name)
	link.Call("click")
	// The browser reads the data some time after the click.
	time.AfterFunc(time.Minute, func() { window.Get("URL").Call("revokeObjectURL", address) })
	return nil
}

const memoryKey = "heisoku.window"

// useStorage gives an error where the browser throws, as it does if the user has barred storage.
func useStorage(use func(storage js.Value)) (err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("the browser's storage cannot be used: %v", thrown)
		}
	}()
	// Only a call passes an exception on to Go. A plain Get would end the program.
	use(js.Global().Get("Reflect").Call("get", js.Global(), "localStorage"))
	return nil
}

func readMemory() (data []byte, err error) {
	err = useStorage(func(storage js.Value) {
		if item := storage.Call("getItem", memoryKey); !item.IsNull() {
			data = []byte(item.String())
		}
	})
	return data, err
}

func writeMemory(data []byte) error {
	return useStorage(func(storage js.Value) { storage.Call("setItem", memoryKey, string(data)) })
}
