// Package wording puts choices, counts and times into text, in the same way for every output.
package wording

import "fmt"

// Either is a if first holds, and else b.
func Either[T comparable](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// Count is a number with its noun: "1 frame", "2 frames".
func Count(n int, noun string) string {
	return fmt.Sprintf("%d %s%s", n, noun, Either(n == 1, "", "s"))
}

// Seconds is a time as JUnit files write it.
type Seconds float64

// MarshalText gives whole milliseconds.
func (s Seconds) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%.3f", s), nil }
