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

// readings are what the device's packets showed of its values. The talk limit is under talkLimit.
type readings struct {
	timers   map[string]time.Duration
	counters map[string]int
	// roundTrip is from a peer's request to the device's answer.
	roundTrip time.Duration
}

const talkLimit = "T206+T207"

// experiment measures a timer, and its counter.
type experiment struct {
	name string
	run  func(*readings) error
}

func (e *examination) experiments() []experiment {
	if e.info.Config.Mode == device.OnNetwork {
		return []experiment{{"T101", func(r *readings) error { return e.timeRequests(r, "101") }}}
	}
	all := []experiment{
		{"T201", func(r *readings) error { return e.timeRequests(r, "201") }},
		{"T205", e.timeGrants},
		{talkLimit, e.timeTalk},
	}
	if e.info.Config.Queueing {
		all = append(all, experiment{"T203", e.timeMedia}, experiment{"T204", e.timePositions}, experiment{"T233", e.timeHandOver})
	}
	return all
}

func (e *examination) stated(name string) (length time.Duration) {
	for part := range strings.SplitSeq(name, "+") {
		length += e.info.Config.Timers[part]
	}
	return length
}

// patience is how long to wait for a timer that may be much longer than the profile says.
func (e *examination) patience(name string) time.Duration { return 2*e.stated(name) + time.Second }

