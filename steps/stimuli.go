package steps

import (
	"math"
	"time"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// longestWait is the most milliseconds that one step may let pass: an hour.
const longestWait = 3_600_000

func always(do action) func(*args) action { return func(*args) action { return do } }

func acts(op device.Op) func(*args) action { return always(func(p *bench.Play) { p.Act(op) }) }

func timed(do func(*bench.Play, string)) func(*args) action {
	return func(a *args) action {
		name := a.timer()
		return func(p *bench.Play) { do(p, name) }
	}
}

func sends(style bench.Style) func(*args) action {
	return func(a *args) action {
		m := bench.Message{From: a.party(), Type: a.messageType(), For: a.party(), Style: style}
		a.options(&m)
		return func(p *bench.Play) { p.Send(m) }
	}
}

func sendsRTP(style bench.Style) func(*args) action {
	return func(a *args) action {
		who := a.party()
		return func(p *bench.Play) { p.SendRTP(who, style) }
	}
}

func stimulusPhrases() []Phrase {
	type play = *bench.Play
	phrase := func(form, example string, bind func(*args) action) Phrase {
		return Phrase{Form: form, Example: example, bind: bind}
	}
	return []Phrase{
		phrase("the call type is {call}", "the call type is private", func(a *args) action {
			kind, indicator := a.call()
			return func(p play) { p.CallIs(kind, indicator) }
		}),
		phrase("queueing is on", "queueing is on", always(func(p play) { p.QueueingIs(true) })),
		phrase("queueing is off", "queueing is off", always(func(p play) { p.QueueingIs(false) })),
		phrase("the device has the second set of values", "the device has the second set of values", always(play.UseSecondSet)),
		phrase("the limit of {counter} is at least {n}", "the limit of C201 is at least 2", func(a *args) action {
			counter, least := a.timer(), a.octet()
			return func(p play) { p.NeedsLimit(counter, least) }
		}),
		phrase("the queue holds at least {n}", "the queue holds at least 2", numbered(math.MaxUint8, play.NeedsQueue)),
		phrase("the device's SSRC is between those of {peer} and {peer}", "the device's SSRC is between those of Alice and Bob", func(a *args) action {
			low, high := a.party(), a.party()
			return func(p play) { p.NeedsSSRCBetween(low, high) }
		}),

		phrase("the floor is idle", "the floor is idle", always(play.FloorIsIdle)),
		phrase("{peer} has the floor", "Alice has the floor", func(a *args) action {
			who := a.party()
			return func(p play) { p.HasFloor(who) }
		}),
		phrase("the device has asked for the floor[ with priority {n}]", "the device has asked for the floor", func(a *args) action {
			priority := a.octet()
			return func(p play) { p.HasAsked(priority) }
		}),
		phrase("the device has the floor[ with priority {n}]", "the device has the floor with priority 5", func(a *args) action {
			priority := a.octet()
			return func(p play) { p.DeviceHasFloor(priority) }
		}),
		phrase("the device is queued", "the device is queued", always(play.DeviceIsQueued)),
		phrase("{peer} has granted the floor to {party}[ with {options}]", "Alice has granted the floor to Bob", func(a *args) action {
			m := bench.Message{From: a.party(), Type: codec.FloorGranted, For: a.party()}
			a.options(&m)
			return func(p play) { p.Send(m) }
		}),
		phrase("{peer} is in the queue[ with priority {n}]", "Bob is in the queue", func(a *args) action {
			who, priority := a.party(), uint8(max(a.octet(), 0))
			return func(p play) { p.Enqueue(who, priority) }
		}),
		phrase("the queue has been filled", "the queue has been filled", always(func(p play) { p.FillQueue(0) })),
		phrase("the queue has one place left", "the queue has one place left", always(func(p play) { p.FillQueue(1) })),

		phrase("the device (originates|has originated) the call", "the device originates the call", always(func(p play) { p.Call(true, false) })),
		phrase("the device (originates|has originated) the call with an implicit request", "the device originates the call with an implicit request",
			always(func(p play) { p.Call(true, true) })),
		phrase("the device (joins|has joined) the call", "the device joins the call", always(func(p play) { p.Call(false, false) })),
		phrase("the call (is|has been) released", "the call is released", acts(device.Hangup)),
		phrase("the user (presses|has pressed) PTT[ with priority {n}]", "the user presses PTT", func(a *args) action {
			if priority := a.octet(); priority >= 0 {
				return func(p play) { p.Press(uint8(priority)) }
			}
			return acts(device.Press)(a)
		}),
		phrase("the user (presses|has pressed) PTT with too high a priority", "the user presses PTT with too high a priority", always(play.PressAboveLimit)),
		phrase("the user (releases|has released) PTT", "the user releases PTT", acts(device.Release)),
		phrase("the user (withdraws|has withdrawn) the request", "the user withdraws the request", acts(device.Cancel)),
		phrase("the user (asks|has asked) for the queue position", "the user asks for the queue position", acts(device.QueuePosition)),

		phrase("{sender} (sends|has sent) {message}[ for {party}][ with {options}]", "Alice sends Floor Granted for the device with the B bit", sends(0)),
		phrase("{sender} (sends|has sent) badly formatted {message}[ for {party}][ with {options}]", "Alice sends badly formatted Floor Taken", sends(bench.BadlyFormatted)),
		phrase("{peer} (sends|has sent) RTP", "Alice sends RTP", sendsRTP(0)),
		phrase("{peer} (sends|has sent) badly formatted RTP", "Alice sends badly formatted RTP", sendsRTP(bench.BadlyFormatted)),
		phrase("the device's own {message} comes back", "the device's own Floor Request comes back", func(a *args) action {
			m := bench.Message{From: bench.Device, Type: a.messageType()}
			return func(p play) { p.Send(m) }
		}),
		phrase("the device's own RTP comes back", "the device's own RTP comes back", always(func(p play) { p.SendRTP(bench.Device, 0) })),

		phrase("some time (passes|has passed)", "some time has passed", always(play.SomeTimePasses)),
		phrase("{n} ms (pass|have passed)", "100 ms pass", func(a *args) action {
			d := time.Duration(a.number(longestWait)) * time.Millisecond
			return func(p play) { p.TimePasses(d) }
		}),
		phrase("[timer ]{timer} (expires|has expired)", "T201 expires", timed(play.Expires)),
		phrase("[timer ]{timer} is about to expire", "T203 is about to expire", timed(play.AboutToExpire)),
		phrase("[timer ]{timer} (runs|has run) out", "T205 has run out", timed(play.RunsOut)),
		phrase("[counter ]{counter} (reaches|has reached) its limit", "C201 has reached its limit", timed(play.ReachesLimit)),
	}
}
