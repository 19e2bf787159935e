package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/reporting"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

// reporter builds the report once the capture has been read.
type reporter struct {
	checker *checker
	*reports.Report
	index map[string]int
}

func (c *checker) report(files []string, esp int) *reports.Report {
	c.finishCalls()
	c.calls = slices.DeleteFunc(c.calls, func(k *call) bool { return len(k.participants) == 0 })
	r := reporter{checker: c, index: map[string]int{}, Report: &reports.Report{
		Format: reports.Format,
		Device: reports.Device{Name: strings.Join(files, ", "), Transport: "capture", ToleranceMS: reporting.Milliseconds(c.Tolerance)},
		Capture: &reports.Capture{
			Files: files, FloorDatagrams: c.counts.floor, Lossless: c.Lossless, Calls: []reports.Call{},
		},
	}}
	var modes, editions []string
	for _, mode := range []device.Mode{device.OffNetwork, device.OnNetwork} {
		used := slices.ContainsFunc(c.calls, func(k *call) bool { return k.table.Mode == string(mode) })
		if used || len(c.calls) == 0 && mode == cmp.Or(c.Mode, device.OffNetwork) {
			if rules := c.rulesOf(mode); rules != nil {
				modes, editions = append(modes, string(mode)), append(editions, rules.catalogue.Edition)
				r.list(rules.catalogue)
			}
		}
	}
	r.Mode, r.Edition = strings.Join(modes, ", "), strings.Join(slices.Compact(editions), ", ")
	for i, k := range c.calls {
		r.Capture.Calls = append(r.Capture.Calls, r.call(k, i+1))
	}
	r.sumUp()
	r.Notes = c.notes(esp)
	return r.Report
}

func (r *reporter) list(catalogue *spec.Catalogue) {
	for _, q := range catalogue.Requirements {
		if _, listed := r.index[q.ID]; listed {
			continue
		}
		r.index[q.ID] = len(r.Requirements)
		unseen := reporting.Requirement(catalogue, q)
		unseen.Verdict, unseen.Message = reports.NotObservable, "the capture does not show it"
		if catalogue.IsLater(q.Since) {
			unseen.Verdict, unseen.Message = reports.NotApplicable, fmt.Sprintf("by the change history it came with version %s, after Release %d", q.Since, catalogue.Release)
		}
		r.Requirements = append(r.Requirements, unseen)
	}
}

func (r *reporter) frame(at place) reports.Frame {
	f := reports.Frame{Number: at.frame, AtMS: reporting.Milliseconds(at.at)}
	if len(r.Capture.Files) > 1 {
		f.File = r.Capture.Files[at.file]
	}
	return f
}

func (r *reporter) call(k *call, number int) reports.Call {
	t := &k.talk
	out := reports.Call{
		Mode: k.table.Mode, Address: k.address.String(), First: r.frame(k.first), Last: r.frame(k.last), MediaMissed: t.gaps,
		OverlapCount: t.overlapCount, OverlapMS: reporting.Milliseconds(t.overlapTotal),
		Requests: t.requests, UnansweredCount: t.unansweredCount, Access: t.access.report(),
	}
	span := func(b burst) reports.Span {
		return reports.Span{Participant: slices.Index(k.participants, b.who), From: r.frame(b.since), UntilMS: reporting.Milliseconds(b.until)}
	}
	for _, b := range t.bursts {
		out.Bursts = append(out.Bursts, span(b))
	}
	slices.SortStableFunc(out.Bursts, func(a, b reports.Span) int { return cmp.Compare(a.From.AtMS, b.From.AtMS) })
	for _, o := range t.overlaps {
		out.Overlaps = append(out.Overlaps, reports.Overlap{Span: span(o.burst), With: slices.Index(k.participants, o.with)})
	}
	for _, b := range t.unanswered {
		out.Unanswered = append(out.Unanswered, span(b))
	}
	for i, p := range k.participants {
		out.Participants = append(out.Participants, r.participant(p, fmt.Sprintf("call-%d/participant-%d", number, i+1)))
	}
	return out
}

