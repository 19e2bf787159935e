package textfile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

func TestDecodeGivesTheSameTextHoweverItWasSaved(t *testing.T) {
	for name, raw := range map[string]string{
		"plain":             "aé\n😀",
		"mark and CRLF":     "\xef\xbb\xbfaé\r\n😀",
		"CR":                "aé\r😀",
		"UTF-16LE":          "\xff\xfea\x00\xe9\x00\r\x00\n\x00\x3d\xd8\x00\xde",
		"UTF-16BE unmarked": "\x00a\x00\xe9\x00\n\xd8\x3d\xde\x00",
	} {
		text, err := textfile.Decode("f", []byte(raw))
		require.NoError(t, err, name)
		assert.Equal(t, "aé\n😀", string(text), name)
	}
}

func TestDecodeNamesTheLineOfWhatItCannotRead(t *testing.T) {
	for raw, want := range map[string]string{
		"a\r\ncaf\xe9":          "f:2: byte 0xE9 is not UTF-8",
		"ab\n\n\x00":            "f:3: a NUL byte",
		"\xff\xfe\n\x00a":       "f:2: the UTF-16 text ends inside a character",
		"\xff\xfe\x00\xd8a\x00": "f:1: a broken UTF-16 character",
	} {
		_, err := textfile.Decode("f", []byte(raw))
		assert.ErrorContains(t, err, want)
	}
}

func TestReadRefusesWhatIsNoSmallFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "big")
	require.NoError(t, os.WriteFile(path, []byte(strings.Repeat("a", 1025)), 0o600))

	_, err := textfile.Read(path, 1024)
	assert.ErrorContains(t, err, "limit of 1 KiB")
	_, err = textfile.Read(dir, 1024)
	assert.ErrorContains(t, err, "is a folder")
	_, err = textfile.Read(path+"x", 1024)
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestWords(t *testing.T) {
	assert.Equal(t, "timers", textfile.Nearest("TIMRES", []string{"name", "timers"}))
	assert.Equal(t, "éé…", textfile.Clip("éééé", 3))
	assert.Equal(t, "ééé", textfile.Clip("ééé", 3))
	assert.Equal(t, `é\x1b[2J\n\xff\u202e\u009b`, textfile.Printable("é\x1b[2J\n\xff\u202e\u009b"))
}

type settings struct {
	size int64
	wait time.Duration
	on   bool
}

func decode(text string) (s settings, err error) {
	root, err := textfile.ParseYAML("f", []byte(text))
	if err != nil {
		return s, err
	}
	err = root.Decode(textfile.Fields{
		"queue_size": func(n textfile.Node) (err error) { s.size, err = n.Int(0, 99); return },
		"wait":       func(n textfile.Node) (err error) { s.wait, err = n.Duration(0, time.Hour); return },
		"queueing":   func(n textfile.Node) (err error) { s.on, err = n.Bool(); return },
	})
	return s, err
}

func TestYAMLTakesWhatPeopleType(t *testing.T) {
	s, err := decode("---\nQueue-Size: 010\nwait:\u00a040 MS\nqueueing: Yes\n---\n")
	require.NoError(t, err)
	assert.Equal(t, settings{10, 40 * time.Millisecond, true}, s)
}

func TestYAMLErrorsNameLineAndCause(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("a%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d,", i-1), 8))
	}
	for text, want := range map[string]string{
		"wait: 1s\nqueue_sise: 1":  `f:2: unknown key "queue_sise"; the nearest known key is "queue_size"`,
		"wait: 1s\nWait: 2s":       `f:2: key "Wait" is given twice; the first is on line 1`,
		"wait: 40":                 "f:1: wait: expected a time with its unit",
		"queue_size: [1]":          "f:1: queue_size: expected a whole number from 0 to 99, found a list",
		"wait:\n\ta: 1":            "f:2: not valid YAML: indented with a tab",
		"wait: 1s\n---\nwait: 2s":  "f:3: a second YAML document",
		"a: &a [*a]":               "limit of 32 levels",
		strings.Repeat("[", 20000): "limit of 32 levels",
		bomb:                       "limit of 100000 values",
	} {
		_, err := decode(text)
		assert.ErrorContains(t, err, want)
	}
}
