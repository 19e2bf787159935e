package doctor

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// mostRepeats is more than any counter allows.
const mostRepeats = math.MaxUint8 + 1

const talkLimit = "T206+T207"

// measurement measures a timer, and its counter.
type measurement struct {
	name string
	// after is a timer that has to expire first, if any.
	after string
	run   func() error
}

func (s *session) measurements() []measurement {
	if s.group != nil {
		return s.serverMeasurements()
	}
	if s.info.Config.Mode == device.OnNetwork {
		return []measurement{{name: "T101", run: func() error { return s.timeRequests("101") }}}
	}
	all := []measurement{
		{name: "T201", run: func() error { return s.timeRequests("201") }},
		{name: "T205", run: s.timeGrants},
		{name: talkLimit, run: s.timeTalk},
	}
	if s.info.Config.Queueing {
		all = append(all, measurement{name: "T203", run: s.timeMedia}, measurement{name: "T204", run: s.timePositions}, measurement{name: "T233", run: s.timeHandOver})
	}
	return all
}

func (s *session) stated(name string) (length time.Duration) {
	for part := range strings.SplitSeq(name, "+") {
		length += s.info.Config.Timers[part]
	}
	return length
}

// waitLimit is how long to wait for a timer that may be much longer than the profile says.
func (s *session) waitLimit(name string) time.Duration { return 2*s.stated(name) + time.Second }

func (s *session) measure() Outcome {
	s.timers, s.counters = map[string]time.Duration{}, map[string]int{}
	var notes, changes []string
	for _, x := range s.measurements() {
		name := x.name
		if s.info.RealTime() && s.stated(name) > s.maxWait {
			notes = append(notes, name+" is not measured: it is longer than --max-wait")
			continue
		}
		if s.info.RealTime() && s.stated(x.after) > s.maxWait {
			notes = append(notes, name+" is not measured: it follows "+x.after+", which is longer than --max-wait")
			continue
		}
		err := x.run()
		// One reading may be off because this machine was busy.
		for try := 0; try < 2 && !errors.Is(err, device.ErrUnsupported) && (err != nil || !s.fits(name, s.timers[name])); try++ {
			err = x.run()
		}
		switch {
		case s.ctx.Err() != nil:
			return Unknown
		case errors.Is(err, device.ErrUnsupported):
			notes = append(notes, name+" is not measured: "+err.Error())
		case err != nil:
			changes = append(changes, fmt.Sprintf("%s was not seen to expire, and may be much longer than the profile's %v: %v.", name, s.stated(name), err))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.timers)) {
		got := s.timers[name].Round(time.Millisecond)
		notes = append(notes, fmt.Sprintf("%s: measured %v, profile %v", name, got, s.stated(name)))
		if !s.fits(name, got) {
			changes = append(changes, fmt.Sprintf(`Set %s to about %v under "timers", not %v.`, name, got, s.stated(name)))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.counters)) {
		got, stated := s.counters[name], s.info.Config.Counters[name]
		notes = append(notes, fmt.Sprintf("%s: measured %d, profile %d", name, got, stated))
		// Whether the last expiry of T7 or T20 still sends can be read both ways.
		if got != stated && (s.group == nil || got != stated-1) {
			changes = append(changes, fmt.Sprintf(`Set %s to %d under "counters", not %d.`, name, got, stated))
		}
	}
	outcome := Passed
	switch {
	case len(changes) > 0:
		s.say("FAIL", timersFit.String()+": wrong timer")
		changes, outcome = append(changes, "If the profile has the values that the device is set to, the device is at fault, and a run will show where."), Failed
	case len(s.timers) == 0:
		s.say("?", timersFit.String())
	default:
		s.say("ok", timersFit.String())
	}
	for _, line := range slices.Concat(notes, changes) {
		s.say("", line)
	}
	s.adviseTolerance(s.roundTrip)
	return outcome
}

func (s *session) fits(name string, got time.Duration) bool {
	return (got - s.stated(name)).Abs() <= s.info.Tolerance
}

func (s *session) adviseTolerance(roundTrip time.Duration) {
	tolerance, shortest := s.info.Tolerance, max(s.stated("T201"), s.stated("T101"))
	if roundTrip > 0 && s.info.RealTime() {
		s.say("", fmt.Sprintf("round trip: %v, tolerance %v", roundTrip.Round(100*time.Microsecond), tolerance))
	}
	if roundTrip > tolerance*3/4 {
		s.say("note", fmt.Sprintf(`Raise "tolerance" to %v, or answers that are in time may be judged late.`, (2*roundTrip).Round(time.Millisecond)))
	} else if !s.info.Can.Configure && s.group == nil && 4*tolerance > shortest {
		s.say("note", fmt.Sprintf(`With "tolerance" above %v, a pending request leaves the peers no time, and its scenarios are not_observable.`, shortest/4))
	}
}

