package load

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/reports"
)

// words are what an invariant says, and what an occasion of it is.
func (i Invariant) words() (claim, occasion string) {
	switch i {
	case OneTalker:
		return "one user talks at a time", "grant"
	case Answered:
		return "every request is answered", "request"
	case QueueOrder:
		return "the queue is served in order", "contested grant"
	}
	return "nobody hears a user without permission", "forbidden burst"
}

// page is text that is safe to print.
type page struct{ strings.Builder }

func (p *page) line(text string) {
	for part := range strings.SplitSeq(text, "\n") {
		p.WriteString(strings.TrimRight(textfile.Printable(part), " ") + "\n")
	}
}

// Print writes the report for a terminal.
func (r *Report) Print(w io.Writer) error {
	var p page
	lasted := (time.Duration(r.DurationMS) * time.Millisecond).Round(100 * time.Millisecond)
	name := textfile.Printable(cmp.Or(r.Device, "no server"))
	p.line(fmt.Sprintf("%s: %s of %d users for %v, seed %d\n", name, wording.Count(r.Calls, "call"), r.Users, lasted, r.Seed))
	var failed []string
	for _, j := range r.Invariants {
		claim, occasion := j.Invariant.words()
		evidence := wording.Count(j.Occasions, occasion)
		if j.Verdict != reports.Pass {
			evidence = j.Verdict.Words() + "; " + evidence
		}
		if p.line(fmt.Sprintf("%s %-40s%s", j.Verdict.Symbol(), claim, evidence)); j.Verdict == reports.Fail {
			failed = append(failed, string(j.Invariant))
		}
	}
	for _, j := range r.Invariants {
		r.printFindings(&p, j.Invariant)
	}
	r.printFigures(&p)
	for _, doubt := range r.Doubts {
		p.line("? " + doubt)
	}
	p.line(map[reports.Verdict]string{
		reports.Pass: "PASS: no invariant was broken", reports.Fail: "FAIL: " + strings.Join(failed, ", "), reports.Inconclusive: "INCONCLUSIVE: nothing failed, but the run is in doubt",
	}[r.Verdict])
	_, err := io.WriteString(w, p.String())
	return err
}

// printFindings tells the first of an invariant's findings in full, and names the calls of some more.
func (r *Report) printFindings(p *page, broken Invariant) {
	const mostNamed = 10
	var calls []string
	for _, f := range r.Findings {
		if f.Invariant != broken {
			continue
		}
		if calls = append(calls, fmt.Sprint(f.Call)); len(calls) > 1 {
			continue
		}
		p.line(fmt.Sprintf("\n%s %s, in call %d at %.3f s\n  %s", f.Verdict.Symbol(), f.Invariant, f.Call, f.AtMS/1000, f.Text))
		for _, packet := range f.Packets {
			p.line(fmt.Sprintf("  %9.3f s  %-6s → %-6s  %s", packet.AtMS/1000, packet.From, packet.To, textfile.Printable(packet.Label)))
		}
	}
	if more := calls[min(1, len(calls)):]; len(more) > 0 {
		named := strings.Join(more[:min(len(more), mostNamed)], ", ") + wording.Either(len(more) > mostNamed, ", …", "")
		p.line(fmt.Sprintf("  Also in %s: %s. --json has them all.", wording.Count(len(more), "other call"), named))
	}
}

func (r *Report) printFigures(p *page) {
	p.line(fmt.Sprintf("\n%-34s%10s%10s%10s%10s%10s", "ms", "count", "p50", "p90", "p99", "max"))
	row := func(name string, t Percentiles) {
		text := fmt.Sprintf("%-34s%10d", name, t.Count)
		if t.Count > 0 {
			text += fmt.Sprintf("%10.2f%10.2f%10.2f%10.2f", t.P50, t.P90, t.P99, t.Max)
		}
		p.line(text)
	}
	row("request to grant, floor free", r.Times.Grant)
	row("request to grant, through a queue", r.Times.QueuedGrant)
	row("request to any answer", r.Times.Answer)
	row("floorcheck's own lateness", r.Times.Lateness)

	n := r.Counts
	p.line(fmt.Sprintf("\nRequests: %d, with %s; %d granted, %d denied, %d queued, %d withdrawn",
		n.Requests, wording.Count(n.Repeats, "repeat"), n.Grants, n.Denials, n.Queued, n.Withdrawals))
	if due := n.MediaSent * (r.Users - 1); due > 0 {
		p.line(fmt.Sprintf("Media: %s sent; of the %d due to listeners, %d arrived (%.1f%%)", wording.Count(n.MediaSent, "packet"), due, n.MediaHeard, 100*float64(n.MediaHeard)/float64(due)))
	}
	p.line("")
}
