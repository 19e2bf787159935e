// Package verdict folds verdicts, for a run and for a capture alike. It lies below
// package reports, so it knows a verdict by its word in report.json.
package verdict

import "slices"

// Gravity orders verdicts by which one stands when checks differ.
func Gravity[V ~string](v V) int {
	return slices.Index([]V{"not_applicable", "not_observable", "pass", "inconclusive", "warn", "fail"}, v)
}

// Graver is the one of two verdicts that stands.
func Graver[V ~string](a, b V) V {
	if Gravity(b) > Gravity(a) {
		return b
	}
	return a
}

// Summary counts verdicts. It converts to reports.Summary.
type Summary struct{ Pass, Fail, Warn, Inconclusive, NotObservable, NotApplicable int }

// Count adds one verdict to a summary.
func Count[V ~string](s *Summary, v V) {
	*[...]*int{&s.NotApplicable, &s.NotObservable, &s.Pass, &s.Inconclusive, &s.Warn, &s.Fail}[Gravity(v)]++
}
