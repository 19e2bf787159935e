package callsearch

import (
	"fmt"
	"strings"

	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

func (f Finding) headline() string { return textfile.Printable(f.ID + ": " + f.Summary) }

func (f Finding) details() string {
	length := fmt.Sprintf("%d events", len(f.Trace.Events))
	if f.Random {
		length += ", from a random call"
	}
	return textfile.Printable(fmt.Sprintf("Needs %v (%s). Clauses: %s", f.Needs, length, strings.Join(f.Clauses, ", ")))
}

// FileName is a name for the finding's trace that any system takes.
func (f Finding) FileName() string {
	return strings.Map(func(r rune) rune {
		if r == '.' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' {
			return r
		}
		return '-'
	}, f.ID) + ".trace"
}

// Text is the finding for a terminal, with or without its trace.
func (f Finding) Text(trace bool) string {
	text := f.headline() + "\n  " + f.details() + "\n"
	if trace {
		text += indented(f.Trace.String(), "    ")
	}
	return text
}

func indented(text, by string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		out.WriteString(by + textfile.Printable(strings.TrimSuffix(line, "\n")) + "\n")
	}
	return out.String()
}

func completeness(complete bool) string { return wording.Either(complete, "complete", "NOT complete") }

// Bounds says how far the search went, a line for each part.
func (r Result) Bounds() string {
	var out strings.Builder
	for _, e := range r.Extents {
		fmt.Fprintf(&out, "%v: %d states, %s\n", e.Bound, e.States, completeness(e.Complete))
	}
	if r.RandomSteps > 0 {
		fmt.Fprintf(&out, "3 and 4 clients at random: %d events, seed %d\n", r.RandomSteps, r.Seed)
	}
	return out.String()
}

// Markdown is every finding with its sequence diagram and its trace.
func (r Result) Markdown() string {
	var out strings.Builder
	out.WriteString("# Findings in whole calls\n\n" + indented(r.Bounds(), "- "))
	for _, f := range r.Findings {
		fmt.Fprintf(&out, "\n## %s\n\n%s.\n\n%s.\n\n```mermaid\n%s```\n\n```\n%s```\n", f.ID, f.Summary, f.details(), f.Trace.diagram(), f.Trace)
	}
	return out.String()
}

// diagram is the trace as a Mermaid sequence diagram. A packet is drawn where it arrives.
func (t Trace) diagram() string {
	var out strings.Builder
	out.WriteString("sequenceDiagram\n")
	peers := search.Peers()
	for _, peer := range peers[:t.Setup.Clients] {
		out.WriteString("  participant " + peer.Name + "\n")
	}
	for _, e := range t.Events {
		label := e.label
		if e.Outcome != "" {
			label += " (" + e.Outcome + ")"
		}
		switch e.kind {
		case arrives:
			fmt.Fprintf(&out, "  %s->>%s: %s\n", e.from, e.who, label)
		case isLost:
			fmt.Fprintf(&out, "  %s--x%s: %s (lost)\n", e.from, e.who, label)
		case passes:
			fmt.Fprintf(&out, "  Note over %s,%s: %s\n", peers[0].Name, peers[t.Setup.Clients-1].Name, label)
		case acts, expires:
			fmt.Fprintf(&out, "  Note over %s: %s\n", e.who, label)
		}
	}
	return out.String()
}
