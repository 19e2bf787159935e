package server

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// stepKind is what a step does, and so which of its fields are set.
type stepKind uint8

const (
	changes     stepKind = iota // do
	forwards                    // do, on: it hands the input to another machine
	sends                       // message, to, fields, route
	relays                      // message: it lets one through a participant's machine
	starts                      // timer, lasts
	stops                       // timer
	sets                        // counter, value
	adds                        // counter, value
	distributes                 // to
)

// step is one numbered step of a subclause.
type step struct {
	name   string
	weight fsm.Weight
	kind   stepKind
	// only, where it is set, must hold when the step's turn comes.
	only *cond
	// optional, where it holds, leaves what the step sends to the server.
	optional func(*Machine) bool

	do func(*Machine)
	on trigger

	message codec.Type
	to      audience
	fields  []field
	route   route
	// about, if set, is the talker that the fields speak of.
	about func(*Machine) *member
	// header, if set, is a faulty SSRC.
	header func(*Machine) uint32
	// regardless has a faulty step distribute the media of a burst that is over.
	regardless bool

	timer, lasts Timer
	counter      counter
	value        int
}

func steps(list ...step) []step { return list }

func (s step) weighing(w fsm.Weight) step {
	s.weight = w
	return s
}

func (s step) should() step { return s.weighing(fsm.Advisory) }
func (s step) may() step    { return s.weighing(fsm.Free) }

// implied is a step whose effect other steps have too, so that leaving it out is no fault.
func (s step) implied() step { return s.weighing(fsm.Free) }

func (s step) when(k cond) step {
	s.only = &k
	return s
}

func (s step) String() string {
	text := s.name + marks(s.weight)
	if s.kind == sends {
		names := make([]string, len(s.fields))
		for i, f := range s.fields {
			names[i] = f.name + marks(f.weight)
		}
		text += "(" + strings.Join(names, " ") + ") to " + s.to.name
	}
	if s.only != nil {
		text += " if " + s.only.name
	}
	return text
}

func (m *Machine) perform(s *step) {
	if s.only != nil && !s.only.test(m) {
		return
	}
	switch s.kind {
	case changes, forwards:
		s.do(m)
	case sends:
		m.send(s)
	case relays:
		m.relay(s)
	case starts:
		m.startTimer(s.timer, s.lasts)
	case stops:
		*m.due(s.timer) = 0
	case sets:
		*m.count(s.counter) = s.value
	case adds:
		*m.count(s.counter) += s.value
	case distributes:
		m.distribute(s)
	}
}

func change(name string, do func(*Machine)) step { return step{name: name, do: do} }

// start restarts a timer that is running.
func start(t Timer) step { return step{name: "start-" + t.slug(), kind: starts, timer: t, lasts: t} }
func stop(t Timer) step  { return step{name: "stop-" + t.slug(), kind: stops, timer: t} }

func reset(n counter) step { return step{name: "reset-" + n.slug(), kind: sets, counter: n, value: 1} }
func count(n counter) step { return step{name: "count-" + n.slug(), kind: adds, counter: n, value: 1} }

func handOn(name string, on trigger, to func(*Machine, trigger)) step {
	return step{name: name, kind: forwards, on: on, do: func(m *Machine) { to(m, on) }}
}

// forward hands a participant's message to the arbitration logic.
func forward(t codec.Type) step {
	to := (*Machine).toCall
	if t == codec.FloorRequest || t == codec.FloorRelease {
		to = (*Machine).toArbitration
	}
	return handOn("forward-"+received(t).String(), received(t), to)
}

func forwardMedia() step   { return handOn("forward-media", rtp, (*Machine).toArbitration) }
func forwardLeaving() step { return handOn("forward-leaving", leaving, (*Machine).toArbitration) }

func forwardImplicitRequest() step {
	return handOn("forward-implicit-request", implicitRequest, (*Machine).toCall)
}

func distribute() step { return step{name: "forward-media", kind: distributes, to: listeners()} }

func (m *Machine) distribute(s *step) {
	if m.input.Op != Media || m.who.grant.stopped && !s.regardless {
		return
	}
	for i := range m.members {
		if p := &m.members[i]; p.inCall() && s.to.has(m, p) {
			m.put(Output{Effect: Forward, To: p.Name, AudioSSRC: m.who.grant.audio, Weight: max(m.weight, s.weight)}, p)
		}
	}
}

func stopForwarding() step {
	return change("stop-forwarding", func(m *Machine) { m.talker.grant.stopped = true }).implied()
}

func storeTalker() step { return change("store-talker", func(m *Machine) { m.prepareGrant(false) }) }

func (m *Machine) prepareGrant(queued bool) {
	m.talker, m.granting, m.unused, m.inactivities = m.member(m.request.slot), true, false, 0
	m.talker.grant = grant{request: m.request, audio: m.newAudioSSRC(), queued: queued}
	m.talker.grant.bits |= m.call.Bits & urgentBits
}

func (m *Machine) newAudioSSRC() uint32 {
	const scatter = 0x9e3779b1
	switch m.table.habits.audio {
	case participantsOwn:
		return m.talker.SSRC
	case newForEachGrant:
		m.grants++
	}
	return (m.talker.SSRC^m.config.SSRC+m.grants<<16)*scatter | 1<<31
}

func storeTrackInfo() step {
	return change("store-track-info", func(m *Machine) { m.talker.grant.storedTrack = m.request.track })
}

func addTalker() step {
	return change("add-talker", func(m *Machine) {
		if m.granting = false; m.talker.slot != noSlot && !m.talks(m.talker) {
			m.talkers = append(m.talkers, m.talker.slot)
		}
	})
}

func removeTalker() step {
	return change("remove-talker", func(m *Machine) {
		m.talkers = slices.DeleteFunc(m.talkers, func(slot int) bool { return slot == m.talker.slot })
	})
}

// endPermission is S73.
func endPermission() step {
	return handOn("end-permission", burstEnded, func(m *Machine, on trigger) {
		m.talker.dropped = m.talker.inCall()
		m.toParticipant(m.talker, on)
	}).implied()
}

// The reject causes of Floor Deny (8.2.6.2) and of Floor Revoke (8.2.10.2).
const (
	anotherHasPermission = 1
	onlyOneParticipant   = 3
	receivesOnly         = 5
	queueFull            = 7

	burstTooLong = 2
	noPermission = 3
	preempted    = 4
)

func setCause(cause uint16) step {
	return change("set-cause", func(m *Machine) { m.cause = cause })
}

func markRevoked() step {
	return change("mark-revoked", func(m *Machine) { m.talker.grant.revoked = true }).implied()
}

func noteRelease() step {
	return change("note-release", func(m *Machine) { m.who.released, m.who.justReleased = true, m.who.state == permitted }).implied()
}

func stopMedia() step { return change("stop-media", func(m *Machine) { m.who.mediaStopped = true }) }
func resumeMedia() step {
	return change("resume-media", func(m *Machine) { m.who.mediaStopped = false })
}
