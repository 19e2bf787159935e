package reports

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

type junitTotals struct {
	Tests    int             `xml:"tests,attr"`
	Failures int             `xml:"failures,attr"`
	Errors   int             `xml:"errors,attr"`
	Time     wording.Seconds `xml:"time,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	junitTotals
	Suites []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitTotals
	Skipped int         `xml:"skipped,attr"`
	Cases   []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name      string          `xml:"name,attr"`
	Classname string          `xml:"classname,attr"`
	Time      wording.Seconds `xml:"time,attr"`
	Failure   *junitProblem   `xml:"failure"`
	Error     *junitProblem   `xml:"error"`
	Skipped   *junitProblem   `xml:"skipped"`
	Output    string          `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// renderJUnit writes a test case for each requirement, red exactly where it counts against the run.
func renderJUnit(v *view) ([]byte, error) {
	all := junitSuites{Name: textfile.Printable("floorcheck: " + v.Device.Name + ", " + v.Edition)}
	times := v.junitTimes()
	for _, section := range v.sections {
		for _, clause := range section.Clauses {
			suite := &junitSuite{Name: textfile.Printable(strings.TrimSpace(clause.Number + " " + clause.Title))}
			for _, q := range clause.Requirements {
				c := v.junitCase(q)
				c.Time = wording.Seconds(times[q.ID]) / 1000
				suite.add(c)
			}
			all.add(suite)
		}
	}
	if v.Gate != nil {
		missing := &junitSuite{Name: "missing since the baseline"}
		for _, e := range v.Gate.Objections {
			if v.requirements[e.Requirement] == nil {
				problem := &junitProblem{Type: "gate", Message: textfile.Printable(e.Reason)}
				missing.add(junitCase{Name: textfile.Printable(e.Requirement), Classname: "baseline", Failure: problem})
			}
		}
		all.add(missing)
	}
	text, err := xml.MarshalIndent(all, "", "  ")
	return []byte(xml.Header + string(text) + "\n"), err
}

func (v *view) junitCase(q *Requirement) junitCase {
	c := junitCase{Name: textfile.Printable(q.ID), Classname: textfile.Printable(q.Clause)}
	lines := printableLines(q.Text + " (" + q.origin() + ")")
	if q.Evidence != "" {
		lines = append(lines, textfile.Printable("evidence: "+q.Evidence))
	}
	if q.broken() || q.Verdict == Inconclusive {
		lines = append(lines, v.account(q).lines(anyWidth)...)
	}
	text := strings.Join(lines, "\n")
	problem := func(kind, message string) *junitProblem {
		return &junitProblem{Type: kind, Message: textfile.Printable(cmp.Or(message, q.Text)), Text: text}
	}

	objection, objected := v.objected[q.ID]
	excuse, excused := v.excused[q.ID]
	switch {
	case excused:
		c.Skipped = problem("", excuse)
	case q.Verdict == Fail:
		c.Failure = problem(string(Fail), v.gist(q))
	case objected:
		c.Failure = problem("gate", objection)
	case q.Verdict == Inconclusive:
		c.Error = problem(string(Inconclusive), q.Message)
	case q.Verdict == Warn:
		c.Output = "warning: " + text
	case q.Verdict == Pass:
		c.Output = text
	default:
		c.Skipped = problem("", q.Verdict.Words()+": "+q.Message)
	}
	return c
}

func (s *junitSuite) add(c junitCase) {
	s.Cases = append(s.Cases, c)
	s.Tests++
	s.Time += c.Time
	switch {
	case c.Failure != nil:
		s.Failures++
	case c.Error != nil:
		s.Errors++
	case c.Skipped != nil:
		s.Skipped++
	}
}

func (all *junitSuites) add(s *junitSuite) {
	if s.Tests > 0 {
		all.Suites, all.Time = append(all.Suites, s), all.Time+s.Time
		all.Tests, all.Failures, all.Errors = all.Tests+s.Tests, all.Failures+s.Failures, all.Errors+s.Errors
	}
}
