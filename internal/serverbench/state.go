package serverbench

import (
	"iter"
	"math/bits"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// Peer is one of the participants that the bench plays.
type Peer uint8

// The peers. Alice sets up each call.
const (
	Nobody Peer = iota
	Alice
	Bob
	Carol
	Dave
	Erin
	Frank
	Grace
	Heidi
	numPeers
)

func (p Peer) String() string {
	return [numPeers]string{"nobody", "Alice", "Bob", "Carol", "Dave", "Erin", "Frank", "Grace", "Heidi"}[p]
}

// PeerNamed finds a peer whatever the letter case; Nobody if there is none.
func PeerNamed(name string) Peer {
	for p := Alice; p < numPeers; p++ {
		if own := p.String(); len(own) == len(name) && strings.EqualFold(own, name) {
			return p
		}
	}
	return Nobody
}

func (p Peer) id() device.PeerID { return device.PeerID(p.String()) }
func (p Peer) userID() string {
	return [numPeers]string{
		"", "sip:alice@example.org", "sip:bob@example.org", "sip:carol@example.org", "sip:dave@example.org",
		"sip:erin@example.org", "sip:frank@example.org", "sip:grace@example.org", "sip:heidi@example.org",
	}[p]
}

func (p Peer) ssrc() uint32 { return 0x1A2B3C00 + 0x10000011*uint32(p) }

// Peers is a set of them.
type Peers uint16

// SetOf makes a set.
func SetOf(list ...Peer) (set Peers) {
	for _, p := range list {
		set |= 1 << p
	}
	return set &^ 1
}

func (set Peers) has(p Peer) bool { return set&(1<<p) != 0 }
func (set Peers) count() int      { return bits.OnesCount16(uint16(set)) }

func (set Peers) each() iter.Seq[Peer] {
	return func(yield func(Peer) bool) {
		for rest := set; rest != 0 && yield(Peer(bits.TrailingZeros16(uint16(rest)))); {
			rest &= rest - 1
		}
	}
}

func (set Peers) String() string { return words(slices.Collect(set.each()), " and ") }

func words(list []Peer, between string) string {
	names := make([]string, len(list))
	for i, p := range list {
		names[i] = p.String()
	}
	if len(names) == 0 {
		return Nobody.String()
	}
	return strings.Join(names, between)
}

// stateID is a state of one of the three machines.
type stateID uint8

const (
	startStop stateID = iota
	floorIdle
	floorTaken
	pendingRevoke
	dualTaken
	notPermittedIdle
	notPermittedTaken
	permitted
	revoked
	sendsMedia
	numStates
)

// stateNames are the catalogue's.
func stateNames() []string {
	return []string{
		"start-stop", "floor-idle", "floor-taken", "pending-revoke", "dual-taken",
		"not-permitted-idle", "not-permitted-taken", "permitted", "revoked", "sends-media",
	}
}

func (id stateID) ofParticipant() bool { return id >= notPermittedIdle }

// The timers, in the registry's order.
const (
	t1 tester.TimerID = iota
	t2
	t3
	t4
	t7
	t8
	t11
	t12
	t20
	numTimers
)

// repeated is the message that a timer sends again; false if it ends something instead.
func repeated(id tester.TimerID) (kind, bool) {
	switch id {
	case t7:
		return floorIdleKind, true
	case t8:
		return floorRevoke, true
	case t20:
		return floorGranted, true
	}
	return 0, false
}

// The variables of a server, besides its states and timers.
const (
	talkersVariable = tester.FirstStored << iota
	queueVariable
	trackVariable
	priorityVariable
	causeVariable
	mediaVariable
	callVariable
	// otherTimers are those that a scenario does not name, and that must not have started.
	otherTimers

	// whoTalks are the variables that decide whose request a message is about.
	whoTalks     = tester.State | talkersVariable | queueVariable
	whyRevoked   = tester.State | causeVariable | tester.Timers
	allVariables = (otherTimers<<1 - 1) | tester.Answer | tester.Timers | tester.Counters
)

// sharing is how a group shares the floor.
type sharing uint8

const (
	singleFloor sharing = iota
	cutIn
	dualFloor
	multiTalker
)

// callKind is what a call is set up as.
type callKind struct {
	private bool
	// bits are B to E of the Floor Indicator.
	bits       uint16
	floor      sharing
	maxTalkers uint8
}

func (c callKind) broadcast() bool { return c.bits&codec.BroadcastCall != 0 }

// terms are what a participant has negotiated, and what the group allows it.
type terms struct {
	noQueueing, noPriority, receiveOnly, mayCancel bool
	// highest is the priority that it has negotiated; 255 if it is not set.
	highest Priority
}

// request is a request as the server has taken it.
type request struct {
	priority uint8
	// implicit marks one whose priority is the server's choice, and first one that has been put in front.
	implicit, first bool
	// track and place number its Track Info and its location; 0 if it has none.
	track, place uint8
	// bits are the kind of call in which it was made.
	bits uint16
}

// recency says whether a participant's last Floor Release was from 'U: permitted', with nothing since.
type recency uint8

const (
	notReleased recency = iota
	justReleased
	perhapsReleased
)

type participant struct {
	terms
	request
	state stateID
	// talks marks one who has the floor of the call, and isRevoked one who is about to lose it.
	talks, isRevoked bool
	// former marks one whose burst has ended while another talks (S73), and inherits one who has been the overriding talker.
	former, inherits bool
	muted            bool
	// leaks is only ever set in a wrong server, which forwards this one's media regardless.
	leaks        bool
	released     recency
	c20, revokes uint8
	cause        uint8
	revokeBits   uint16
}

// position is where a right server stands, but for its timers.
type position struct {
	call       callKind
	general    stateID
	overriding Peer
	// idleIsFree holds from set-up until the first grant: Floor Idle may come at any time (S1).
	idleIsFree bool
	c7         uint8
	queued     uint8
	queue      [numPeers]Peer
	peers      [numPeers]participant
}

type timer struct {
	id  tester.TimerID
	who Peer
	// weight is how firmly a right server runs it, and for that long.
	weight tester.Weight
	due    tester.Window
}

const maxRunning = 12

// state is where a right server stands.
type state struct {
	position
	running uint8
	timers  [maxRunning]timer
}

// talkersAndQueue leaves out all else.
func (s position) talkersAndQueue() position {
	kept := position{overriding: s.overriding, queue: s.queue}
	for who := range s.peers {
		kept.peers[who].talks = s.peers[who].talks
	}
	return kept
}

func (s *state) those(test func(*participant) bool) (set Peers) {
	for p := Alice; p < numPeers; p++ {
		if test(&s.peers[p]) {
			set |= 1 << p
		}
	}
	return set
}

func (s *state) inCall() Peers {
	return s.those(func(p *participant) bool { return p.state != startStop })
}
func (s *state) talkers() Peers { return s.those(func(p *participant) bool { return p.talks }) }

// permittedOnes are the talkers, the overriding one included.
func (s *state) permittedOnes() Peers { return s.talkers() | SetOf(s.overriding) }

// lowest is the talker with the lowest priority, and tied is set if another has the same.
func (s *state) lowest() (who Peer, tied bool) {
	for p := range s.talkers().each() {
		switch {
		case who == Nobody || s.peers[p].priority < s.peers[who].priority:
			who, tied = p, false
		case s.peers[p].priority == s.peers[who].priority:
			tied = true
		}
	}
	return who, tied
}

func (s *state) waiting() []Peer { return s.queue[:s.queued] }

// place is a participant's position in the queue, from 1; 0 if it is not queued.
func (s *state) place(who Peer) int { return slices.Index(s.waiting(), who) + 1 }

func (s *state) setQueue(list []Peer) {
	var queue [numPeers]Peer
	s.queued = uint8(copy(queue[:], list))
	s.queue = queue
}

func (s *state) withdraw(who Peer) {
	if at := s.place(who); at > 0 {
		s.setQueue(slices.Delete(s.waiting(), at-1, at))
	}
}

func (s *state) insert(at int, who Peer) {
	if s.queued < uint8(numPeers) {
		s.setQueue(slices.Insert(s.waiting(), at, who))
	}
}

// timer finds one that is running; nil if it is not.
func (s *state) timer(id tester.TimerID, who Peer) *timer {
	for i := range s.running {
		if t := &s.timers[i]; t.id == id && t.who == who {
			return t
		}
	}
	return nil
}

func (s *state) stop(id tester.TimerID, who Peer) {
	if t := s.timer(id, who); t != nil {
		s.running--
		*t, s.timers[s.running] = s.timers[s.running], timer{}
	}
}

func (s *state) start(t timer) {
	if s.stop(t.id, t.who); s.running < maxRunning {
		s.timers[s.running] = t
		s.running++
	}
}

// next is the timer that is due first; nil if none runs.
func (s *state) next() (first *timer) {
	for i := range s.running {
		if t := &s.timers[i]; first == nil || t.due.At < first.due.At || t.due.At == first.due.At && t.id < first.id {
			first = t
		}
	}
	return first
}

// earliest is the soonest that a timer may expire.
func (s *state) earliest() (at timeSpan) {
	at = never
	for i := range s.running {
		at = min(at, s.timers[i].due.Lo)
	}
	return at
}

// ownerOf is whose timer it is: T4 and T7 are the call's.
func ownerOf(id tester.TimerID, who Peer) Peer {
	if id == t4 || id == t7 {
		return Nobody
	}
	return who
}
