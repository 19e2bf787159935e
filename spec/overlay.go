package spec

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/registry"
)

// Edit is a draft change to one branch, or to each branch of a clause.
type Edit struct {
	Row         string
	Add, Remove []string
	// Enter is the new next state, as the catalogue spells it; empty leaves it alone.
	Enter string
	// Levels are new ones for steps that a server's branch has.
	Levels map[string]Level
}

// With is the catalogue of a draft edition. The caller has checked the edits' names.
func (c *Catalogue) With(edition string, edits []Edit) (*Catalogue, error) {
	doc := c.source
	doc.Branches = slices.Clone(doc.Branches)
	apply := Edit.apply
	if c.Mode == registry.Server {
		apply = Edit.applyToServer
	}
	for _, edit := range edits {
		for i := range doc.Branches {
			if entry := &doc.Branches[i]; entry.ID == edit.Row || c.Branch(edit.Row) == nil && ClauseOf(entry.ID) == edit.Row {
				entry.Steps = apply(edit, entry, c.Branch(entry.ID))
			}
		}
	}
	return build(edition, c.Base, doc)
}

func (e Edit) apply(entry *branchEntry, original *Branch) []string {
	gone := slices.Concat(e.Remove, e.Add)
	for _, name := range e.Remove {
		gone = append(gone, dependants(name)...)
	}
	var steps []string
	last := ""
	for _, line := range entry.Steps {
		has := func(match func(string) bool) bool { return slices.ContainsFunc(strings.Fields(line), match) }
		switch {
		case has(isNextState):
			last = line
		case !has(func(word string) bool { return slices.Contains(gone, word) }):
			steps = append(steps, line)
		}
	}
	for _, name := range e.Add {
		steps = append(steps, "overlay "+name)
	}
	switch e.Enter {
	case "", original.Enter:
	case entry.In:
		last = "overlay remain"
	default:
		last = "overlay enter-" + e.Enter
	}
	return append(steps, last)
}

func isNextState(word string) bool { return word == "remain" || strings.HasPrefix(word, "enter-") }

// dependants are the requirements that say more about a step, and go with it.
func dependants(step string) []string {
	switch {
	case strings.HasPrefix(step, "send-"):
		return []string{
			"user-id", "ssrc", "priority", "priority-limit", "indicator", "duration", "cause", "phrase", "queued-user-id", "queued-ssrc",
			"queue-position", "queue-priority", "count-from-1", "message-type", "source", "no-ack", "answer-repeat", "not-queued",
			"deny-grantee", "rank-call-types", "configured-priority", "location", "header-ssrc", "ssrc-in-field", "queue-size", "dual-floor", "not-dual-floor",
			"purpose", "users", "flow-indicator", "resume-bit", "floor-ssrc", "upgraded-indicator",
		}
	case step == "enqueue":
		return []string{"keep-place", "order-by-priority", "answer-repeat"}
	case step == "start-t206":
		return []string{"first-media-only"}
	case step == "start-t132":
		return []string{"repeat-leaves-t132"}
	}
	return nil
}
