package ueconfig

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

const sample = `<?xml version="1.0" encoding="UTF-16"?>
<c:mcptt-UE-initial-configuration xmlns:c="urn:3gpp:mcptt:mcpttUEinitConfig:1.0">
  <c:on-network><c:Timers><c:T100>2</c:T100></c:Timers></c:on-network>
  <c:off-network>
    <c:Timers><c:TFG1>150</c:TFG1><c:T201> 50 </c:T201><c:T203>4</c:T203>
      <c:T204>0.5</c:T204><c:anyExt><c:t230>PT10M</c:t230></c:anyExt></c:Timers>
    <c:Counters><c:C201>3</c:C201></c:Counters>
  </c:off-network>
</c:mcptt-UE-initial-configuration>`

func read(t *testing.T, text string) (Values, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "ue.xml")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	return Read(path, "off-network", []string{"T100", "T201", "T203", "T204", "T230", "C201"})
}

func TestReadsTheModesValuesHoweverTheFileIsSaved(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(sample, "\n", "\r\n"))
	require.NoError(t, err)
	for _, text := range []string{sample, utf16} {
		values, err := read(t, text)
		require.NoError(t, err)
		assert.Equal(t, map[string]time.Duration{
			"T201": 50 * time.Millisecond, "T203": 4 * time.Second, "T204": 500 * time.Millisecond, "T230": 10 * time.Minute,
		}, values.Timers)
		assert.Equal(t, map[string]int{"C201": 3}, values.Counters)
		assert.Equal(t, "T203: 4, read as 4s", values.AsRead[1])
	}
}

func TestAWrongFileNamesItsLine(t *testing.T) {
	for message, text := range map[string]string{
		`ue.xml:5: T203 is a number that gives from 1 ms to 24 h, not "4m"`: strings.Replace(sample, ">4<", ">4m<", 1),
		"ue.xml:7: C201 is a whole number":                                  strings.Replace(sample, ">3<", ">0<", 1),
		"ue.xml:6: T203 stands twice":                                       strings.ReplaceAll(sample, "T204", "T203"),
		"ue.xml:7: not XML":                                                 strings.Replace(sample, "</c:Counters>", "</c:Timers>", 1),
		`ue.xml:1: the root element is "profile"`:                           "<profile/>",
		"ue.xml:1: elements are nested more than":                           "<mcptt-UE-initial-configuration>" + strings.Repeat("<a>", 1000),
		"no floor control timer or counter":                                 "<mcptt-UE-initial-configuration/>",
	} {
		_, err := read(t, text)
		assert.ErrorContains(t, err, message)
	}
}
