package bench

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// heard is a floor message from the device.
type heard struct {
	codec.Message
	at time.Duration
	// claimed is set once an expectation has accounted for it.
	claimed bool
	// junk, if set, says what came in place of a floor message.
	junk string
}

// what names the message, or what came in its place.
func (m *heard) what() string { return cmp.Or(m.junk, m.Type.String()) }

func (m *heard) is(t codec.Type) bool { return m.junk == "" && m.Type == t }

func (m *heard) String() string {
	if m.junk != "" {
		return m.junk
	}
	return m.Message.String()
}

// slip is a fault in the coding of something that the device sent.
type slip struct {
	requirement, reason string
	// fatal means that no message could be read.
	fatal bool
	at    time.Duration
}

// senses is what has come from the device.
type senses struct {
	// inbox and told hold what came since the last input; answer is the message awaited last.
	inbox  []*heard
	told   []device.Event
	answer *heard
	// alive is set once the device has sent a floor message or media.
	alive     bool
	messages  int
	rendering bool
	acted     bool
	// actBegan and actedAt are the times between which slow control acted.
	actBegan, actedAt time.Duration
	// frames counts RTP packets; the last came at lastFrame, from frameSSRC.
	frames    int
	lastFrame time.Duration
	frameSSRC uint32
	slips     []slip
}

// longestTalk bounds a wait on a virtual clock in which the device sends 50 packets a second.
const longestTalk = 2 * time.Minute

// listen lets time pass up to until, or in real time up to the next event.
func (p *Play) listen(until time.Duration) {
	if limit := p.b.options.MaxWait; limit > 0 && until-p.now() > limit {
		p.cannotSee(fmt.Sprintf("not judged: it waits %v, which is more than --max-wait", (until - p.now()).Round(time.Second)))
	}
	if talk := until - p.now(); talk > longestTalk && p.story.state == hasPermission && p.b.info.Can.Media && !p.b.info.RealTime() {
		p.cannotSee(fmt.Sprintf("not judged: the device would have to send RTP for %v, and the limit is %v", talk.Round(time.Second), longestTalk))
	}
	if p.halt != nil {
		return
	}
	events, err := p.b.dev.Wait(until)
	for i := range events {
		p.observe(&events[i])
	}
	p.now()
	p.survives(err)
}

func (p *Play) observe(e *device.Event) {
	switch e.Kind {
	case device.Packet:
		if e.Port == device.Media {
			p.takeMedia(e)
		} else {
			p.takeFloor(e)
		}
	case device.Notify:
		p.told = append(p.told, *e)
		p.record(Record{At: e.At, Kind: NotifyRecord, From: "device", Label: e.What}, nil)
	case device.Render:
		p.rendering = e.On
		label := "render off"
		if e.On {
			label = "render on"
		}
		p.record(Record{At: e.At, Kind: NotifyRecord, From: "device", Label: label}, nil)
	case device.Acted:
		p.acted, p.actBegan, p.actedAt = true, e.Began, e.At
	case device.Remark:
		p.record(Record{At: e.At, Kind: NoteRecord, Label: e.What}, nil)
	}
}

func (p *Play) takeMedia(e *device.Event) {
	packet, err := codec.DecodeRTP(e.Data)
	if err != nil {
		p.takeMisplaced(e, err)
		return
	}
	p.alive, p.frames, p.lastFrame, p.frameSSRC = true, p.frames+1, e.At, packet.SSRC
	if n := p.placeInTrace(e.At); n > p.probeFrom && p.trace[n-1].Count > 0 && p.trace[n-1].From == "device" {
		burst := &p.trace[n-1]
		burst.Count, burst.Until, burst.Last = burst.Count+1, e.At, e.Data
		return
	}
	p.record(Record{At: e.At, Kind: MediaRecord, From: "device", Data: e.Data, Count: 1}, nil)
}

