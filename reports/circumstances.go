package reports

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/wording"
)

// variantInName matches the part of a play's name that says in which kind of call, or in which form, it was played.
var variantInName = regexp.MustCompile(
	`(?:^|, )(?:(in an? [a-z ]+ call|in a call that is [a-z -]+)|` +
		`(without optional fields|with (?:no|every) optional field|with Track Info|in each form, and with fields that must not take effect))`)

// circumstances words what sets the counterexample's play apart from an ordinary one; "" if nothing does.
func (w counterexample) circumstances() string {
	var call, form string
	if p := w.probe(); p != nil {
		if found := variantInName.FindStringSubmatch(p.Name); found != nil {
			call, form = found[1], found[2]
		}
	}
	parts := []string{cmp.Or(callIn(w.Check.Only), call)}
	for _, word := range w.Check.Only {
		parts = append(parts, map[string]string{
			"without-queueing": "with queueing off",
			"audio-cut-in":     "in a group with audio cut-in", "dual-floor": "in a group with dual floor", "multi-talker": "in a multi-talker group",
		}[word])
	}
	if form != "" {
		parts = append(parts, "with the trigger sent "+form)
	}
	return joinSome(parts, ", ")
}

// callIn words the kind of call among a check's circumstances.
func callIn(only []string) string {
	var words []string
	for _, word := range []string{"emergency", "imminent_peril", "imminent-peril", "system", "private", "broadcast"} {
		if slices.Contains(only, word) {
			words = append(words, strings.NewReplacer("_", " ", "-", " ").Replace(word))
		}
	}
	if words == nil {
		return ""
	}
	article := wording.Either(strings.ContainsAny(words[0][:1], "ei"), "an ", "a ")
	return "in " + article + strings.Join(words, " ") + " call"
}

// probeName is a play's name without its circumstances.
func probeName(name string) string {
	return strings.TrimPrefix(variantInName.ReplaceAllString(name, ""), ", ")
}

// playKind tells a probe from a play that only takes the scenario's steps again.
func playKind(name string) string {
	if rest := probeName(name); rest == "" || strings.HasPrefix(rest, "by ") {
		return "replay"
	}
	return "probe"
}
