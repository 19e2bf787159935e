package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func inColor(w io.Writer) bool {
	return isTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// progress keeps one line of a terminal up to date. In a pipe it writes nothing.
type progress struct {
	w     io.Writer
	shown int
}

func newProgress(w io.Writer) *progress {
	if !isTerminal(w) {
		w = io.Discard
	}
	return &progress{w: w}
}

func (p *progress) show(line string) {
	_, _ = fmt.Fprintf(p.w, "\r%-*s", p.shown, line)
	p.shown = len(line)
}

func (p *progress) count(what string) func(done, total int) {
	return func(done, total int) { p.show(fmt.Sprintf("%d of %d %s", done, total, what)) }
}

func (p *progress) clear() {
	if p.shown > 0 {
		_, _ = fmt.Fprintf(p.w, "\r%*s\r", p.shown, "")
		p.shown = 0
	}
}

// parseMode takes the value of --mode, which may be empty.
func parseMode(text string) (device.Mode, error) {
	mode, ok := textfile.Match(text, append(registry.ModeNames(), ""))
	if !ok {
		return "", fmt.Errorf("--mode is %s, not %q", strings.Join(registry.ModeNames(), " or "), text)
	}
	return device.Mode(mode), nil
}

// flagWords spells a flag once for each value that is not empty, each time after a space.
func flagWords(flag string, values ...string) (words string) {
	for _, value := range values {
		if value != "" {
			words += " " + flag + " " + shellWord(value)
		}
	}
	return words
}

// shellWord quotes a value for a command that the user is to paste.
func shellWord(word string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./:,@=+"
	if word != "" && strings.Trim(word, plain) == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
