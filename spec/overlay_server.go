package spec

import (
	"slices"
	"strings"
)

// applyToServer keeps every step in its place, since a server's next state runs a procedure of its own.
func (e Edit) applyToServer(entry *branchEntry, original *Branch) []string {
	lines := slices.Clone(entry.Steps)
	place := func(match func(string) bool) int {
		return slices.IndexFunc(lines, func(line string) bool { return slices.ContainsFunc(strings.Fields(line), match) })
	}
	for _, name := range e.Remove {
		lines = slices.DeleteFunc(lines, func(line string) bool {
			return slices.ContainsFunc(strings.Fields(line), func(word string) bool { return word == name || SenderOf(word) == name })
		})
	}
	for _, name := range e.Add {
		at := place(isNextState)
		if at < 0 || SenderOf(name) != "" {
			at = len(lines)
		}
		lines = slices.Insert(lines, at, "overlay "+name)
	}
	for name, level := range e.Levels {
		if at := place(func(word string) bool { return word == name }); at >= 0 {
			lines[at] += " overlay " + string(level)
		}
	}
	if e.Enter == "" || e.Enter == original.Enter {
		return lines
	}
	next := "overlay enter-" + e.Enter
	if e.Enter == entry.In {
		next = "overlay remain"
	}
	if at := place(isNextState); at >= 0 {
		lines[at] = next
		return lines
	}
	return slices.Insert(lines, 0, next)
}

// SenderOf is the step that sends the message which a server's step is a field of; "" if it is no field.
func SenderOf(step string) string {
	switch verb, _, _ := strings.Cut(step, "-"); {
	case MessageOf(verb) == "":
		return ""
	case verb == "result" || verb == "notice":
		return "send-" + verb
	default:
		return "send-" + MessageOf(verb)
	}
}
