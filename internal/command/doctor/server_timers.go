package doctor

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// idleLag is the longest that a server may hold Floor Idle back after a release.
const idleLag = time.Second

func (s *session) serverMeasurements() []measurement {
	all := []measurement{
		{name: "T1", run: s.timeSilence}, {name: "T2", run: s.timeLongBurst}, {name: "T3", after: "T2", run: s.timeGrace},
		{name: "T7", run: s.timeIdles}, {name: "T8", run: s.timeRevokes},
	}
	if s.info.Can.Notifications {
		all = append(all, measurement{name: "T4", run: s.timeInactivity})
	}
	if !slices.Contains(s.info.Lacks, device.Queueing) && s.info.Config.QueueSize > 0 {
		all = append(all, measurement{name: "T20", run: s.timeQueuedGrants})
	}
	return all
}

// aliceSpeaks gives Alice the floor of a new call. It returns when she sent her first media.
func (s *session) aliceSpeaks(goesOn bool) (time.Duration, error) {
	if err := s.callGroup(); err != nil {
		return 0, err
	}
	g := s.group
	s.watch(g.alice)
	if err := g.send(g.alice, codec.FloorRequest); err != nil {
		return 0, err
	}
	if _, err := s.one(codec.FloorGranted, answerWait); err != nil {
		return 0, err
	}
	g.alice.talking = goesOn
	return g.speak(g.alice)
}

// aliceReleases leaves her last media time to arrive first, and watches Bob.
func (s *session) aliceReleases() error {
	g := s.group
	g.alice.talking = false
	err := s.pause(s.info.Tolerance)
	s.watch(g.bob)
	return cmp.Or(err, g.send(g.alice, codec.FloorRelease))
}

// timeUntil measures a timer from start to the next message of a type to p.
func (s *session) timeUntil(timer string, start time.Duration, p *participant, t codec.Type) (time.Duration, error) {
	s.watch(p)
	m, err := s.one(t, s.waitLimit(timer))
	if err == nil {
		s.timers[timer] = m.at - start
	}
	return m.at, err
}

func (s *session) timeSilence() error {
	spoke, err := s.aliceSpeaks(false)
	if err == nil {
		_, err = s.timeUntil("T1", spoke+s.roundTrip, s.group.bob, codec.FloorIdle)
	}
	return err
}

// talkTooLong returns when Alice was revoked.
func (s *session) talkTooLong() (time.Duration, error) {
	spoke, err := s.aliceSpeaks(true)
	if err != nil {
		return 0, err
	}
	return s.timeUntil("T2", spoke+s.roundTrip, s.group.alice, codec.FloorRevoke)
}

func (s *session) timeLongBurst() error {
	_, err := s.talkTooLong()
	return err
}

func (s *session) timeGrace() error {
	revoked, err := s.talkTooLong()
	if err != nil {
		return err
	}
	bob := s.group.bob
	idle := func(m received) bool { return m.Type == codec.FloorIdle && m.at >= revoked-s.info.Tolerance }
	// With no grace at all, Floor Idle has come already.
	came, err := s.await(s.waitLimit("T3"), func() bool { return slices.ContainsFunc(bob.got, idle) })
	if !came {
		return cmp.Or(err, errors.New("no Floor Idle followed the revoke"))
	}
	s.timers["T3"] = max(bob.got[slices.IndexFunc(bob.got, idle)].at-revoked, 0)
	return err
}

// freeFloor returns the first Floor Idle after a turn of Alice's.
func (s *session) freeFloor() (received, error) {
	if _, err := s.aliceSpeaks(false); err != nil {
		return received{}, err
	}
	if err := s.aliceReleases(); err != nil {
		return received{}, err
	}
	return s.one(codec.FloorIdle, idleLag+answerWait)
}

func (s *session) timeIdles() error {
	first, err := s.freeFloor()
	if err != nil {
		return err
	}
	s.inbox = slices.Insert(s.inbox, 0, first)
	return s.repeats(codec.FloorIdle, "7")
}

func (s *session) timeInactivity() error {
	idle, err := s.freeFloor()
	if err != nil {
		return err
	}
	g := s.group
	g.inactive = nil
	told, err := s.await(s.waitLimit("T4"), func() bool { return len(g.inactive) > 0 })
	if !told {
		return cmp.Or(err, errors.New(`the adapter did not notify "inactivity"`))
	}
	s.timers["T4"] = g.inactive[0] - idle.at
	return err
}

// timeRevokes has Bob talk over Alice.
func (s *session) timeRevokes() error {
	if _, err := s.aliceSpeaks(true); err != nil {
		return err
	}
	bob := s.group.bob
	s.watch(bob)
	bob.talking = true
	first, err := s.one(codec.FloorRevoke, answerWait)
	if err != nil {
		return err
	}
	second, err := s.one(codec.FloorRevoke, s.waitLimit("T8"))
	if err == nil {
		s.timers["T8"] = second.at - first.at
	}
	return err
}

// timeQueuedGrants has Bob get the floor from the queue, and stay silent.
func (s *session) timeQueuedGrants() error {
	if _, err := s.aliceSpeaks(true); err != nil {
		return err
	}
	g := s.group
	s.watch(g.bob)
	if err := g.send(g.bob, codec.FloorRequest); err != nil {
		return err
	}
	if _, err := s.one(codec.FloorQueuePositionInfo, answerWait); err != nil {
		return err
	}
	if err := s.aliceReleases(); err != nil {
		return err
	}
	first, err := s.one(codec.FloorGranted, idleLag+answerWait)
	if err != nil {
		return err
	}
	s.inbox = slices.Insert(s.inbox, 0, first)
	err = s.repeats(codec.FloorGranted, "20")
	// T1 may have ended the turn before the last repeat.
	if time.Duration(s.counters["C20"])*cmp.Or(s.timers["T20"], s.stated("T20"))+s.info.Tolerance >= cmp.Or(s.timers["T1"], s.stated("T1")) {
		delete(s.counters, "C20")
	}
	return err
}
