package load

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/reports"
)

// Report is what a load showed.
type Report struct {
	Device string `json:"device"`
	Calls  int    `json:"calls"`
	Users  int    `json:"users"`
	Seed   uint64 `json:"seed"`
	// DurationMS is how long the run went on once all calls were up.
	DurationMS  float64 `json:"duration_ms"`
	Interrupted bool    `json:"interrupted,omitempty"`

	// Verdict is pass, fail or inconclusive. Doubts say what stands in the way of a pass, other than a failure.
	Verdict    reports.Verdict `json:"verdict"`
	Doubts     []string        `json:"doubts,omitempty"`
	Invariants []Judged        `json:"invariants"`
	// Findings has at most one for each call: the failures first, and then by time.
	Findings []Finding `json:"findings,omitempty"`

	Counts Counts `json:"counts"`
	Times  Times  `json:"times"`
}

// Judged is the verdict on an invariant.
type Judged struct {
	Invariant Invariant       `json:"invariant"`
	Verdict   reports.Verdict `json:"verdict"`
	// Occasions is how often it was put to the test.
	Occasions int `json:"occasions"`
}

// Finding is a broken invariant. Its times count from the call's own start.
type Finding struct {
	Invariant Invariant       `json:"invariant"`
	Verdict   reports.Verdict `json:"verdict"`
	Call      int             `json:"call"`
	AtMS      float64         `json:"at_ms"`
	Text      string          `json:"text"`
	Packets   []Packet        `json:"packets"`
}

// Packet is one that led to a finding.
type Packet struct {
	AtMS  float64     `json:"at_ms"`
	From  string      `json:"from"`
	To    string      `json:"to"`
	Port  device.Port `json:"port"`
	Label string      `json:"label"`
	Hex   string      `json:"hex"`
}

// Counts is what the users did, and got.
type Counts struct {
	Requests int `json:"requests"`
	// Repeats are further sendings of requests that had no answer.
	Repeats             int `json:"repeats"`
	Grants              int `json:"grants"`
	GrantsAheadOfOthers int `json:"grants_ahead_of_others"`
	Queued              int `json:"queued"`
	Denials             int `json:"denials"`
	Withdrawals         int `json:"withdrawals"`
	// Trespasses are bursts of media without permission. The media counts are of packets with permission.
	Trespasses int `json:"trespasses"`
	MediaSent  int `json:"media_sent"`
	MediaHeard int `json:"media_heard"`
}

func (c *Counts) add(o Counts) {
	*c = Counts{
		c.Requests + o.Requests, c.Repeats + o.Repeats, c.Grants + o.Grants, c.GrantsAheadOfOthers + o.GrantsAheadOfOthers, c.Queued + o.Queued,
		c.Denials + o.Denials, c.Withdrawals + o.Withdrawals, c.Trespasses + o.Trespasses, c.MediaSent + o.MediaSent, c.MediaHeard + o.MediaHeard,
	}
}

// Times count from a request's first sending, but for Lateness.
type Times struct {
	// Grant is of requests that were granted without being queued.
	Grant       Percentiles `json:"grant"`
	QueuedGrant Percentiles `json:"queued_grant"`
	Answer      Percentiles `json:"answer"`
	// Lateness is how long after it was due floorcheck sent a packet, or read one.
	Lateness Percentiles `json:"lateness"`
}

// Percentiles sum up Count times.
type Percentiles struct {
	Count int64   `json:"count"`
	P50   float64 `json:"p50_ms"`
	P90   float64 `json:"p90_ms"`
	P99   float64 `json:"p99_ms"`
	Max   float64 `json:"max_ms"`
}

func (r *run) report(calls []*call, lasted time.Duration) *Report {
	t := &r.times
	report := &Report{
		Calls: r.Calls, Users: r.Users, Seed: r.Seed, DurationMS: float64(lasted.Milliseconds()),
		Times: Times{t.grant.percentiles(), t.queuedGrant.percentiles(), t.answer.percentiles(), t.lateness.percentiles()},
	}
	var lost []*call
	first := calls[max(slices.IndexFunc(calls, func(c *call) bool { return c.server != nil }), 0)]
	for _, c := range calls {
		report.Counts.add(c.counts)
		if c.finding != nil {
			report.Findings = append(report.Findings, *c.finding)
		}
		if c.lost != nil {
			lost = append(lost, c)
		}
	}
	slices.SortStableFunc(report.Findings, func(a, b Finding) int { return cmp.Or(cmp.Compare(a.Verdict, b.Verdict), cmp.Compare(a.AtMS, b.AtMS)) })
	report.Device = first.info.Name
	report.judge(first)

	if lost != nil {
		report.Doubts = append(report.Doubts, fmt.Sprintf("%s ended early; call %d because %v", wording.Count(len(lost), "call"), lost[0].number, lost[0].lost))
	}
	if late := report.Times.Lateness.P99; late > milliseconds(first.info.Tolerance) {
		report.Doubts = append(report.Doubts, fmt.Sprintf(
			"floorcheck did not keep up: one time in 100 it was %.0f ms late or more, and the tolerance is %v; ask for fewer calls, or free the machine", late, first.info.Tolerance))
	}
	return report
}

// judge gives each invariant its verdict. All calls have the same server, of which one tells.
func (r *Report) judge(one *call) {
	n := r.Counts
	if n.MediaHeard == 0 {
		// Of a server that passes nothing on, silence proves nothing.
		n.Trespasses = 0
	}
	r.Invariants = []Judged{
		{Invariant: OneTalker, Occasions: n.Grants}, {Invariant: Answered, Occasions: n.Requests},
		{Invariant: QueueOrder, Occasions: n.GrantsAheadOfOthers}, {Invariant: Permission, Occasions: n.Trespasses},
	}
	for i := range r.Invariants {
		j := &r.Invariants[i]
		switch {
		case j.Occasions > 0:
			j.Verdict = reports.Pass
		case one.server != nil && (j.Invariant == QueueOrder && !one.hasQueue() || j.Invariant == Permission && !one.info.Can.Media):
			j.Verdict = reports.NotApplicable
		default:
			j.Verdict = reports.NotObservable
		}
		for _, f := range r.Findings {
			if f.Invariant == j.Invariant {
				j.Verdict = j.Verdict.With(f.Verdict)
			}
		}
	}
	if one.info.Can.Media && n.MediaHeard == 0 && n.MediaSent >= int(time.Second/frameTime) {
		r.Doubts = append(r.Doubts, `no talker's media reached anyone, although the adapter's "can" has media`)
	}
}

// conclude gives the whole run its verdict.
func (r *Report) conclude() {
	r.Verdict = reports.Pass
	for _, j := range r.Invariants {
		r.Verdict = r.Verdict.With(j.Verdict)
	}
	switch {
	case r.Interrupted:
		r.Doubts = append(r.Doubts, "the run was interrupted")
	case r.Verdict == reports.Inconclusive:
		r.Doubts = append(r.Doubts, "an invariant seemed broken while the machine was too busy to tell")
	case r.Counts.Grants == 0 && r.Verdict == reports.Pass && r.Doubts == nil:
		r.Doubts = append(r.Doubts, "nobody was ever granted the floor")
	}
	if r.Doubts != nil {
		r.Verdict = r.Verdict.With(reports.Inconclusive)
	}
}
