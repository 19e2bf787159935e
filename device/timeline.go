package device

import (
	"slices"
	"sync"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/lateness"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
)

// timeline is the clock of a real-time play, and the events that nobody has read. Any goroutine may use it.
type timeline struct {
	gauge *lateness.Gauge

	mu     sync.Mutex
	start  time.Time
	events []Event
	flood  floodGate
	// taken is the time of the last event that was read.
	taken time.Duration
}

func newTimeline(p *Profile) *timeline {
	return &timeline{gauge: p.watchdog.Gauge(), start: time.Now()}
}

// restart drops the events and sets the clock to 0.
func (t *timeline) restart() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.start, t.events, t.flood, t.taken = time.Now(), nil, floodGate{}, 0
	t.gauge.Reset()
}

func (t *timeline) started() time.Time {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.start
}

// Now implements Device.
func (t *timeline) Now() time.Duration { return time.Since(t.started()) }

// Count fails once the device has sent too much.
func (t *timeline) Count(size int) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.flood.pass(size, time.Since(t.start))
}

// addPeer lets a server send to one more participant.
func (t *timeline) addPeer() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.flood.peers++
}

func (t *timeline) put(at time.Time, e Event) {
	t.mu.Lock()
	defer t.mu.Unlock()
	e.At = at.Sub(t.start)
	t.events = append(t.events, e)
}

// postpone takes a length of time out of the play.
func (t *timeline) postpone(length time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.start = t.start.Add(length)
	for i := range t.events {
		t.events[i].At = min(t.events[i].At, time.Since(t.start))
	}
	t.gauge.Reset()
}

// maxSIPEvents bounds how much signalling waits unread.
const maxSIPEvents = 1000

func (t *timeline) putSIP(peer PeerID, m sip.Message) {
	e := Event{Kind: SIPMessage, To: peer, On: !m.Sent, Data: []byte(m.Text)}
	if m.Text == "" {
		e = Event{Kind: Remark, What: m.Remark}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if e.At = m.At.Sub(t.start); len(t.events) < maxSIPEvents {
		t.events = append(t.events, e)
	}
}

// Finding takes what SDP has shown.
func (t *timeline) Finding(f sdp.Finding) {
	t.put(time.Now(), Event{Kind: SDPFinding, What: f.Requirement, Data: []byte(f.Fault)})
}

// await is Device.Wait for sockets that tell wake of each arrival. collect returns the events up to a time.
func (t *timeline) await(until time.Duration, wake, lost <-chan struct{}, alarm *time.Timer, collect func(now time.Duration) ([]Event, error)) ([]Event, error) {
	entered := t.Now()
	defer alarm.Stop()
	for now := entered; ; {
		// Whatever has come since the last collection has left word on wake.
		if now < until && !t.pending() {
			alarm.Reset(until - now)
			select {
			case <-wake:
			case <-lost:
			case <-alarm.C:
			}
		}
		select {
		case <-wake:
		default:
		}
		now = t.Now()
		events, err := collect(now)
		if err != nil || len(events) > 0 || now >= until {
			t.noteDelay(entered, until, events)
			return events, err
		}
	}
}

func (t *timeline) unread() []Event {
	t.mu.Lock()
	defer t.mu.Unlock()
	return append([]Event(nil), t.events...)
}

func (t *timeline) pending() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.events) > 0
}

// take returns the events up to now, in order, and none earlier than one that was read before.
func (t *timeline) take(now time.Duration) []Event {
	t.mu.Lock()
	defer t.mu.Unlock()
	sortEvents(t.events)
	n := 0
	for ; n < len(t.events) && t.events[n].At <= now; n++ {
		t.taken = max(t.taken, t.events[n].At)
		t.events[n].At = t.taken
	}
	events := t.events[:n:n]
	t.events = t.events[n:]
	return events
}

// noteDelay measures how late a Wait returns. A hold-up of its goroutine alone is one that the watchdog can't see.
func (t *timeline) noteDelay(entered, until time.Duration, events []Event) {
	// Signalling wakes nobody.
	if at := slices.IndexFunc(events, func(e Event) bool { return e.Kind != SIPMessage && e.Kind != SDPFinding && e.Kind != Remark }); at >= 0 {
		until = min(until, events[at].At)
	}
	t.gauge.Note(t.started().Add(max(until, entered)))
}
