package child

import (
	"strings"
	"sync"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

const (
	tailBytes = 8 << 10
	tailLines = 8
	lineWidth = 200
)

// tail keeps the end of a stream.
type tail struct {
	mu   sync.Mutex
	text []byte
}

func (t *tail) Write(b []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, b...)
	if extra := len(t.text) - tailBytes; extra > 0 {
		t.text = append(t.text[:0], t.text[extra:]...)
	}
	return len(b), nil
}

// lines returns the last lines that are not blank, fit for a terminal.
func (t *tail) lines() []string {
	t.mu.Lock()
	defer t.mu.Unlock()
	var lines []string
	for line := range strings.Lines(string(t.text)) {
		if line = strings.TrimRight(line, " \t\r\n"); line != "" {
			lines = append(lines, textfile.Printable(textfile.Clip(line, lineWidth)))
		}
	}
	return lines[max(0, len(lines)-tailLines):]
}