func (r *reporter) participant(p *participant, id string) reports.Participant {
	out := reports.Participant{
		Name: p.name(), UserID: p.userID, SSRC: p.ssrc, Address: p.address.String(), Verdict: reports.NotObservable,
		Messages: p.messages, Bursts: p.talker.bursts, TalkMS: reporting.Milliseconds(p.talker.total), Values: p.values(),
	}
	kinds := slices.SortedFunc(maps.Keys(p.findings), func(a, b findingKind) int {
		return cmp.Or(cmp.Compare(p.findings[a].first[0].at, p.findings[b].first[0].at), cmp.Compare(a.requirement, b.requirement), cmp.Compare(a.caveat, b.caveat))
	})
	for _, kind := range kinds {
		t := p.findings[kind]
		found := reports.Finding{Requirement: kind.requirement, Count: t.count, Expected: t.first[0].expected, Got: t.first[0].got}
		found.Verdict, found.Doubt = r.verdict(p, kind)
		for _, f := range t.first {
			found.Frames = append(found.Frames, r.frame(f.place))
		}
		if t.first[0].trace != nil {
			found.Scenario = fmt.Sprintf("%s/finding-%d", id, len(out.Findings)+1)
			r.addScenario(p, &found, t.first[0].trace)
		}
		out.Findings, out.Verdict = append(out.Findings, found), out.Verdict.With(found.Verdict)
		r.judge(found.Requirement, found.Verdict, fmt.Sprintf("%s, %s: %s", p.name(), found.Frames[0], found.Got), found.Scenario)
	}
	for key, t := range p.passes {
		id := cmp.Or(p.requirement(key.row, key.name), p.known(key.name))
		if id != "" && !slices.ContainsFunc(out.Findings, func(f reports.Finding) bool { return f.Requirement == id }) {
			out.Passes = append(out.Passes, reports.Sighting{Requirement: id, Count: t.count, First: r.frame(t.first[0].place)})
			out.Verdict = out.Verdict.With(reports.Pass)
			r.judge(id, reports.Pass, "", "")
		}
	}
	slices.SortFunc(out.Passes, func(a, b reports.Sighting) int { return cmp.Compare(r.index[a.Requirement], r.index[b.Requirement]) })
	return out
}

// verdict weighs a finding, and says what keeps it from being a failure.
func (r *reporter) verdict(p *participant, kind findingKind) (reports.Verdict, string) {
	switch {
	case kind.caveat == restsOnEstimate:
		return reports.Warn, "it rests on an estimate; give the timers and counters with --device"
	case p.catalogue.Requirement(kind.requirement).Level != spec.Shall:
		return reports.Warn, ""
	case kind.caveat == onlyAdvised && p.later() && !p.onNetwork:
		return reports.Warn, "a departure from an advisory ruling, or a configured cap on priorities, would explain it"
	case kind.caveat == answerExplains:
		return reports.Warn, "a new call would explain it, with a request and perhaps a grant in SIP"
	case kind.caveat == onlyAdvised:
		return reports.Warn, "a departure from an advisory ruling would explain it"
	case r.checker.Lossless:
	case kind.caveat == lossExplains:
		return reports.Warn, "a lost packet would explain it"
	case kind.caveat == gapsExplain && (p.call.talk.gaps > 0 || r.checker.counts.cut+r.checker.counts.encrypted > 0):
		return reports.Warn, "several lost packets would explain it, and this capture is seen to miss some"
	}
	return reports.Fail, ""
}

func (r *reporter) judge(id string, v reports.Verdict, message, scenario string) {
	q := &r.Requirements[r.index[id]]
	if q.Verdict.With(v) != q.Verdict {
		q.Verdict, q.Message, q.Evidence = v, message, "wire"
	}
	if scenario != "" {
		q.Scenarios = append(q.Scenarios, scenario)
	}
}