// repeats reads a timer and its counter from a message that is sent again and again.
func (s *session) repeats(t codec.Type, number string) error {
	sent, err := s.expect(t, mostRepeats, s.waitLimit("T"+number))
	if err != nil || len(sent) == 0 {
		return cmp.Or(err, fmt.Errorf("no %v came", t))
	}
	last := sent[len(sent)-1]
	if s.counters["C"+number] = len(sent); len(sent) > 1 {
		s.timers["T"+number] = (last.at - sent[0].at) / time.Duration(len(sent)-1)
	}
	return nil
}

func (s *session) press() error {
	if err := s.join(device.Group); err != nil {
		return err
	}
	return s.act(device.Press)
}

func (s *session) timeRequests(number string) error {
	if err := s.press(); err != nil {
		return err
	}
	return s.repeats(codec.FloorRequest, number)
}

// takeFloor returns when the device took it.
func (s *session) takeFloor() (time.Duration, error) {
	if err := s.press(); err != nil {
		return 0, err
	}
	taken, err := s.one(codec.FloorTaken, time.Duration(s.info.Config.Counters["C201"])*s.waitLimit("T201"))
	return taken.at, err
}

func (s *session) timeGrants() error {
	_, err := s.takeFloor()
	if errors.Is(err, device.ErrUnsupported) {
		// With no PTT, a device still grants the floor in a private call.
		if err = s.join(device.Private); err == nil {
			_, err = s.talk()
			err = cmp.Or(err, s.send(codec.FloorRelease, alice, peerID(alice)), s.pause(s.info.Tolerance))
		}
	}
	if err != nil {
		return err
	}
	asked := s.dev.Now()
	if err := s.requestFloor(alice, math.MaxUint8); err != nil {
		return err
	}
	first, err := s.one(codec.FloorGranted, time.Second)
	if err != nil {
		return err
	}
	s.roundTrip, s.inbox = first.at-asked, slices.Insert(s.inbox, 0, first)
	return s.repeats(codec.FloorGranted, "205")
}

func (s *session) timeTalk() error {
	if !s.info.Can.Media {
		return fmt.Errorf("%w: the device does not send steady media", device.ErrUnsupported)
	}
	taken, err := s.takeFloor()
	if err != nil {
		return err
	}
	release, err := s.one(codec.FloorRelease, s.waitLimit(talkLimit))
	if err == nil {
		s.timers[talkLimit] = release.at - taken
	}
	return err
}

// queue has Alice talk and queue the device's request.
func (s *session) queue() error {
	if err := s.press(); err != nil {
		return err
	}
	if _, err := s.one(codec.FloorRequest, time.Second); err != nil {
		return err
	}
	return cmp.Or(s.send(codec.FloorQueuePositionInfo, alice, codec.TextField(codec.UserID, s.userID),
		codec.TextField(codec.QueuedUserID, s.userID), codec.OctetsField(codec.QueueInfo, 1, 0)), s.pause(s.info.Tolerance))
}

func (s *session) timeMedia() error {
	if err := s.queue(); err != nil {
		return err
	}
	talked, err := s.talk()
	if s.inbox = nil; err != nil {
		return err
	}
	request, err := s.one(codec.FloorRequest, s.waitLimit("T203"))
	if err == nil {
		s.timers["T203"] = request.at - talked - s.roundTrip
	}
	return err
}

func (s *session) timePositions() error {
	if err := s.queue(); err != nil {
		return err
	}
	if err := s.act(device.QueuePosition); err != nil {
		return err
	}
	return s.repeats(codec.FloorQueuePositionRequest, "204")
}

// timeHandOver has two users queue. The first never takes the floor, so after T233 the second is granted it.
func (s *session) timeHandOver() error {
	if s.info.Config.QueueSize < 2 {
		return fmt.Errorf("%w: it takes a queue of two", device.ErrUnsupported)
	}
	if _, err := s.takeFloor(); err != nil {
		return err
	}
	if err := cmp.Or(s.requestFloor(alice, 0), s.requestFloor(bob, 0), s.pause(2*s.info.Tolerance), s.act(device.Release)); err != nil {
		return err
	}
	var last received
	for range mostRepeats {
		grant, err := s.one(codec.FloorGranted, s.waitLimit("T233")+s.waitLimit("T205"))
		if err != nil {
			return err
		}
		if id, _ := grant.Text(codec.UserID); id == string(peerID(bob).Value) {
			s.timers["T233"] = grant.at - last.at - cmp.Or(s.timers["T205"], s.stated("T205"))
			return nil
		}
		last = grant
	}
	return errors.New("the first grant was repeated without end")
}
