package textfile

// Transcode returns text of any size in UTF-8, for a reader that has limits of its own. It tells the encoding as Decode
// does. A character that cannot be read becomes a byte that is not valid in UTF-8.
func Transcode(data []byte) []byte {
	text, _ := transcode(data)
	return text
}

// Unreadable explains an error in opening or reading such a file.
func Unreadable(name string, err error) error { return unreadable(name, err) }
