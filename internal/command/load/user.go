package load

import (
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

const (
	frameTime = 20 * time.Millisecond

	// A request or release is sent again if nothing comes back, since UDP may lose it.
	// The last sending comes after idleLag, during which a server may drop it.
	sendings    = 3
	repeatAfter = 600 * time.Millisecond
	// answerLimit counts from the first sending.
	answerLimit = 3 * time.Second
	// idleLag is more than a server may take to free the floor after a release.
	idleLag = 1100 * time.Millisecond

	shortestBurst, longestBurst = 200 * time.Millisecond, 2 * time.Second
	// With restPerUser at most for each user of the call, the floor is mostly taken and sometimes free.
	shortestRest, restPerUser = 100 * time.Millisecond, 1500 * time.Millisecond

	// One turn in withdrawOneIn that is queued is soon withdrawn, and one in trespassOneIn is media without a request.
	withdrawOneIn, trespassOneIn = 4, 8
	trespassFrames               = 3
)

type state uint8

const (
	resting state = iota
	asking
	queued
	talking
	// trespassing sends media without permission.
	trespassing
	// releasing waits until the server has taken the release, so that nothing of this turn is mistaken for the next.
	releasing
)

// user is one participant, who acts at random.
type user struct {
	device.Participant
	call   *call
	index  int
	random *rand.Rand

	state state
	// due is when it acts next, and began is when it entered its state.
	due, began time.Duration
	// sent counts the sendings of its request or release.
	sent int

	// turn counts its requests, without repeats; askedAt is the time of the last.
	turn    uint32
	askedAt time.Duration
	// By call.order, its request cannot have joined the queue before notBefore, and had joined it by inQueueBy.
	notBefore, inQueueBy int
	// unsure is set while the server may still hold a request that it has given up.
	unsure bool
	// named is set when others are told that it has the floor.
	named bool

	// unacked counts the releases that no Floor Ack has answered.
	unacked int
	// told is set once it has heard, after its release, that the floor is free or another's.
	told       bool
	releasedAt time.Duration

	rtp               codec.RTP
	stopAt, lastMedia time.Duration
}

func newUser(c *call, index int) *user {
	number := c.number<<8 | (index + 1)
	u := &user{
		Participant: device.Participant{
			ID: device.PeerID(fmt.Sprint("user", index+1)), UserID: fmt.Sprintf("sip:call%d-user%d@example.org", c.number, index+1), SSRC: uint32(0x10<<24 | number),
			// Servers differ on a user who has negotiated just one of the two. Its requests name no priority, and so get the default.
			Queueing: c.hasQueue(), HasMaxPriority: c.hasQueue(), MaxPriority: max(c.info.Config.DefaultPriority, 1),
		},
		call: c, index: index, random: rand.New(rand.NewPCG(c.Seed, uint64(number))),
		told: true, releasedAt: -idleLag, lastMedia: -idleLag,
	}
	u.rtp.SSRC = u.SSRC
	return u
}

// start has the first user ask soon, so that even a short run has a grant in each call.
func (u *user) start(now time.Duration) {
	if u.rest(now); u.index == 0 {
		u.due = now + u.between(0, shortestBurst)
	}
}

func (u *user) between(shortest, longest time.Duration) time.Duration {
	return shortest + time.Duration(u.random.Int64N(int64(longest-shortest)+1))
}

func (u *user) enter(s state, now, due time.Duration) {
	u.state, u.began, u.due, u.sent = s, now, due, 0
}

func (u *user) rest(now time.Duration) {
	u.enter(resting, now, now+u.between(shortestRest, time.Duration(u.call.Users)*restPerUser))
}

// act does what is due.
func (u *user) act(now time.Duration) {
	switch u.state {
	case resting:
		u.takeTurn(now)
	case asking:
		if u.sent < sendings {
			u.call.counts.Repeats++
			u.sendRequest(now)
		} else {
			u.call.foundUnanswered(u, now)
		}
	case queued:
		u.call.counts.Withdrawals++
		u.release(now)
	case talking, trespassing:
		if now >= u.stopAt && u.sent > 0 || u.state == talking && u.call.finishing.Load() {
			u.release(now)
		} else {
			u.sendMedia(now)
		}
	case releasing:
		u.goOnReleasing(now)
	}
}

func (u *user) takeTurn(now time.Duration) {
	switch {
	case u.call.finishing.Load():
		u.rest(now)
	case u.random.IntN(trespassOneIn) == 0 && u.surelyWithoutFloor(now):
		u.call.counts.Trespasses++
		u.enter(trespassing, now, now)
		u.stopAt = now + trespassFrames*frameTime
		u.sendMedia(now)
	default:
		u.call.counts.Requests++
		u.enter(asking, now, now)
		if u.turn, u.askedAt, u.named = u.turn+1, now, false; !u.unsure {
			u.notBefore = u.call.next()
		}
		u.sendRequest(now)
	}
}

// surelyWithoutFloor is for one that rests: the server has neither a grant nor a request of its.
func (u *user) surelyWithoutFloor(now time.Duration) bool {
	return !u.unsure && u.told && now-u.releasedAt >= idleLag
}

func (u *user) sendRequest(now time.Duration) {
	u.send(codec.Message{Type: codec.FloorRequest}, now)
	u.awaitAnswer(now)
}

// awaitAnswer counts from now, so that a late floorcheck takes no time from the server.
func (u *user) awaitAnswer(now time.Duration) {
	if u.sent++; u.sent < sendings {
		u.due = now + repeatAfter
	} else {
		u.due = now + answerLimit - (sendings-1)*repeatAfter
	}
}

// release gives up the floor or a request, or ends media without permission.
func (u *user) release(now time.Duration) {
	u.enter(releasing, now, now)
	u.told = false
	u.sendRelease(now)
}

// releaseSoon leaves a pause, so that a server which objects to every release is not flooded.
func (u *user) releaseSoon(now time.Duration) { u.enter(releasing, now, now+frameTime) }

func (u *user) sendRelease(now time.Duration) {
	u.unacked, u.releasedAt = u.unacked+1, now
	u.send(codec.Message{Type: codec.FloorRelease, AckRequired: true}, now)
	u.awaitAnswer(now)
}

func (u *user) goOnReleasing(now time.Duration) {
	switch {
	case u.sent == 0:
		u.release(now)
	case u.unacked > 0 && u.sent < sendings:
		u.sendRelease(now)
	default:
		// A missing Floor Ack breaks none of the invariants.
		u.unsure, u.unacked = u.unsure || u.unacked >= sendings && !u.told, 0
		u.rest(now)
	}
}

// settle ends the wait once every release is acknowledged, and the floor has had time to move on.
func (u *user) settle(now time.Duration) {
	switch {
	case u.state != releasing || u.sent == 0 || u.unacked > 0:
	case u.told:
		u.rest(now)
	default:
		u.due = max(now, u.releasedAt+idleLag)
	}
}

// receive takes a message that arrived at the time at.
func (u *user) receive(m codec.Message, at, now time.Duration) {
	if m.AckRequired {
		const fromParticipant = 0
		u.send(codec.Message{Type: codec.FloorAck, Fields: []codec.Field{
			codec.Uint16Field(codec.Source, fromParticipant), codec.OctetsField(codec.MessageType, uint8(m.Type), 0),
		}}, now)
	}
	switch m.Type {
	case codec.FloorGranted:
		u.granted(m, at, now)
	case codec.FloorQueuePositionInfo:
		if position, _, _ := m.Octets(codec.QueueInfo); u.state == asking && position != codec.NotQueued {
			u.enqueued(at, now)
		}
	case codec.FloorDeny:
		u.denied(at, now)
	case codec.FloorRevoke:
		// Its last media may have been overtaken by its release. What then becomes of a request is the server's choice.
		u.unsure = u.unsure || u.state == asking || u.state == queued
		u.releaseSoon(now)
	case codec.FloorAck:
		u.unacked = max(u.unacked-1, 0)
	case codec.FloorIdle:
		u.told = true
	case codec.FloorTaken:
		talker, _ := m.Text(codec.GrantedPartysIdentity)
		u.told = u.told || talker != u.UserID
		for _, other := range u.call.users {
			other.named = other.named || other.UserID == talker && other.waits()
		}
	}
	u.settle(now)
}

func (u *user) waits() bool { return u.state == asking || u.state == queued }

func (u *user) granted(m codec.Message, at, now time.Duration) {
	c := u.call
	switch u.state {
	case talking:
		return
	case releasing:
		// The grant has crossed the release, which ends it.
		u.told = false
		return
	case resting, trespassing:
		if u.surelyWithoutFloor(at) {
			c.judgeOneTalker(u, at, now)
		}
		u.releaseSoon(now)
		return
	case asking:
		c.times.answer.add(at - u.askedAt)
		c.times.grant.add(at - u.askedAt)
	case queued:
		c.times.queuedGrant.add(at - u.askedAt)
	}
	c.counts.Grants++
	c.judgeOneTalker(u, at, now)
	c.judgeOrder(u, at)

	u.enter(talking, at, now)
	u.unsure, u.rtp.SSRC = false, u.SSRC
	if ssrc, ok := m.GranteeField(); ok {
		u.rtp.SSRC = ssrc
	}
	// The burst ends long before T1 or T2 can end it, even if none of its media arrives.
	u.stopAt = at + u.between(shortestBurst, min(longestBurst, c.floorTime/2))
	u.sendMedia(now)
}

func (u *user) enqueued(at, now time.Duration) {
	c := u.call
	c.counts.Queued++
	c.times.answer.add(at - u.askedAt)
	// By then a right server has served all who can be ahead of it.
	patience := time.Duration(c.Users) * (longestBurst + idleLag)
	if u.random.IntN(withdrawOneIn) == 0 {
		patience = u.between(frameTime, time.Second)
	}
	u.enter(queued, at, now+patience)
	u.inQueueBy = c.next()
}

func (u *user) denied(at, now time.Duration) {
	if u.state == asking {
		u.call.counts.Denials++
		u.call.times.answer.add(at - u.askedAt)
	}
	switch {
	case u.state == asking && u.sent == 1:
		u.rest(now)
	case u.waits():
		// Another sending of the request may fare better.
		u.release(now)
	}
}

func (u *user) send(m codec.Message, now time.Duration) {
	m.SSRC = u.SSRC
	data, err := m.Marshal()
	if err == nil {
		if m.Type != codec.FloorAck {
			u.call.journal.add(entry{at: now, user: u, sent: true, port: device.Floor, data: data})
		}
		err = u.call.server.DeliverFrom(u.ID, device.Floor, data)
	}
	u.call.lose(err)
}

// sendMedia sends one frame. Frames that a hold-up has missed are left out, not sent in a rush.
func (u *user) sendMedia(now time.Duration) {
	const samples = 320
	c := u.call
	u.rtp.Sequence, u.rtp.Timestamp, u.rtp.Marker = u.rtp.Sequence+1, u.rtp.Timestamp+samples, u.sent == 0
	data := origin{call: c.number, user: u.index, turn: u.turn, permitted: u.state == talking}.stamp(u.rtp.Marshal(), c.mark)
	if u.sent == 0 {
		c.journal.add(entry{at: now, user: u, sent: true, port: device.Media, data: data})
	}
	if u.state == talking {
		c.counts.MediaSent++
	}
	u.sent, u.lastMedia = u.sent+1, now
	u.due += (now-u.due)/frameTime*frameTime + frameTime
	c.lose(c.server.DeliverFrom(u.ID, device.Media, data))
}