// addScenario puts the packets before a finding where the reports look for a trace.
func (r *reporter) addScenario(p *participant, f *reports.Finding, trace []step) {
	last := trace[len(trace)-1]
	r.Scenarios = append(r.Scenarios, reports.Scenario{
		ID: f.Scenario, Name: fmt.Sprintf("%s, %s", p.name(), f.Frames[0]), Clause: spec.ClauseOf(f.Requirement),
		Verdict: f.Verdict, Message: f.Doubt, Order: len(r.Scenarios), Trace: p.entries(trace),
		Checks: []reports.Check{{
			Requirement: f.Requirement, Verdict: f.Verdict, Seen: f.Verdict, Evidence: "wire",
			Expected: f.Expected, Got: f.Got, AtMS: reporting.Milliseconds(last.at),
		}},
	})
}

func (r *reporter) sumUp() {
	for _, q := range r.Requirements {
		r.Summary.Count(q.Verdict)
	}
	for _, v := range []reports.Verdict{reports.Fail, reports.Warn} {
		for _, q := range r.Requirements {
			if q.Verdict != v {
				continue
			}
			i := slices.IndexFunc(r.Causes, func(c reports.Cause) bool { return c.Clause == q.Clause })
			if i < 0 {
				i, r.Causes = len(r.Causes), append(r.Causes, reports.Cause{Clause: q.Clause, Title: q.Title})
			}
			r.Causes[i].Requirements = append(r.Causes[i].Requirements, q.ID)
		}
	}
}

// values lists the timers and counters that were given or could be estimated.
func (s *settings) values() []reports.Value {
	var values []reports.Value
	for _, timer := range s.table.Timers {
		if given, seen := s.given.Length(timer), &s.lengths[slot(timer)]; given > 0 {
			values = append(values, reports.Value{Name: timer.String(), Value: reporting.Milliseconds(given)})
		} else if n := len(seen.sorted); n > 0 {
			values = append(values, reports.Value{Name: timer.String(), Value: reporting.Milliseconds(seen.median()), Samples: n})
		}
	}
	for _, counter := range s.table.Counters {
		if given, seen := s.given.Limits[counter], &s.limits[counter]; given > 0 {
			values = append(values, reports.Value{Name: counter.String(), Value: float64(given)})
		} else if n := len(seen.sorted); n > 0 {
			values = append(values, reports.Value{Name: counter.String(), Value: float64(seen.median()), Samples: n})
		}
	}
	return values
}

func (c *checker) notes(esp int) []string {
	var notes []string
	note := func(n int, format string) {
		if n > 0 {
			notes = append(notes, fmt.Sprintf(format, n))
		}
	}
	n := &c.counts
	if n.floor == 0 && n.encrypted == 0 {
		notes = append(notes, "The capture holds no floor control: no UDP datagram has an RTCP APP packet named MCPT.")
		note(esp, "It looks encrypted: %d frames are IPsec (ESP).")
	}
	if c.floorKey == nil {
		note(n.encrypted, "The capture looks encrypted: %d datagrams are RTCP APP packets under SRTCP, and were not judged. Give --device a profile with the key.")
	} else {
		note(n.encrypted, "The capture looks encrypted with another key: %d datagrams under SRTCP did not open with the profile's, and were not judged.")
	}
	note(n.badSDP, "%d messages of call control have an SDP that could not be read.")
	notes = append(notes, c.announcementNotes()...)
	note(n.cut, "The snap length cut %d floor datagrams short. Nothing is judged across them; capture with -s 0.")
	note(n.copies, "%d floor datagrams were captured more than once, and counted once.")
	note(n.laterRelease, "%d datagrams use a message or feature of a later release"+wording.Either(c.decoder.Release > firstRelease, "", ", such as dual floor")+". Nothing is judged across them.")
	note(n.broadcast, "%d datagrams are a server's broadcast, whose listeners can't be told, and were not judged.")
	note(n.overLimit, fmt.Sprintf("%%d datagrams were not judged: the limits are %d participants in a capture and %d in an off-network call.", maxParticipants, maxPerChannel))
	note(c.unjudged, "%d sendings were not judged: too many packets were on their way at once. A shorter --delay leaves fewer.")
	note(n.stepsBack, "The capture's clock steps back %d times. Times are counted on from there; reordercap sorts a capture.")
	return notes
}
