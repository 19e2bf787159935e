package check

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/reporting"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/reports"
)

const (
	// maxFindings is how many findings of one kind are kept for a participant; the rest are counted.
	maxFindings = 3
	// maxTraces is how many findings of a whole capture keep the packets that led to them.
	maxTraces = 300
	maxTrace  = 12
)

// caveat is why a finding may not be the participant's fault.
type caveat uint8

const (
	certain caveat = iota
	// gapsExplain: it takes several packets missing from the capture, which counts only if it is seen to miss some.
	gapsExplain
	lossExplains
	// answerExplains: a new call explains it, whose first request was in SIP.
	answerExplains
	restsOnEstimate
	onlyAdvised
)

// finding is something that a participant sent, or did not, and that no state explains.
type finding struct {
	place
	requirement, expected, got string
	caveat                     caveat
	// againstEstimate means that it goes against a timer or counter that the participant kept to before.
	againstEstimate bool
	// ofItem means that it is about what a message says, and not about its coming.
	ofItem bool
	trace  []step
}

type findingKind struct {
	requirement string
	caveat      caveat
}

// tally counts sightings, and keeps the first.
type tally struct {
	count int
	first []finding
}

func tallyOf[Key comparable](tallies map[Key]*tally, key Key) *tally {
	t := tallies[key]
	if t == nil {
		t = &tally{}
		tallies[key] = t
	}
	return t
}

// passKey names a requirement without building its ID for every packet; with no row, name is the ID.
type passKey struct {
	row  *fsm.Row
	name string
}

// participant is one floor participant of one call.
type participant struct {
	settings
	*shared
	call    *call
	address netip.AddrPort
	// link is an on-network participant's own feed; grantedSSRC, the SSRC that its server gave it for media.
	link        *feed
	grantedSSRC uint32
	audio       audioGrant
	// inDualFloor means that the server uses a feature that the edition does not have.
	inDualFloor bool

	monitor  monitor
	talker   talker
	messages int
	findings map[findingKind]*tally
	passes   map[passKey]*tally
}

// shared is what all participants of a capture have in common.
type shared struct {
	lossless bool
	traces   int
	// unjudged counts sendings at times when too much was on its way to follow.
	unjudged int
}

func (p *participant) name() string {
	switch {
	case p.userID != "":
		return textfile.Printable(p.userID)
	case p.ssrc != 0:
		return fmt.Sprintf("0x%08x", p.ssrc)
	}
	return p.address.String()
}

func (p *participant) record(f finding) {
	if f.requirement == "" {
		return
	}
	t := tallyOf(p.findings, findingKind{f.requirement, f.caveat})
	if t.count++; len(t.first) < maxFindings {
		if len(t.first) > 0 || p.traces >= maxTraces {
			f.trace = nil
		} else {
			p.traces++
		}
		t.first = append(t.first, f)
	}
}

func (p *participant) pass(row *fsm.Row, name string, at place) {
	t := tallyOf(p.passes, passKey{row, name})
	if t.count++; len(t.first) == 0 {
		t.first = []finding{{place: at}}
	}
}

// judgeCoding holds a datagram against clause 8.
func (p *participant) judgeCoding(messages []codec.Message, faults []codec.Fault, e *event) {
	var broken []string
	for _, fault := range faults {
		if id := fault.Kind.Requirement(); id != "" && !slices.Contains(broken, id) {
			broken = append(broken, id)
			p.record(finding{place: e.place, requirement: id, got: fault.Error(), trace: []step{{event: e, now: e.at, own: true}}})
		}
	}
	seen := func(id string) {
		if !slices.Contains(broken, id) {
			p.pass(nil, id, e.place)
		}
	}
	for _, m := range messages {
		seen("8/header")
		seen("8/no-padding-bit")
		if len(m.Fields) > 0 {
			seen("8/field-length")
			seen("8/field-padding")
			seen("8/field-ids")
		}
		if id, _ := m.Text(codec.UserID); id != "" && !p.call.badIDs {
			seen("8/user-id")
		}
		for _, id := range p.codingShownBy(m) {
			seen(id)
		}
	}
}

// codingShownBy lists the requirements on single fields that a message puts to the test.
func (r *rules) codingShownBy(m codec.Message) []string {
	var ids []string
	show := func(kind codec.FaultKind, when bool) {
		if when && !slices.Contains(ids, kind.Requirement()) {
			ids = append(ids, kind.Requirement())
		}
	}
	// A field that the release does not have is not looked into.
	release := r.decoder.Release
	for _, f := range m.Fields {
		switch f.ID {
		case codec.TrackInfo:
			show(codec.EmptyTrackInfo, true)
		case codec.FloorPriority, codec.FloorIndicator, codec.MessageType, codec.SSRC:
			show(codec.SpareBits, r.later())
		case codec.Location, codec.Locations:
			show(codec.BadLocation, release >= 15)
		case codec.QueuedUsers:
			show(codec.BadList, release >= 17)
		case codec.QueuedUserID:
			show(codec.QueueApart, release >= 15 && m.Type == codec.FloorGranted)
		}
	}
	return ids
}

// traceTo is the last steps up to s, the latest of the history.
func (f *monitor) traceTo(s step) []step {
	if f.traces >= maxTraces {
		return nil
	}
	return append(slices.Clone(f.history[max(0, len(f.history)-maxTrace):len(f.history)-1]), s)
}

// entries words a trace for the reports, in which the participant judged is the device.
func (r *rules) entries(trace []step) []reports.Entry {
	trace = slices.Clone(trace)
	slices.SortStableFunc(trace, func(a, b step) int { return int((a.at - b.at) / time.Microsecond) })
	var list []reports.Entry
	for i, s := range trace {
		if slices.ContainsFunc(trace[:i], func(earlier step) bool { return earlier.event == s.event }) {
			continue
		}
		entry := reporting.Entry(r.decoder, reports.FloorEntry, s.at, "server", fmt.Sprintf("%s (frame %d)", s.name(), s.frame), s.octets)
		if s.own {
			entry.From = "device"
		} else if s.from != nil {
			user, _, _ := strings.Cut(strings.TrimPrefix(s.from.name(), "sip:"), "@")
			entry.From = fmt.Sprintf("%d %s", slices.Index(s.from.call.participants, s.from)+1, textfile.Clip(user, 20))
		}
		if s.isMedia() {
			entry.Kind, entry.Count, entry.UntilMS = reports.MediaEntry, s.count, reporting.Milliseconds(s.until)
		} else if messages, _ := r.decoder.Decode(s.octets); len(messages) > 0 {
			m := messages[max(0, slices.IndexFunc(messages, func(m codec.Message) bool { return m.Type == s.input.Message.Type }))]
			entry.Fields = reporting.Fields(r.decoder, m)
		}
		list = append(list, entry)
	}
	return list
}
