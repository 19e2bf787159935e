package bench

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// Script plays steps that give their own times and values, as a walk found them.
// It keeps no model, so a scenario does not mix its steps with the others.
type Script struct{ p *Play }

// Script is the play as a script.
func (p *Play) Script() Script { return Script{p} }

// Allows ends a play on a device whose times may be further off than the script's windows allow for.
func (s Script) Allows(tolerance time.Duration) {
	if info := s.p.b.info; info.RealTime() || info.Tolerance > tolerance {
		s.p.x.CannotSee(fmt.Sprintf("the script needs a lockstep device with a tolerance of %v at most", tolerance))
	}
}

// Set changes the device's values. One that takes no configuration must have them already.
func (s Script) Set(change func(*device.Config)) {
	p := s.p
	own := p.config
	own.SSRC, own.UserID = cmp.Or(own.SSRC, p.b.ssrc), cmp.Or(own.UserID, p.b.userID)
	c := own
	c.Timers, c.Counters = maps.Clone(c.Timers), maps.Clone(c.Counters)
	change(&c)
	switch {
	case p.x.Begun:
		p.x.CannotSee("the device's values must be set before its first input")
	case p.b.info.Can.Configure:
		p.config = c
	case fmt.Sprint(c) != fmt.Sprint(own):
		p.x.CannotSee("the device takes no configuration, and its own values are not the script's")
	}
}

// reach lets time pass up to an input. What the device sent before it is not judged.
func (s Script) reach(at time.Duration, call bool) bool {
	p := s.p
	if !p.x.Begun && !call && !p.b.info.Can.StartStop {
		p.x.Stop(tester.Inapplicable, "", "the device takes no PTT or packets in 'Start-stop'")
	}
	if !s.until(at) {
		return false
	}
	p.inbox.Clear()
	// A call may be up from here on, which a quiet device must leave before it shows that it is there.
	p.model.expired = true
	return true
}

func (s Script) until(at time.Duration) bool {
	p := s.p
	if !p.begin() {
		return false
	}
	if at < p.x.Now() {
		p.x.CannotSee(fmt.Sprintf("the script goes back to %s from %s", tester.MS(at), tester.MS(p.x.Now())))
	}
	p.x.WaitUntil(at)
	return p.x.Abort == nil
}

// Act does what the user or call control would.
func (s Script) Act(at time.Duration, a device.Action) {
	p := s.p
	if option := lacks(&p.b.info, a); a.Op == device.Call && option != "" {
		p.x.Stop(tester.Inapplicable, "", "the device lacks the option "+string(option))
	}
	if name := lacksCapability(&p.b.info.Can, &input{action: a}); name != "" {
		p.x.Stop(tester.Inapplicable, "", "the device lacks the capability "+name)
	}
	if s.reach(at, a.Op == device.Call) {
		p.x.Record(Record{At: at, Kind: UserRecord, From: "user"}, func() string { return describe(a) })
		p.x.OK(p.b.tester.Device.Act(a))
	}
}

// Deliver hands the device a datagram as it is.
func (s Script) Deliver(at time.Duration, from Party, port device.Port, data []byte) {
	if p := s.p; s.reach(at, false) {
		p.x.Record(Record{At: at, Kind: RecordKind(port), From: string(from.asSender()), Data: data}, nil)
		p.x.OK(p.b.tester.Device.Deliver(port, data))
	}
}

// DeliverRTP hands the device the next packet of a party's media.
func (s Script) DeliverRTP(at time.Duration, from Party, ssrc uint32) {
	b := s.p.b
	b.rtpSequence[from]++
	s.Deliver(at, from, device.Media, codec.RTP{SSRC: ssrc, Sequence: b.rtpSequence[from], Timestamp: uint32(at / frame * 320)}.Marshal())
}

// Spoilt lists the ways in which the bench breaks a floor message that has a field, each with its description.
func Spoilt(good []byte) (datagrams [][]byte, flaws []string) {
	for _, d := range spoilMessage(good) {
		datagrams, flaws = append(datagrams, d.data), append(flaws, d.flaw)
	}
	return datagrams, flaws
}

// Span is a time on a script's clock, both ends included.
type Span struct{ From, To time.Duration }

func (w Span) holds(at time.Duration) bool { return w.From <= at && at <= w.To }

func (w Span) String() string { return "between " + tester.MS(w.From) + " and " + tester.MS(w.To) }

// judge waits for the end of a span, and gives the verdict on what look then finds.
func (s Script) judge(w Span, evidence Evidence, expected string, look func() (got string, holds bool)) {
	p := s.p
	if !p.begin() || !s.until(max(w.To, p.x.Now())) || p.x.Replay {
		return
	}
	if got, holds := look(); holds {
		p.x.Note(Pass, evidence, "")
	} else {
		p.x.Refute(tester.Deviation{Evidence: evidence, Variable: tester.Answer, Relies: tester.Answer, Expected: expected, Got: got, At: w.To})
	}
}