// takeMisplaced counts as output whatever is on the media port and is neither RTP, ordinary RTCP nor a keep-alive.
func (p *Play) takeMisplaced(e *device.Event, notRTP error) {
	messages, faults := codec.Decode(e.Data)
	what := "an unreadable packet on the media port"
	if len(messages) > 0 {
		what = messages[0].Type.String() + " on the media port"
	} else if errors.Is(notRTP, codec.ErrNotMedia) && !slices.ContainsFunc(faults, func(f codec.Fault) bool { return f.Kind == codec.UnknownSubtype }) {
		return
	}
	p.record(Record{At: e.At, Kind: MediaRecord, From: "device", Data: e.Data, Label: what}, nil)
	p.noteSlip(slip{"8/ports", what, true, e.At})
	p.inbox = append(p.inbox, &heard{at: e.At, junk: what})
}

func (p *Play) noteSlip(s slip) {
	if !slices.ContainsFunc(p.slips, func(earlier slip) bool { return earlier.requirement == s.requirement }) {
		p.slips = append(p.slips, s)
	}
}

func (p *Play) takeFloor(e *device.Event) {
	messages, faults := codec.Decode(e.Data)
	if p.isShortAnswer(e) {
		p.record(Record{At: e.At, Kind: FloorRecord, From: "device", Data: e.Data}, nil)
		p.inbox = append(p.inbox, &heard{at: e.At, junk: fmt.Sprintf("%d unreadable octets", len(e.Data))})
	}
	if len(messages)+len(faults) > 0 {
		p.record(Record{At: e.At, Kind: FloorRecord, From: "device", Data: e.Data}, nil)
	}
	for _, fault := range faults {
		// The codec gives an unknown subtype no requirement, since a capture may be of a later release.
		p.noteSlip(slip{cmp.Or(fault.Kind.Requirement(), "8/subtype"), fault.Error(), fault.Fatal, e.At})
		if fault.Fatal {
			p.inbox = append(p.inbox, &heard{at: e.At, junk: "an unreadable message (" + fault.Reason + ")"})
		}
	}
	for _, m := range messages {
		p.alive = true
		p.messages++
		p.inbox = append(p.inbox, &heard{Message: m, at: e.At})
		p.learnIdentity(m)
	}
}

// isShortAnswer tells junk from a keep-alive of a few octets. On a virtual clock a keep-alive has no business
// coming at the very moment of an input; in real time it may, by chance.
func (p *Play) isShortAnswer(e *device.Event) bool {
	const longestKeepAlive = 4
	return len(e.Data) <= longestKeepAlive && len(bytes.Trim(e.Data, "\x00\r\n")) > 0 && !p.b.info.RealTime() && p.lastPort != "" && e.At <= p.busyUntil
}

// learnIdentity fills in what the profile left out. A device may choose a new SSRC for each call.
func (p *Play) learnIdentity(m codec.Message) {
	aboutItself := m.Type == codec.FloorRequest || m.Type == codec.FloorTaken || m.Type == codec.FloorRelease ||
		m.Type == codec.FloorGranted && p.story.state == startStop
	if !aboutItself {
		return
	}
	if p.config.SSRC == 0 {
		p.b.ssrc = m.SSRC
	}
	if p.b.userID == "" {
		p.b.userID, _ = m.Text(codec.UserID)
	}
}

func (p *Play) waitUntil(until time.Duration) {
	for p.listen(until); p.halt == nil && p.now() < until; {
		p.listen(until)
	}
}

// settle waits until the device has had its time to act on the last input.
func (p *Play) settle() {
	if p.begun {
		p.waitUntil(p.busyUntil)
	}
}

// find waits for a message until w ends, and returns it even if it came outside w.
func (p *Play) find(t codec.Type, w window) *heard {
	for looked := false; p.halt == nil; looked = true {
		for _, m := range p.inbox {
			if !m.claimed && m.is(t) {
				return m
			}
		}
		switch now := p.now(); {
		case !looked:
			// On a virtual clock, stopping at the exact time first saves the timers their slack.
			p.listen(w.at)
		case now < w.at:
			p.listen(w.at)
		case now < w.hi:
			p.listen(w.hi)
		default:
			return nil
		}
	}
	return nil
}

// expectation words a message and its time.
func expectation(t codec.Type, w window) string {
	return fmt.Sprintf("%v between %s and %s", t, ms(max(w.lo, 0)), ms(w.hi))
}

func ms(d time.Duration) string {
	return strconv.FormatFloat(float64(d.Round(100*time.Microsecond))/float64(time.Millisecond), 'f', -1, 64) + " ms"
}

