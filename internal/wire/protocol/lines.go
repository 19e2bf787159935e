package protocol

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// MaxLine holds the largest datagram in hexadecimal with room to spare.
const MaxLine = 1 << 20

// ErrLongLine ends a stream whose line passes MaxLine.
var ErrLongLine = errors.New("a line longer than the limit of 1 MiB")

// Lines reads a stream one line at a time.
type Lines struct{ scanner *bufio.Scanner }

// NewLines starts to read r.
func NewLines(r io.Reader) Lines {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 64<<10), MaxLine)
	return Lines{scanner}
}

// Next returns the next line that is not blank, without a byte-order mark or CR.
// It is valid until the next call.
func (l Lines) Next() ([]byte, error) {
	for l.scanner.Scan() {
		if line := bytes.TrimSpace(bytes.TrimPrefix(l.scanner.Bytes(), []byte("\uFEFF"))); len(line) > 0 {
			return line, nil
		}
	}
	if errors.Is(l.scanner.Err(), bufio.ErrTooLong) {
		return nil, ErrLongLine
	}
	return nil, cmp.Or(l.scanner.Err(), io.EOF)
}

// Explain words an error of encoding/json without the names of Go types.
func Explain(err error) error {
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok {
		return err
	}
	if wrong.Field == "" {
		return fmt.Errorf("a JSON %s is not allowed here", wrong.Value)
	}
	return fmt.Errorf("%q cannot be a JSON %s", Key(wrong), wrong.Value)
}

// Key is the key whose value had the wrong type.
func Key(wrong *json.UnmarshalTypeError) string {
	return wrong.Field[strings.LastIndexByte(wrong.Field, '.')+1:]
}