// heard lists the messages of a span or, if it has none, the last before it.
func (s Script) heard(w Span) string {
	var list []string
	for i, m := range s.p.inbox.Messages {
		if w.holds(m.At) || list == nil && i == len(s.p.inbox.Messages)-1 {
			list = append(list, m.String()+" at "+tester.MS(m.At))
		}
	}
	return cmp.Or(strings.Join(list, "; "), "no floor message")
}

// Sends judges that a message came in a span. If an item is named, ItemOf must give that value for it.
func (s Script) Sends(w Span, t codec.Type, item, value string) {
	expected := t.String()
	if item != "" {
		expected += " whose " + item + " is " + value
	}
	s.judge(w, ByWire, expected+" "+w.String(), func() (string, bool) {
		return s.heard(w), slices.ContainsFunc(s.p.inbox.Messages, func(m *received) bool {
			got, _ := ItemOf(m.Message, item)
			if _, inField := m.Message.Field(codec.SSRC); !inField && s.p.b.edition.later && t == codec.FloorTaken && strings.EqualFold(item, "ssrc") {
				// The header no longer stands for it (ruling R6).
				got = nothing
			}
			return m.Is(owed(t)) && w.holds(m.At) && strings.EqualFold(got, value) && (got == value || !strings.Contains(got, `"`))
		})
	})
}

// SendsInAll judges how many floor messages came in a span.
func (s Script) SendsInAll(w Span, count int) {
	s.judge(w, ByWire, fmt.Sprintf("%d floor messages %v", count, w), func() (string, bool) {
		n := 0
		for _, m := range s.p.inbox.Messages {
			if w.holds(m.At) {
				n++
			}
		}
		return s.heard(w), n == count
	})
}

// SendsRTP judges whether media came in a span.
func (s Script) SendsRTP(w Span, expected bool) { s.sendsRTP(w, expected, 0) }

// SendsRTPWith judges that media came in a span, the last of it with an SSRC.
func (s Script) SendsRTPWith(w Span, ssrc uint32) { s.sendsRTP(w, true, ssrc) }

func (s Script) sendsRTP(w Span, expected bool, ssrc uint32) {
	p := s.p
	if expected && !p.b.info.Can.Media {
		p.x.CannotSee("the device sends no media")
	}
	if p.x.Begun && w.To < p.x.Now() {
		p.x.CannotSee("the script has gone past " + tester.MS(w.To))
	}
	words := func(came bool, from uint32) string {
		if came && ssrc != 0 {
			return "RTP with SSRC " + Hex(from)
		}
		return map[bool]string{true: "RTP", false: "no RTP"}[came]
	}
	s.judge(w, ByWire, words(expected, ssrc)+" "+w.String(), func() (string, bool) {
		got := words(p.frames > 0 && p.lastFrame >= w.From, p.frameSSRC)
		return got, got == words(expected, ssrc)
	})
}

// Told judges whether the user was told something in a span.
func (s Script) Told(w Span, what string, expected bool) {
	if p := s.p; p.x.Abort == nil && p.notifies() {
		words := map[bool]string{true: "the notification ", false: "no notification "}
		s.judge(w, ByNotification, words[expected]+what+" "+w.String(), func() (string, bool) {
			return p.x.IndicatedSoFar(), expected == slices.ContainsFunc(p.x.Indications, func(e device.Event) bool { return e.What == what && w.holds(e.At) })
		})
	}
}

// Renders judges whether the device plays media to its user at a time.
func (s Script) Renders(at time.Duration, expected bool) {
	if !s.until(at) {
		return
	}
	first := len(s.p.x.Checks)
	s.p.Renders(expected)
	// One script is too little to show that a device never reports rendering.
	for i := range s.p.x.Checks[first:] {
		s.p.x.Checks[first+i].Variable = ""
	}
}

// Reports judges one part of the state that the device reports, as PartOf spells it.
func (s Script) Reports(at time.Duration, part, value string) {
	p := s.p
	if !s.until(at) {
		return
	}
	var state device.State
	if p.b.info.Can.State {
		var err error
		if state, err = p.b.tester.Device.State(); !p.x.OK(err) {
			return
		}
	}
	got, reported := PartOf(state, part)
	if !reported {
		p.x.CannotSee("the device does not report its " + part)
		return
	}
	s.judge(Span{at, at}, ByState, part+" "+value, func() (string, bool) {
		return "the device reports " + got, strings.EqualFold(got, value)
	})
}
