package reports

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// These keep the summary well under the 1 MiB that a CI job page takes.
const (
	markdownCauses   = 20
	markdownPerCause = 5
	markdownList     = 30
	markdownLine     = 400
	markdownLines    = 20
	markdownAccount  = 40 // lines
	markdownRerun    = 2000
)

type markdown struct{ bytes.Buffer }

func renderMarkdown(v *view) ([]byte, error) {
	var m markdown
	h := v.headline()
	m.block(fmt.Sprintf("## %s floorcheck: %s", h.Look.Symbol(), h.Word))
	m.block(fmt.Sprintf("%s against %s: %s.", codeSpan(v.Device.Name), codeSpan(v.HeldTo()), h.Sentence))
	for _, note := range v.scope()[:min(len(v.scope()), markdownList)] {
		m.code(printableLines(note))
	}
	if g := v.Gate; g != nil {
		m.block("### Gate")
		m.code([]string{textfile.Printable(g.describe())})
		for _, e := range g.Objections[:min(len(g.Objections), markdownList)] {
			m.WriteString("- ✗ " + codeSpan(e.Requirement) + " " + codeSpan(e.Reason) + "\n")
		}
		m.more(len(g.Objections) - markdownList)
	}
	if v.Capture != nil {
		m.capture(v.Capture)
	}

	causes := v.causes()
	if advice := v.mendingAdvice(causes); advice != "" {
		m.block(advice)
	}
	m.causes(v, causes)
	undecided := v.undecided()
	for _, d := range undecided[:min(len(undecided), markdownPerCause)] {
		m.block("### ? " + wording.Count(len(d.IDs), "requirement") + " inconclusive")
		m.code(printableLines(d.Message))
	}
	m.more(len(undecided) - markdownPerCause)

	m.block("### Requirements")
	m.WriteString("| section | pass | fail | warn | inconclusive | not observable | not applicable |\n|---|--:|--:|--:|--:|--:|--:|\n")
	for _, section := range v.sections {
		m.row(section.Counts.Worst().Symbol()+" "+markdownText(section.Name), section.Counts)
	}
	m.row("**all**", v.total)
	return m.Bytes(), nil
}

// causes counts the excused apart, so that they cannot crowd out a new one.
func (m *markdown) causes(v *view, causes []*causeGroup) {
	room, left := map[bool]int{false: markdownCauses, true: markdownCauses}, 0
	for _, c := range causes {
		if room[c.Excused]--; room[c.Excused] < 0 {
			left++
			continue
		}
		m.block(fmt.Sprintf("### %s Cause %d: %s %s", c.Look.Symbol(), c.Number, markdownText(c.Clause), markdownText(c.Title)))
		shown := min(len(c.Broken), markdownPerCause)
		if c.Excused {
			shown = 1
		}
		for _, q := range c.Broken[:shown] {
			m.block(fmt.Sprintf("**%s** %s: %s", markdownText(q.Verdict.Words()), codeSpan(q.ID), markdownText(q.Text)))
			m.account(v.account(q))
		}
		m.more(len(c.Broken) - shown)
		if n := len(c.Consequences); n > 0 {
			m.block(wording.Count(n, "requirement") + " could not be judged because of this.")
		}
	}
	m.more(left)
}

// account keeps the rerun whole, however much else is left out.
func (m *markdown) account(a account) {
	rerun := account{rerun: textfile.Clip(a.rerun, markdownRerun)}.lines(terminalWidth)
	a.rerun = ""
	lines := a.lines(terminalWidth)
	m.fenced(slices.Concat(lines[:min(len(lines), markdownAccount)], rerun))
}

func (m *markdown) block(text string) { m.WriteString(text + "\n\n") }

func (m *markdown) more(n int) {
	if n > 0 {
		fmt.Fprintf(&m.Buffer, "\n… and %d more in `report.html`.\n", n)
	}
	if !bytes.HasSuffix(m.Bytes(), []byte("\n\n")) {
		m.WriteByte('\n')
	}
}

func (m *markdown) row(name string, c verdictCounts) {
	fmt.Fprintf(&m.Buffer, "| %s | %d | %d | %d | %d | %d | %d |\n", name, c[Pass], c[Fail], c[Warn], c[Inconclusive], c[NotObservable], c[NotApplicable])
}

// code writes the first of some printable lines.
func (m *markdown) code(lines []string) {
	lines = lines[:min(len(lines), markdownLines)]
	for i, line := range lines {
		lines[i] = textfile.Clip(line, markdownLine)
	}
	m.fenced(lines)
}

// fenced writes lines in a fence that none of them can close.
func (m *markdown) fenced(lines []string) {
	text := strings.Join(lines, "\n")
	fence := fenceFor(text, "```")
	m.block(fence + "text\n" + text + "\n" + fence)
}

// codeSpan is for a device's words, because it also stops links and mentions from being made of them.
func codeSpan(text string) string {
	text = textfile.Printable(textfile.Clip(text, markdownLine))
	fence := fenceFor(text, "`")
	if fence != "`" || text == "" {
		text = " " + text + " "
	}
	return fence + text + fence
}

func fenceFor(text, fence string) string {
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence
}

// markdownText escapes prose that stands in the middle of a line.
func markdownText(text string) string {
	var b strings.Builder
	for _, c := range textfile.Printable(textfile.Clip(text, markdownLine)) {
		if strings.ContainsRune("\\`*_[]<>&|#~!$@", c) {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
	}
	return b.String()
}
