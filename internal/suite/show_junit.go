package suite

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/cucumber/godog"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/reports"
)

// junitGroup is the whole, or a feature.
type junitGroup struct {
	XMLName  xml.Name
	Name     string          `xml:"name,attr"`
	Tests    int             `xml:"tests,attr"`
	Skipped  int             `xml:"skipped,attr"`
	Failures int             `xml:"failures,attr"`
	Errors   int             `xml:"errors,attr"`
	Time     wording.Seconds `xml:"time,attr"`
	Features []junitGroup    `xml:"testsuite"`
	Cases    []junitCase     `xml:"testcase"`
}

type junitCase struct {
	Name    string          `xml:"name,attr"`
	Status  string          `xml:"status,attr"`
	Time    wording.Seconds `xml:"time,attr"`
	Problem *junitProblem
}

type junitProblem struct {
	XMLName xml.Name
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// junitOf has the shape of godog's junit, a case for each scenario. godog's own
// writes an <error> for each step that was skipped, which a CI server shows in red.
func junitOf(features []shownFeature) []byte {
	all := junitGroup{XMLName: xml.Name{Local: "testsuites"}, Name: "floorcheck"}
	for _, f := range features {
		group, named, numbered := junitGroup{Name: textfile.Printable(f.name)}, map[string]int{}, map[string]int{}
		for _, s := range f.scenarios {
			named[s.record.Name]++
		}
		for _, s := range f.scenarios {
			c := junitCaseOf(s)
			if name := s.record.Name; named[name] > 1 {
				numbered[name]++
				c.Name += fmt.Sprintf(" #%d", numbered[name])
			}
			group.Cases = append(group.Cases, c)
			group.count(s.whole.status, c.Time)
			all.count(s.whole.status, c.Time)
		}
		all.Features = append(all.Features, group)
	}
	text, _ := xml.MarshalIndent(all, "", "  ") // none of these types can fail
	return []byte(xml.Header + string(text) + "\n")
}

func junitCaseOf(s shownScenario) junitCase {
	c := junitCase{Name: textfile.Printable(s.record.Name), Status: s.whole.status.String(), Time: lengthOf(s.record.Trace)}
	for _, probe := range s.record.Probes {
		c.Time += lengthOf(probe.Trace)
	}
	elements := map[godog.StepResultStatus]string{godog.StepFailed: "failure", godog.StepPending: "error", godog.StepSkipped: "skipped"}
	if element := elements[s.whole.status]; element != "" {
		why := cmp.Or(s.whole.why, textfile.Printable(s.record.Message))
		first, _, _ := strings.Cut(why, "\n")
		c.Problem = &junitProblem{XMLName: xml.Name{Local: element}, Message: first, Text: why}
	}
	return c
}

func lengthOf(trace []reports.Entry) wording.Seconds {
	end := 0.0
	for _, e := range trace {
		end = max(end, e.AtMS, e.UntilMS)
	}
	return wording.Seconds(end / 1000)
}

func (g *junitGroup) count(status godog.StepResultStatus, took wording.Seconds) {
	g.Tests, g.Time = g.Tests+1, g.Time+took
	switch status {
	case godog.StepFailed:
		g.Failures++
	case godog.StepPending:
		g.Errors++
	case godog.StepSkipped:
		g.Skipped++
	}
}
