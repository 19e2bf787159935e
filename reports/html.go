package reports

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // the page's parts
	"encoding/base64"
	"html/template"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// maxHTMLSize is what mail and CI artifact viewers take.
const maxHTMLSize = 5_000_000

var (
	//go:embed page/report.html.tmpl
	pageTemplate string
	//go:embed page/report.css
	pageStyle string
	//go:embed page/report.js
	pageScript string
)

// htmlDetail is how much is drawn. The page takes the first that keeps it under maxHTMLSize.
type htmlDetail int

const (
	drawAll             htmlDetail = iota
	drawMainPlays                  // no probes that passed
	drawTroubledOnly               // no scenarios that passed
	drawCounterexamples            // only the first failures, each with its account and its play
	drawNothing                    // and no checks
)

// maxCounterexamplesDrawn is how many failures are told in full from drawCounterexamples on.
const maxCounterexamplesDrawn = 200

type htmlPage struct {
	*Report
	Headline  headline
	Scope     []string
	GateText  string
	Advice    string
	Totals    []htmlTotal
	Evidence  []fact
	Rulings   []fact
	Causes    []htmlCause
	Undecided []*undecidedGroup
	Sections  []htmlSection
	Grid      *htmlGrid
	Scenarios []htmlScenario
	Packets   []htmlPacket
	Abridged  bool

	Calls        []htmlCall
	CallsOmitted int

	Style      template.CSS
	Script     template.JS
	ScriptHash string
}

type htmlTotal struct {
	Verdict Verdict
	Count   int
}

type htmlCause struct {
	*causeGroup
	Open   bool
	Items  []htmlFailure
	Untold []string
}

type htmlFailure struct {
	*Requirement
	Origin, Scenario string
	Facts            []fact
}

type htmlSection struct {
	*sectionGroup
	Groups []htmlClause
}

type htmlClause struct {
	*clauseGroup
	// First is false for the further parts of a clause that several sections share.
	First bool
	Rows  []htmlRequirement
}

type htmlRequirement struct {
	*Requirement
	Origin, Gate string
	Links        []htmlLink
}

type htmlLink struct {
	Number int
	ID     string
}

func renderHTML(v *view) ([]byte, error) {
	t, err := template.New("report").Funcs(template.FuncMap{"link": fragmentLink, "count": wording.Count, "join": strings.Join}).
		Parse(withLF(pageTemplate))
	if err != nil {
		return nil, err
	}
	page := newHTMLPage(v)
	for detail := drawAll; ; detail++ {
		var told []counterexample
		page.Causes, told = v.htmlCauses(detail)
		page.Scenarios, page.Packets = drawScenarios(v, told, detail)
		page.Abridged = detail > drawAll
		var out bytes.Buffer
		if err := t.Execute(&out, page); err != nil {
			return nil, err
		}
		if text := printableMarkup(out.String()); len(text) < maxHTMLSize || detail == drawNothing {
			return text, nil
		}
	}
}

// printableMarkup does for control characters and invalid UTF-8 what the
// template has done for markup. The page's own text has none but line ends.
func printableMarkup(page string) []byte {
	text := make([]byte, 0, len(page))
	for line := range strings.SplitSeq(page, "\n") {
		text = append(append(text, textfile.Printable(line)...), '\n')
	}
	return text
}

// fragmentLink leaves an ID's slashes as they are, so that the address can be read.
func fragmentLink(prefix, id string) template.URL {
	return template.URL((&url.URL{Fragment: prefix + id}).String())
}

func newHTMLPage(v *view) *htmlPage {
	script := withLF(pageScript)
	hash := sha256.Sum256([]byte(script))
	page := &htmlPage{
		Report: v.Report, Headline: v.headline(), Scope: v.scope(), Undecided: v.undecided(), Grid: newHTMLGrid(v),
		Style: template.CSS(withLF(pageStyle)), Script: template.JS(script), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
	}
	if v.Gate != nil {
		page.GateText = v.Gate.describe()
	}
	for _, verdict := range []Verdict{Pass, Fail, Warn, Inconclusive, NotObservable, NotApplicable} {
		page.Totals = append(page.Totals, htmlTotal{verdict, v.total[verdict]})
	}
	if v.Capture != nil {
		page.Calls, page.CallsOmitted = drawCalls(v.Capture)
	}
	page.Advice = v.mendingAdvice(v.causes())
	page.Evidence, page.Rulings = v.passesByEvidence(), v.rulings()
	page.Sections = v.htmlSections()
	return page
}

// htmlCauses also returns the counterexamples that the causes quote.
func (v *view) htmlCauses(detail htmlDetail) (causes []htmlCause, told []counterexample) {
	const maxOpen = 5
	open := 0
	for _, c := range v.causes() {
		cause := htmlCause{causeGroup: c, Open: !c.Excused && open < maxOpen}
		if cause.Open {
			open++
		}
		for _, q := range c.Broken {
			if detail >= drawCounterexamples && len(told) >= maxCounterexamplesDrawn {
				cause.Untold = append(cause.Untold, q.ID)
				continue
			}
			failure := htmlFailure{Requirement: q, Origin: q.origin(), Facts: v.account(q).facts(anyWidth)}
			if w, ok := v.counterexamples[q.ID]; ok {
				failure.Scenario, told = w.Scenario.ID, append(told, w)
			}
			cause.Items = append(cause.Items, failure)
		}
		causes = append(causes, cause)
	}
	return causes, told
}

func (v *view) passesByEvidence() []fact {
	counts := map[string]int{}
	for _, q := range v.requirements {
		if q.Verdict == Pass {
			counts[q.Evidence]++
		}
	}
	var facts []fact
	for _, evidence := range []string{"wire", "probe", "notification", "state"} {
		if n := counts[evidence]; n > 0 {
			facts = append(facts, fact{evidence, strconv.Itoa(n)})
		}
	}
	return facts
}

func (v *view) htmlSections() []htmlSection {
	// A requirement such as a field's coding is checked everywhere; a few links are enough.
	const maxLinks = 12
	numbers, seen := map[string]int{}, map[string]bool{}
	for i, s := range v.Scenarios {
		numbers[s.ID] = i + 1
	}
	var sections []htmlSection
	for _, group := range v.sections {
		section := htmlSection{sectionGroup: group}
		for _, c := range group.Clauses {
			clause := htmlClause{clauseGroup: c, First: !seen[c.Number]}
			seen[c.Number] = true
			for _, q := range c.Requirements {
				row := htmlRequirement{Requirement: q, Origin: q.origin(), Gate: v.objected[q.ID] + v.excused[q.ID]}
				ids := q.Scenarios
				if w, ok := v.counterexamples[q.ID]; ok {
					ids = slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return id == w.Scenario.ID })
					ids = slices.Insert(ids, 0, w.Scenario.ID)
				}
				for _, id := range ids {
					if n := numbers[id]; n > 0 && len(row.Links) < maxLinks {
						row.Links = append(row.Links, htmlLink{n, id})
					}
				}
				clause.Rows = append(clause.Rows, row)
			}
			section.Groups = append(section.Groups, clause)
		}
		sections = append(sections, section)
	}
	return sections
}

// withLF undoes what a checkout on Windows may have done to the page's parts.
func withLF(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }
