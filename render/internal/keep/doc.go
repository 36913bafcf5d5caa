// Package keep hands the user a file: on the disk, or in a browser as a download.
// It also keeps what the window remembers, in the user's configuration folder or the browser's storage.
package keep
