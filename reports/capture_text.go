package reports

import (
	"fmt"
	"strings"

	"github.com/floorcheck/floorcheck/internal/wording"
)

// capture tells each call and its participants, in place of the causes and the tree of clauses.
func (t *terminal) capture(c *Capture) {
	t.line(0, t.paint(dim, fmt.Sprintf("%s, %s, %s", wording.Count(c.Frames, "frame"), wording.Count(c.FloorDatagrams, "floor datagram"), wording.Count(len(c.Calls), "call"))))
	shown := t.limit(len(c.Calls), terminalListLength)
	for i := range c.Calls[:shown] {
		call := &c.Calls[i]
		t.heading(call.title(i + 1))
		for _, f := range call.facts(t.limit(len(call.Overlaps)+len(call.Unanswered), 3)) {
			first, rest, _ := strings.Cut(f.Text, "\n")
			t.line(1, t.plain(f.Label+":"), t.plain(first))
			t.paragraph(2, rest)
		}
		for _, p := range call.Participants {
			t.line(0)
			t.line(1, t.mark(p.Verdict), t.paint(bold, p.Name), t.paint(dim, "("+p.About()+")"))
			t.paragraph(3, p.Settings())
			for _, f := range p.Findings {
				t.line(2, t.mark(f.Verdict), t.paint(colourOf(f.Verdict), f.Requirement), t.plain(f.Where()))
				t.line(4, t.plain(f.Account()))
			}
			for _, s := range p.Passes[:t.limit(len(p.Passes), 0)] {
				t.line(2, t.mark(Pass), t.plain(s.Requirement), t.paint(dim, fmt.Sprintf("%s, first in %s", wording.Count(s.Count, "time"), s.First)))
			}
		}
	}
	t.more(0, len(c.Calls)-shown)
}

func (m *markdown) capture(c *Capture) {
	for i := range c.Calls[:min(len(c.Calls), markdownPerCause)] {
		call := &c.Calls[i]
		m.block("### " + markdownText(call.title(i+1)))
		var lines []string
		for _, f := range call.facts(3) {
			lines = append(lines, printableLines(f.Label+": "+strings.ReplaceAll(f.Text, "\n", "\n  "))...)
		}
		m.code(lines)
		m.WriteString("| participant | verdict | passes | findings |\n|---|---|--:|---|\n")
		for _, p := range call.Participants[:min(len(call.Participants), markdownList)] {
			var findings []string
			for _, f := range p.Findings[:min(len(p.Findings), markdownPerCause)] {
				findings = append(findings, f.Verdict.Symbol()+" "+markdownText(f.Requirement+": "+f.Where()))
			}
			// In a table, a bar ends the cell even inside a code span.
			name := strings.ReplaceAll(codeSpan(strings.ReplaceAll(p.Name, `\`, "/")), "|", `\|`)
			fmt.Fprintf(&m.Buffer, "| %s | %s %s | %d | %s |\n", name, p.Verdict.Symbol(), markdownText(p.Verdict.Words()), len(p.Passes), strings.Join(findings, "; "))
		}
		m.more(len(call.Participants) - markdownList)
	}
	m.more(len(c.Calls) - markdownPerCause)
}
