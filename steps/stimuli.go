package steps

import (
	"math"
	"regexp"
	"time"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// longestWait is the most milliseconds that one step may let pass: an hour.
const longestWait = 3_600_000

var firstChoice = regexp.MustCompile(`\(([^|]*)\|[^)]*\)`)

func always(do action) func(*args) action { return func(*args) action { return do } }

// reading binds a phrase with one value.
func reading[T bench.Party | []bench.Party | codec.Type | device.Indicator | string | int](read func(*args) T, do func(*bench.Play, T)) func(*args) action {
	return func(a *args) action {
		value := read(a)
		return func(p *bench.Play) { do(p, value) }
	}
}

func about(do func(*bench.Play, bench.Party)) func(*args) action { return reading((*args).party, do) }

func timed(do func(*bench.Play, string)) func(*args) action { return reading((*args).timer, do) }

func numbered(limit int, do func(*bench.Play, int)) func(*args) action {
	return reading(func(a *args) int { return a.number(limit) }, do)
}

func sendsRTP(style bench.Style) func(*args) action {
	return about(func(p *bench.Play, who bench.Party) { p.SendRTP(who, style) })
}

func acts(op device.Op) func(*args) action { return always(func(p *bench.Play) { p.Act(op) }) }

func sends(style bench.Style) func(*args) action {
	return func(a *args) action {
		m := bench.Message{From: a.party(), Type: a.messageType(), For: a.party(), Style: style}
		a.options(&m)
		return func(p *bench.Play) { p.Send(m) }
	}
}

func stimulusPhrases() []Phrase {
	type play = *bench.Play
	phrase := func(form, example string, bind func(*args) action) Phrase {
		return Phrase{Form: form, Example: example, bind: bind}
	}
	plain := func(form string, do action) Phrase { return phrase(form, form, always(do)) }
	onLater := func(form string, do action) Phrase {
		return phrase(form, firstChoice.ReplaceAllString(form, "$1"), later(always(do)))
	}
	return []Phrase{
		phrase("the call type is {call}", "the call type is private", func(a *args) action {
			kind, indicator := a.call()
			return func(p play) { p.CallIs(kind, indicator) }
		}),
		plain("queueing is on", func(p play) { p.QueueingIs(true) }),
		plain("queueing is off", func(p play) { p.QueueingIs(false) }),
		plain("the device has the second set of values", play.UseSecondSet),
		phrase("the limit of {counter} is at least {n}", "the limit of C201 is at least 2", func(a *args) action {
			counter, least := a.timer(), a.octet()
			return func(p play) { p.NeedsLimit(counter, least) }
		}),
		phrase("the queue holds at least {n}", "the queue holds at least 2", numbered(math.MaxUint8, play.NeedsQueue)),
		phrase("the device's SSRC is between those of {peer} and {peer}", "the device's SSRC is between those of Alice and Bob", func(a *args) action {
			low, high := a.party(), a.party()
			return func(p play) { p.NeedsSSRCBetween(low, high) }
		}),

		plain("the floor is idle", play.FloorIsIdle),
		phrase("{peer} has the floor", "Alice has the floor", reading((*args).party, play.HasFloor)),
		phrase("the device has asked for the floor[ with priority {n}]", "the device has asked for the floor", reading((*args).octet, play.HasAsked)),
		phrase("the device has the floor[ with priority {n}]", "the device has the floor with priority 5", reading((*args).octet, play.DeviceHasFloor)),
		plain("the device is queued", play.DeviceIsQueued),
		phrase("{peer} has granted the floor to {party}[ with {options}]", "Alice has granted the floor to Bob", func(a *args) action {
			m := bench.Message{From: a.party(), Type: codec.FloorGranted, For: a.party()}
			a.options(&m)
			return func(p play) { p.Send(m) }
		}),
		phrase("{peer} is in the queue[ with priority {n}]", "Bob is in the queue", func(a *args) action {
			who, priority := a.party(), uint8(max(a.octet(), 0))
			return func(p play) { p.Enqueue(who, priority) }
		}),
		plain("the queue has been filled", func(p play) { p.FillQueue(0) }),
		plain("the queue has one place left", func(p play) { p.FillQueue(1) }),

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

		onLater("the device (originates|has originated) the call with a grant in the answer", func(p play) { p.CallWithGrant(true) }),
		onLater("the device (originates|has originated) the call with a grant in the answer and no audio SSRC", func(p play) { p.CallWithGrant(false) }),
		onLater("the device (initiates|has initiated) the call with an implicit request", play.Initiate),
		onLater("the device is reached by SIP", play.NeedsSIP),
		onLater("the call (is|has been) established", play.Establish),
		phrase("the call (is|has been) upgraded to {call}", "the call is upgraded to emergency", later(reading((*args).upgrade, play.Upgrade))),
		onLater("the device has asked for the floor with the lowest priority that pre-empts", func(p play) { p.HasAskedAtThreshold(true) }),
		onLater("the device has asked for the floor with the highest priority that does not pre-empt", func(p play) { p.HasAskedAtThreshold(false) }),
		phrase("the user (asks|has asked) to cancel the queued requests[ of {peers}]", "the user asks to cancel the queued requests of Bob then Carol",
			later(reading((*args).peers, play.CancelOthers))),
		onLater("the user (stops|has stopped) unicast media", func(p play) { p.ControlFlow(false) }),
		onLater("the user (resumes|has resumed) unicast media", func(p play) { p.ControlFlow(true) }),

		phrase("{sender} (sends|has sent) {message}[ for {party}][ with {options}]", "Alice sends Floor Granted for the device with the B bit", sends(0)),
		phrase("{sender} (sends|has sent) badly formatted {message}[ for {party}][ with {options}]", "Alice sends badly formatted Floor Taken", sends(bench.BadlyFormatted)),
		phrase("{peer} (sends|has sent) RTP", "Alice sends RTP", sendsRTP(0)),
		phrase("{peer} (sends|has sent) badly formatted RTP", "Alice sends badly formatted RTP", sendsRTP(bench.BadlyFormatted)),
		phrase("the device's own {message} comes back", "the device's own Floor Request comes back",
			reading((*args).messageType, func(p play, t codec.Type) { p.Send(bench.Message{From: bench.Device, Type: t}) })),
		plain("the device's own RTP comes back", func(p play) { p.SendRTP(bench.Device, 0) }),

		phrase("some time (passes|has passed)", "some time has passed", always(play.SomeTimePasses)),
		phrase("{n} ms (pass|have passed)", "100 ms pass", numbered(longestWait, func(p play, ms int) { p.TimePasses(time.Duration(ms) * time.Millisecond) })),
		phrase("[timer ]{timer} (expires|has expired)", "T201 expires", timed(play.Expires)),
		phrase("[timer ]{timer} is about to expire", "T203 is about to expire", timed(play.AboutToExpire)),
		phrase("[timer ]{timer} (runs|has run) out", "T205 has run out", timed(play.RunsOut)),
		phrase("[counter ]{counter} (reaches|has reached) its limit", "C201 has reached its limit", timed(play.ReachesLimit)),
	}
}