// untimely says what came in place of a message within w; "" if it came in time.
func (p *Play) untimely(t codec.Type, m *heard, w window) string {
	switch {
	case m != nil && m.at < w.lo:
		return fmt.Sprintf("it came early, at %s", ms(m.at))
	case m != nil && m.at > w.hi:
		return fmt.Sprintf("it came late, at %s", ms(m.at))
	case m != nil:
		return ""
	}
	p.record(Record{At: w.hi, Kind: MissingRecord, From: "device", Label: t.String()}, nil)
	if other := p.unclaimed(); other != nil {
		if n := len(p.path) - 1; n >= 0 && w.lo <= other.at && other.at <= w.hi && p.path[n].reads&timerVariables != 0 && p.path[n].expiry {
			// Whatever is wrong, the timer was on time.
			p.path[n].reads &^= timerVariables
		}
		return fmt.Sprintf("%v at %s", other.what(), ms(other.at))
	}
	if n := len(p.path) - 1; n >= 0 && p.path[n].transition != nil && p.path[n].neverQuiet {
		// No wrong counter would have made the device quiet.
		p.path[n].reads &= timerVariables
	}
	return "no floor message"
}

// awaitAnswer waits for the message that the story calls for, and narrows w to when it was sent.
func (p *Play) awaitAnswer(t codec.Type, w window) window {
	if p.dry {
		p.waitUntil(w.at)
		p.inbox = append(p.inbox, &heard{Message: codec.Message{Type: t}, at: w.at})
	}
	m := p.find(t, w)
	p.answer = m
	if m != nil && m.at >= w.lo && m.at <= w.hi {
		m.claimed = p.phase != judged
		p.busyUntil = m.at
		return window{max(w.lo, m.at-p.tolerance), m.at, m.at}
	}
	if p.phase == judged && (!p.replay || p.overlook) {
		p.missed = true
		return w
	}
	if p.halt == nil && p.deviates(expectation(t, w), p.untimely(t, m, w), p.now()) {
		p.wordMissing(t, m, w)
	}
	return w
}

// overlookAnswer takes whatever comes, of a transition that is known to answer wrongly.
func (p *Play) overlookAnswer(t codec.Type, wanted bool, w window) window {
	if p.answer = nil; wanted {
		p.answer = p.find(t, w)
	}
	p.waitUntil(w.hi)
	for _, m := range p.inbox {
		m.claimed = m.claimed || m.at >= w.lo
	}
	return w
}

func (p *Play) unclaimed() *heard {
	for _, m := range p.inbox {
		if !m.claimed {
			return m
		}
	}
	return nil
}

// mayBeDue ends the play if a message too many could be that of a timer which is too short to stay out of the way.
func (p *Play) mayBeDue(m *heard) bool {
	t, w, found := p.nextTimer(&p.story, maxTimers)
	if due := found && m.at >= w.lo && m.junk == "" && p.b.model.sending[m.Type]&timerVariable(t) != 0; !due {
		return false
	}
	p.tooShort(t)
	return true
}

// sweep clears what has come so far. A message too many refutes a probe; on the
// way to a test it is left to the scenario whose business it is.
func (p *Play) sweep() {
	if m := p.unclaimed(); m != nil && p.phase == probing && !p.mayBeDue(m) {
		if p.deviates("no floor message", m.what()+" at "+ms(m.at), m.at) {
			p.wordExtra(m)
		}
	}
	p.inbox, p.told, p.wasRendering = p.inbox[:0], p.told[:0], p.rendering
}

// record adds a line to the trace; label, if given, is worked out only when a trace is kept.
func (p *Play) record(r Record, label func() string) {
	if p.b.options.NoTrace || p.untraced {
		return
	}
	if label != nil {
		r.Label = label()
	}
	p.trace = slices.Insert(p.trace, p.placeInTrace(r.At), r)
}

// placeInTrace keeps the trace in order of time: a timer's expiry is recorded before the wait for it.
func (p *Play) placeInTrace(at time.Duration) int {
	n := len(p.trace)
	for n > p.probeFrom && p.trace[n-1].At > at {
		n--
	}
	return n
}