func (e *examination) measure() Outcome {
	r := &readings{timers: map[string]time.Duration{}, counters: map[string]int{}}
	var notes, changes []string
	for _, x := range e.experiments() {
		name := x.name
		if e.info.RealTime() && e.stated(name) > e.maxWait {
			notes = append(notes, name+" is not measured: it is longer than --max-wait")
			continue
		}
		err := x.run(r)
		// One reading may be off because this machine was busy.
		for try := 0; try < 2 && !errors.Is(err, device.ErrUnsupported) && (err != nil || !e.fits(name, r.timers[name])); try++ {
			err = x.run(r)
		}
		switch {
		case e.ctx.Err() != nil:
			return Unknown
		case errors.Is(err, device.ErrUnsupported):
			notes = append(notes, name+" is not measured: "+err.Error())
		case err != nil:
			changes = append(changes, fmt.Sprintf("%s was not seen to expire, and may be much longer than the profile's %v: %v.", name, e.stated(name), err))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.timers)) {
		got := r.timers[name].Round(time.Millisecond)
		notes = append(notes, fmt.Sprintf("%s: measured %v, profile %v", name, got, e.stated(name)))
		if !e.fits(name, got) {
			changes = append(changes, fmt.Sprintf(`Set %s to about %v under "timers", not %v.`, name, got, e.stated(name)))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(r.counters)) {
		got, stated := r.counters[name], e.info.Config.Counters[name]
		notes = append(notes, fmt.Sprintf("%s: measured %d, profile %d", name, got, stated))
		if got != stated {
			changes = append(changes, fmt.Sprintf(`Set %s to %d under "counters", not %d.`, name, got, stated))
		}
	}
	outcome := Well
	switch {
	case len(changes) > 0:
		e.say("FAIL", timersFit.String()+": wrong timer")
		changes, outcome = append(changes, "If the profile has the values that the device is set to, the device is at fault, and a run will show where."), Ill
	case len(r.timers) == 0:
		e.say("?", timersFit.String())
	default:
		e.say("ok", timersFit.String())
	}
	for _, line := range slices.Concat(notes, changes) {
		e.say("", line)
	}
	e.adviseTolerance(r.roundTrip)
	return outcome
}

func (e *examination) fits(name string, got time.Duration) bool {
	return (got - e.stated(name)).Abs() <= e.info.Tolerance
}

func (e *examination) adviseTolerance(roundTrip time.Duration) {
	tolerance, shortest := e.info.Tolerance, max(e.stated("T201"), e.stated("T101"))
	if roundTrip > 0 && e.info.RealTime() {
		e.say("", fmt.Sprintf("round trip: %v, tolerance %v", roundTrip.Round(100*time.Microsecond), tolerance))
	}
	if roundTrip > tolerance*3/4 {
		e.say("note", fmt.Sprintf(`Raise "tolerance" to %v, or answers that are in time may be judged late.`, (2*roundTrip).Round(time.Millisecond)))
	} else if !e.info.Can.Configure && 4*tolerance > shortest {
		e.say("note", fmt.Sprintf(`With "tolerance" above %v, a pending request leaves the peers no time, and its scenarios are not_observable.`, shortest/4))
	}
}

// repeats reads a timer and its counter from a message that is sent again and again.
func (e *examination) repeats(r *readings, t codec.Type, number string) error {
	sent, err := e.expect(t, mostRepeats, e.patience("T"+number))
	if err != nil || len(sent) == 0 {
		return cmp.Or(err, fmt.Errorf("no %v came", t))
	}
	last := sent[len(sent)-1]
	if r.counters["C"+number] = len(sent); len(sent) > 1 {
		r.timers["T"+number] = (last.at - sent[0].at) / time.Duration(len(sent)-1)
	}
	return nil
}

func (e *examination) press() error {
	if err := e.join(device.Group); err != nil {
		return err
	}
	return e.act(device.Press)
}

func (e *examination) timeRequests(r *readings, number string) error {
	err := e.press()
	if err == nil {
		err = e.repeats(r, codec.FloorRequest, number)
	}
	return err
}

// takeFloor returns when the device took it.
func (e *examination) takeFloor() (time.Duration, error) {
	if err := e.press(); err != nil {
		return 0, err
	}
	taken, err := e.one(codec.FloorTaken, time.Duration(e.info.Config.Counters["C201"])*e.patience("T201"))
	return taken.at, err
}

func (e *examination) timeGrants(r *readings) error {
	_, err := e.takeFloor()
	if errors.Is(err, device.ErrUnsupported) {
		// With no PTT, a device still grants the floor in a private call.
		if err = e.join(device.Private); err == nil {
			_, err = e.talk()
			err = cmp.Or(err, e.tell(codec.FloorRelease, alice, peerID(alice)), e.pause(e.info.Tolerance))
		}
	}
	if err != nil {
		return err
	}
	asked := e.dev.Now()
	if err := e.ask(alice, math.MaxUint8); err != nil {
		return err
	}
	first, err := e.one(codec.FloorGranted, time.Second)
	if err != nil {
		return err
	}
	r.roundTrip, e.inbox = first.at-asked, slices.Insert(e.inbox, 0, first)
	return e.repeats(r, codec.FloorGranted, "205")
}

func (e *examination) timeTalk(r *readings) error {
	if !e.info.Can.Media {
		return fmt.Errorf("%w: the device does not send steady media", device.ErrUnsupported)
	}
	taken, err := e.takeFloor()
	if err != nil {
		return err
	}
	release, err := e.one(codec.FloorRelease, e.patience(talkLimit))
	if err == nil {
		r.timers[talkLimit] = release.at - taken
	}
	return err
}

// queue has Alice talk and queue the device's request.
func (e *examination) queue() error {
	if err := e.press(); err != nil {
		return err
	}
	if _, err := e.one(codec.FloorRequest, time.Second); err != nil {
		return err
	}
	return cmp.Or(e.tell(codec.FloorQueuePositionInfo, alice, codec.TextField(codec.UserID, e.userID),
		codec.TextField(codec.QueuedUserID, e.userID), codec.OctetsField(codec.QueueInfo, 1, 0)), e.pause(e.info.Tolerance))
}

func (e *examination) timeMedia(r *readings) error {
	if err := e.queue(); err != nil {
		return err
	}
	talked, err := e.talk()
	if e.inbox = nil; err != nil {
		return err
	}
	request, err := e.one(codec.FloorRequest, e.patience("T203"))
	if err == nil {
		r.timers["T203"] = request.at - talked - r.roundTrip
	}
	return err
}

func (e *examination) timePositions(r *readings) error {
	err := e.queue()
	if err == nil {
		err = e.act(device.QueuePosition)
	}
	if err == nil {
		err = e.repeats(r, codec.FloorQueuePositionRequest, "204")
	}
	return err
}

// timeHandOver has two users queue. The first never takes the floor, so after T233 the second is granted it.
func (e *examination) timeHandOver(r *readings) error {
	if e.info.Config.QueueSize < 2 {
		return fmt.Errorf("%w: it takes a queue of two", device.ErrUnsupported)
	}
	if _, err := e.takeFloor(); err != nil {
		return err
	}
	if err := cmp.Or(e.ask(alice, 0), e.ask(bob, 0), e.pause(2*e.info.Tolerance), e.act(device.Release)); err != nil {
		return err
	}
	var last heard
	for range mostRepeats {
		grant, err := e.one(codec.FloorGranted, e.patience("T233")+e.patience("T205"))
		if err != nil {
			return err
		}
		if id, _ := grant.Text(codec.UserID); id == string(peerID(bob).Value) {
			r.timers["T233"] = grant.at - last.at - cmp.Or(r.timers["T205"], e.stated("T205"))
			return nil
		}
		last = grant
	}
	return errors.New("the first grant was repeated without end")
}
