// Package ueconfig reads the floor control timers and counters from a UE initial configuration (TS 24.484).
package ueconfig

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

const (
	maxSize  = 1 << 20
	rootName = "mcptt-UE-initial-configuration"
	longest  = 24 * time.Hour
)

// Values are what a file says of one mode.
type Values struct {
	Timers   map[string]time.Duration
	Counters map[string]int
	// AsRead has a line for each value, such as "T203: 4, read as 4s". Show them: only the unit of T201 is certain.
	AsRead []string
}

// Read takes the named timers and counters of a mode, "off-network" or "on-network", and passes over all else.
// T201 is in milliseconds, and the other timers in seconds.
func Read(path, mode string, names []string) (Values, error) {
	values := Values{Timers: map[string]time.Duration{}, Counters: map[string]int{}}
	text, err := textfile.Read(path, maxSize)
	if err != nil {
		return values, err
	}
	decoder := xml.NewDecoder(bytes.NewReader(text))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var open []string
	var content strings.Builder
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		switch token := token.(type) {
		case xml.StartElement:
			content.Reset()
			if open = append(open, strings.ToUpper(token.Name.Local)); len(open) > textfile.MaxDepth {
				err = fmt.Errorf("elements are nested more than %d deep", textfile.MaxDepth)
			} else if open[0] != strings.ToUpper(rootName) {
				err = fmt.Errorf("the root element is %q, not %q", token.Name.Local, rootName)
			}
		case xml.CharData:
			content.Write(token)
		case xml.EndElement:
			// An element that a later release added stands inside "anyExt", a level deeper.
			if name := open[len(open)-1]; len(open) >= 4 && strings.EqualFold(open[1], mode) && slices.Contains(names, name) {
				err = values.add(name, strings.TrimSpace(content.String()))
			}
			open = open[:len(open)-1]
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return values, fmt.Errorf("%s:%d: not XML: %s", path, syntax.Line, syntax.Msg)
		} else if line, _ := decoder.InputPos(); err != nil {
			return values, fmt.Errorf("%s:%d: %w", path, line, err)
		}
	}
	if len(values.AsRead) == 0 {
		return values, fmt.Errorf("%s: no floor control timer or counter under %s/%s", path, rootName, mode)
	}
	return values, nil
}

func (v *Values) add(name, text string) error {
	if v.Timers[name] != 0 || v.Counters[name] != 0 {
		return fmt.Errorf("%s stands twice", name)
	}
	if name[0] == 'C' {
		limit, err := strconv.Atoi(text)
		if err != nil || limit < 1 || limit > math.MaxUint8 {
			return fmt.Errorf("%s is a whole number from 1 to 255, not %q", name, textfile.Clip(text, 40))
		}
		v.Counters[name], v.AsRead = limit, append(v.AsRead, name+": "+text)
		return nil
	}
	unit := "s"
	if name == "T201" {
		unit = "ms"
	}
	// Some files have XML Schema's durations, such as PT4S.
	number := text
	if inner, ok := strings.CutPrefix(text, "PT"); ok {
		number, unit = strings.ToLower(inner), ""
	}
	length, err := time.ParseDuration(number + unit)
	if err != nil || length < time.Millisecond || length > longest || unit != "" && strings.Trim(text, "0123456789.") != "" {
		return fmt.Errorf("%s is a number that gives from 1 ms to 24 h, not %q", name, textfile.Clip(text, 40))
	}
	v.Timers[name], v.AsRead = length, append(v.AsRead, fmt.Sprintf("%s: %s, read as %v", name, text, length))
	return nil
}
