package check

import (
	"maps"
	"math"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/reporting"
	"github.com/floorcheck/floorcheck/reports"
)

const (
	// maxPause is the longest gap in one talk burst; comfort noise comes every 160 ms.
	maxPause = 500 * time.Millisecond
	// minOverlap leaves out packets that only cross at a hand-over.
	minOverlap = 40 * time.Millisecond
	// maxRepeatGap is the longest between repeats of one request.
	maxRepeatGap = 5 * time.Second

	// How many of each a call's report lists; the rest are counted.
	maxBursts, maxListed = 2000, 20
)

// talker is a participant as the call as a whole sees it.
type talker struct {
	// The burst in progress, if talking.
	talking  bool
	since    place
	until    time.Duration
	sequence uint16
	total    time.Duration
	bursts   int

	// The request in progress, if asking.
	asking, answered bool
	asked            place
	askedLast        time.Duration
}

// talk is who talked when in one call, and how requests fared.
type talk struct {
	active []*participant
	bursts []burst
	// gaps counts media packets that the capture itself missed.
	gaps int

	overlaps     []overlap
	overlapCount int
	overlapTotal time.Duration

	requests, unansweredCount int
	unanswered                []burst
	access                    histogram
}

type burst struct {
	who   *participant
	since place
	until time.Duration
}

type overlap struct {
	burst
	with *participant
}

// media notes a packet, and reports whether it is new, and not a copy or a straggler.
func (t *talk) media(p *participant, at place, sequence uint16) bool {
	const window = 100
	k := &p.talker
	if k.talking && at.at-k.until > maxPause {
		t.endBurst(p)
	}
	step := int16(sequence - k.sequence) //nolint:gosec // sequence numbers wrap
	if k.bursts > 0 && at.at-k.until <= maxPause && step < 0 && step > -window || k.talking && step == 0 && at.at-k.until < maxRunGap/10 {
		return false
	}
	if k.bursts > 0 && step > 1 && step < window {
		t.gaps += int(step) - 1
	}
	if !k.talking {
		k.talking, k.since, k.bursts, t.active = true, at, k.bursts+1, append(t.active, p)
		if k.asking {
			t.access.add(at.at - k.asked.at)
			k.asking = false
		}
	}
	k.until, k.sequence = at.at, sequence
	return true
}

// endBurst also counts the time that the burst shared with those that are still open,
// so each pair is counted once.
func (t *talk) endBurst(p *participant) {
	k := &p.talker
	if !k.talking {
		return
	}
	k.talking, k.total = false, k.total+k.until-k.since.at
	t.active = slices.DeleteFunc(t.active, func(other *participant) bool { return other == p })
	if len(t.bursts) < maxBursts {
		t.bursts = append(t.bursts, burst{p, k.since, k.until})
	}
	for _, other := range t.active {
		o := overlap{burst{p, k.since, min(k.until, other.talker.until)}, other}
		if other.talker.since.at > k.since.at {
			o.who, o.with, o.since = other, p, other.talker.since
		}
		if length := o.until - o.since.at; length >= minOverlap {
			t.overlapCount, t.overlapTotal = t.overlapCount+1, t.overlapTotal+length
			if len(t.overlaps) < maxListed {
				t.overlaps = append(t.overlaps, o)
			}
		}
	}
}

// sent notes a participant's own message.
func (t *talk) sent(p *participant, m *fsm.Message, at place) {
	k := &p.talker
	switch {
	case m.Type == codec.FloorRequest:
		t.endBurst(p)
		if k.asking && !k.answered && at.at-k.askedLast > maxRepeatGap {
			t.endRequest(p)
		}
		if !k.asking {
			k.asking, k.answered, k.asked, t.requests = true, false, at, t.requests+1
		}
		k.askedLast = at.at
	case m.Type == codec.FloorRelease:
		t.endBurst(p)
		t.endRequest(p)
	case m.Type == codec.FloorGranted && m.Grantee() != p.ssrc:
		t.endBurst(p)
	case m.Type == codec.FloorTaken:
		// On an idle floor, silence is the answer.
		k.answered = true
	}
}

// told notes a message that is addressed to a participant.
func (t *talk) told(p *participant, m *fsm.Message) {
	switch k := &p.talker; m.Type {
	case codec.FloorGranted, codec.FloorQueuePositionInfo:
		k.answered = true
	case codec.FloorDeny:
		k.asking = false
	case codec.FloorTaken:
		k.asking = k.asking && (!p.onNetwork || p.hasQueueing && p.given.Queueing || k.answered)
	}
}

func (t *talk) endRequest(p *participant) {
	k := &p.talker
	if k.asking && !k.answered {
		if t.unansweredCount++; len(t.unanswered) < maxListed {
			t.unanswered = append(t.unanswered, burst{p, k.asked, k.askedLast})
		}
	}
	k.asking = false
}

// histogram keeps times to three figures, so that its size does not grow with their number.
type histogram struct {
	counts map[time.Duration]int
	n      int
	worst  time.Duration
}

func (h *histogram) add(d time.Duration) {
	if h.counts == nil {
		h.counts = map[time.Duration]int{}
	}
	unit := time.Microsecond
	for d >= 1000*unit {
		unit *= 10
	}
	h.counts[d.Round(unit)]++
	h.n, h.worst = h.n+1, max(h.worst, d)
}

func (h *histogram) quantile(q float64) time.Duration {
	rank := int(math.Ceil(q * float64(h.n)))
	for _, d := range slices.Sorted(maps.Keys(h.counts)) {
		if rank -= h.counts[d]; rank <= 0 {
			return min(d, h.worst)
		}
	}
	return 0
}

func (h *histogram) report() *reports.AccessTime {
	if h.n == 0 {
		return nil
	}
	return &reports.AccessTime{Count: h.n, MedianMS: reporting.Milliseconds(h.quantile(0.5)), P95MS: reporting.Milliseconds(h.quantile(0.95)), WorstMS: reporting.Milliseconds(h.worst)}
}
