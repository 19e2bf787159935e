// Package textfile reads the files that people write by hand, in whatever way
// their editor saved them, and words the errors in them: file, line and cause.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf16"
	"unicode/utf8"
)

// Read returns the file at path as Decode does. It refuses one of more than limit bytes.
func Read(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, pathError(path, err)
	}
	defer func() { _ = f.Close() }()

	tooLarge := fmt.Errorf("%s: the file is larger than the limit of %s", path, size(limit))
	if info, err := f.Stat(); err == nil {
		if info.IsDir() {
			return nil, fmt.Errorf("%s: is a folder, not a file", path)
		}
		if info.Size() > limit {
			return nil, tooLarge
		}
	}
	// A pipe has no size to ask for.
	raw, err := io.ReadAll(io.LimitReader(f, limit+1))
	if err != nil {
		return nil, pathError(path, err)
	}
	if int64(len(raw)) > limit {
		return nil, tooLarge
	}
	return Decode(path, raw)
}

// pathError drops the name of the system call, which tells a user nothing.
func pathError(path string, err error) error {
	if pe, ok := errors.AsType[*fs.PathError](err); ok {
		err = pe.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

func size(n int64) string {
	switch {
	case n%(1<<20) == 0:
		return fmt.Sprintf("%d MiB", n>>20)
	case n%(1<<10) == 0:
		return fmt.Sprintf("%d KiB", n>>10)
	}
	return fmt.Sprintf("%d bytes", n)
}

// Decode turns UTF-8 or UTF-16, with or without a byte-order mark and with any
// line ending, into UTF-8 with LF. A legacy code page can't be told from
// another, so it is refused with its line. The name is for errors.
func Decode(name string, raw []byte) ([]byte, error) {
	text := raw
	if order := utf16Order(raw); order != nil {
		var err error
		if text, err = fromUTF16(raw, order); err != nil {
			return nil, fmt.Errorf("%s:%d: %w; save the file as UTF-8", name, lineAt(text, len(text)), err)
		}
	}
	text = bytes.TrimLeft(text, "\uFEFF")
	if bytes.IndexByte(text, '\r') >= 0 {
		// CR CR LF is what a second conversion to CRLF leaves.
		for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
			text = bytes.ReplaceAll(text, []byte(ending), []byte("\n"))
		}
	}
	text = bytes.TrimSuffix(text, []byte{0x1a}) // the end-of-file mark of DOS tools
	if i := bytes.IndexByte(text, 0); i >= 0 {
		return nil, fmt.Errorf("%s:%d: a NUL byte: this is not a text file in UTF-8 or UTF-16", name, lineAt(text, i))
	}
	if i := firstInvalid(text); i >= 0 {
		return nil, fmt.Errorf("%s:%d: byte 0x%02X is not UTF-8; save the file as UTF-8", name, lineAt(text, i), text[i])
	}
	return text, nil
}

// utf16Order goes by the mark or, without one, by where an ASCII first character has its zero.
func utf16Order(raw []byte) binary.ByteOrder {
	switch {
	case len(raw) < 2:
		return nil
	case raw[0] == 0xFF && raw[1] == 0xFE, raw[0] != 0 && raw[1] == 0:
		return binary.LittleEndian
	case raw[0] == 0xFE && raw[1] == 0xFF, raw[0] == 0 && raw[1] != 0:
		return binary.BigEndian
	}
	return nil
}

// fromUTF16 returns what it could read also on an error, so that the line can be counted.
func fromUTF16(raw []byte, order binary.ByteOrder) ([]byte, error) {
	text := make([]byte, 0, len(raw)/2)
	for ; len(raw) >= 2; raw = raw[2:] {
		r := rune(order.Uint16(raw))
		if utf16.IsSurrogate(r) {
			if len(raw) < 4 {
				break
			}
			raw = raw[2:]
			if r = utf16.DecodeRune(r, rune(order.Uint16(raw))); r == utf8.RuneError {
				return text, errors.New("a broken UTF-16 character")
			}
		}
		text = utf8.AppendRune(text, r)
	}
	if len(raw) > 0 {
		return text, errors.New("the UTF-16 text ends inside a character")
	}
	return text, nil
}

func firstInvalid(text []byte) int {
	if utf8.Valid(text) {
		return -1
	}
	for i := 0; ; {
		r, n := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && n == 1 {
			return i
		}
		i += n
	}
}

func lineAt(text []byte, offset int) int {
	return 1 + bytes.Count(text[:offset], []byte("\n"))
}
