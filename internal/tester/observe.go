package tester

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// Window is when something happens in the device: from Lo to Hi, and At if it is exact.
type Window struct{ Lo, At, Hi time.Duration }

// Instant is a window of no width.
func Instant(at time.Duration) Window { return Window{at, at, at} }

// After is when a timer expires that was started within w.
func (w Window) After(length, tolerance time.Duration) Window {
	return Window{w.Lo + length - tolerance, w.At + length, w.Hi + length + tolerance}
}

// Holds reports whether a time is within the window.
func (w Window) Holds(at time.Duration) bool { return w.Lo <= at && at <= w.Hi }

// MS words a time.
func MS(d time.Duration) string {
	return strconv.FormatFloat(float64(d.Round(100*time.Microsecond))/float64(time.Millisecond), 'f', -1, 64) + " ms"
}

// Observations is what has come from the device, but for its messages.
type Observations struct {
	// Alive is set once the device has sent something of the protocol's.
	Alive bool
	// Indications holds what it has told its user since the last input.
	Indications []device.Event
	Renders     bool
	// acted is the word of slow control that it has done the last act.
	acted        *device.Event
	codingErrors []CodingError
	// held are the requirements on SDP that were seen to hold.
	held []string
	// HeaderSSRC, unless it is 0, is what SDP has asked for in the messages to the device.
	HeaderSSRC uint32
}

// CodingError is a fault in the form of something that the device sent.
type CodingError struct {
	Requirement, Reason string
	// Expected is empty for a well-formed message.
	Expected string
	// Fatal means that no message could be read.
	Fatal bool
	At    time.Duration
}

// Miscoded keeps a coding error, if it is the first against its requirement.
func (x *Execution) Miscoded(e CodingError) {
	if !x.miscodes(e.Requirement) {
		x.codingErrors = append(x.codingErrors, e)
	}
}

func (x *Execution) miscodes(requirement string) bool {
	return slices.ContainsFunc(x.codingErrors, func(e CodingError) bool { return e.Requirement == requirement })
}

// listen lets time pass up to until, or in real time up to the next event.
func (x *Execution) listen(until time.Duration) {
	wait := until - x.Now()
	if limit := x.tester.options.MaxWait; limit > 0 && wait > limit {
		x.CannotSee(fmt.Sprintf("not judged: it waits %v, which is more than --max-wait", wait.Round(time.Second)))
	}
	if why := x.player.CannotWait(wait); why != "" {
		x.CannotSee(why)
	}
	if x.Abort != nil {
		return
	}
	events, err := x.tester.Device.Wait(until)
	for i := range events {
		x.observe(&events[i])
	}
	x.Now()
	x.survives(err)
}

func (x *Execution) observe(e *device.Event) {
	switch e.Kind {
	case device.Packet:
		x.player.Receive(e)
	case device.Notify:
		x.Indications = append(x.Indications, *e)
		x.Record(Record{At: e.At, Kind: NotifyRecord, From: "device", Label: e.What}, nil)
	case device.Render:
		x.Renders = e.On
		x.Record(Record{At: e.At, Kind: NotifyRecord, From: "device", Label: map[bool]string{true: "render on", false: "render off"}[e.On]}, nil)
	case device.Acted:
		x.acted = new(*e)
	case device.Remark:
		x.Record(Record{At: e.At, Kind: NoteRecord, Label: e.What}, nil)
	default:
		x.observeSignalling(e)
	}
}

// WaitUntil lets time pass.
func (x *Execution) WaitUntil(until time.Duration) {
	for x.listen(until); x.Abort == nil && x.Now() < until; {
		x.listen(until)
	}
}

// Settle waits until the device has had its time to act on the last input.
func (x *Execution) Settle() {
	if x.Begun {
		x.WaitUntil(x.BusyUntil)
	}
}

// Indicated waits for the end of a window, and reports whether the user has been told something since its start.
func (x *Execution) Indicated(what string, w Window) bool {
	x.WaitUntil(w.Hi)
	return slices.ContainsFunc(x.Indications, func(e device.Event) bool { return e.What == what && e.At >= w.Lo })
}

// IndicatedSoFar words the Indications.
func (x *Execution) IndicatedSoFar() string {
	var list []string
	for _, e := range x.Indications {
		list = append(list, e.What+" at "+MS(e.At))
	}
	return cmp.Or(strings.Join(list, ", "), "no notification")
}
