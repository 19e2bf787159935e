// Package appfield has what the fields of all the media plane's protocols share (TS 24.380 clause 8.1.3).
package appfield

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// FirstLongID is the first ID whose length takes two octets.
const FirstLongID = 192

// Bounds says where the value of the field that starts rest lies. The end may be past that of rest.
func Bounds(rest []byte) (start, end int) {
	switch long := rest[0] >= FirstLongID; {
	case long && len(rest) >= 3:
		return 3, 3 + int(rest[1])<<8 + int(rest[2])
	case long:
		return 3, 3
	case len(rest) >= 2:
		return 2, 2 + int(rest[1])
	}
	return 2, 2
}

// Padded rounds a length up to whole words.
func Padded(length int) int { return (length + 3) &^ 3 }

// Escape keeps a device's text from steering a terminal or spoiling a report.
func Escape(text []byte) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&out, `\x%02x`, text[0])
		case r == '\\' || !strconv.IsPrint(r):
			quoted := strconv.QuoteRune(r)
			out.WriteString(quoted[1 : len(quoted)-1])
		default:
			out.WriteRune(r)
		}
		text = text[size:]
	}
	return out.String()
}

// Named shows a number with its name, if it has one.
func Named(number uint16, names map[uint16]string) string {
	if name, ok := names[number]; ok {
		return fmt.Sprintf("%d (%s)", number, name)
	}
	return strconv.Itoa(int(number))
}

// PLMN shows three octets as MCC-MNC. The digits are in the order of TS 24.008, where a short MNC ends in 0xf.
func PLMN(v []byte) string {
	digits := fmt.Sprintf("%x%x%x-%x%x%x", v[0]&15, v[0]>>4, v[1]&15, v[2]&15, v[2]>>4, v[1]>>4)
	return strings.TrimSuffix(digits, "f")
}
