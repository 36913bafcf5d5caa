package startup

import _ "unsafe" // For go:linkname.

// gamepads is Ebiten's list of gamepads, which it parses in an init function. That is half of the time that
// the program takes to start, and the window takes no gamepad. Ebiten has no setting to leave it out.
// Should a later Ebiten rename the list, this becomes a variable of our own, and a test says so.
//
//go:linkname gamepads github.com/hajimehoshi/ebiten/v2/internal/gamepaddb.controllerBytes_linbsd
var gamepads []byte

func init() { gamepads = nil }
