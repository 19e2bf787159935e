package steps

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// scriptPhrases say a walk exactly: each input has its time, and each packet all its values.
func scriptPhrases() []Phrase { return slices.Concat(scriptInputs(), scriptClaims()) }

func scriptInputs() []Phrase {
	phrase := func(form, example string, bind func(*args) action) Phrase {
		return Phrase{Form: form, Example: example, bind: bind}
	}
	act := func(form string, read func(*args) device.Action) Phrase {
		example := strings.NewReplacer("to {call}", "to emergency", "{call}", "group", "[ with priority {n}]", "", "[ of {options}]", "", "[ of audio SSRC {options}]", "").Replace(form)
		return phrase("at {n} ms "+form, "at 2 ms "+example, func(a *args) action {
			at, act := a.instant(), read(a)
			return func(p *bench.Play) { p.Script().Act(at, act) }
		})
	}
	onLater := func(p Phrase) Phrase {
		p.bind = later(p.bind)
		return p
	}
	plain := func(op device.Op) func(*args) device.Action {
		return func(*args) device.Action { return device.Action{Op: op} }
	}
	call := func(originating, implicit bool) func(*args) device.Action {
		return func(a *args) device.Action {
			kind, indicator := a.call()
			return device.Action{Op: device.Call, Type: kind, Indicator: indicator, Originating: originating, ImplicitRequest: implicit}
		}
	}
	return []Phrase{
		phrase("the script allows a tolerance of {n} ms", "the script allows a tolerance of 2 ms", func(a *args) action {
			tolerance := a.instant()
			return func(p *bench.Play) { p.Script().Allows(tolerance) }
		}),
		phrase("the device is set to {options}", "the device is set to priority 100, queue size 2", func(a *args) action {
			var changes []func(*device.Config)
			for name, value := range a.namedValues() {
				changes = append(changes, a.setting(name, value))
			}
			return func(p *bench.Play) {
				for _, change := range changes {
					p.Script().Set(change)
				}
			}
		}),
		act("the device originates the {call} call", call(true, false)),
		act("the device originates the {call} call with an implicit request", call(true, true)),
		onLater(act("the device originates the {call} call with a grant in the answer[ of audio SSRC {options}]", func(a *args) device.Action {
			granted := call(true, true)(a)
			granted.Granted, granted.AudioSSRC = true, uint32(a.unsigned(cmp.Or(a.next(), "0"), 32))
			return granted
		})),
		onLater(act("the call is upgraded to {call}", func(a *args) device.Action { return device.Action{Op: device.Upgrade, Indicator: a.upgrade()} })),
		onLater(act("the user asks to cancel the queued requests[ of {options}]", func(a *args) device.Action {
			users := strings.Fields(a.next())
			for i, user := range users {
				users[i] = a.quoted(user)
			}
			return device.Action{Op: device.CancelOthers, Users: strings.Join(users, " ")}
		})),
		onLater(act("the user stops unicast media", plain(device.FlowControl))),
		onLater(act("the user resumes unicast media", func(*args) device.Action { return device.Action{Op: device.FlowControl, On: true} })),
		act("the device joins the {call} call", call(false, false)),
		act("the call is released", plain(device.Hangup)),
		act("the user presses PTT[ with priority {n}]", func(a *args) device.Action {
			priority := a.octet()
			return device.Action{Op: device.Press, Priority: uint8(max(priority, 0)), HasPriority: priority >= 0}
		}),
		act("the user releases PTT", plain(device.Release)),
		act("the user withdraws the request", plain(device.Cancel)),
		act("the user asks for the queue position", plain(device.QueuePosition)),
		phrase("at {n} ms {party} sends {message} with {options}",
			`at 2 ms Alice sends Floor Request with header 0x0A11CE00, User ID "sip:alice@example.org"`, func(a *args) action {
				at, from, data := a.instant(), a.party(), a.exactMessage(a.messageType())
				return func(p *bench.Play) { p.Script().Deliver(at, from, device.Floor, data) }
			}),
		phrase("at {n} ms {party} sends RTP with SSRC {options}", "at 2 ms Alice sends RTP with SSRC 0x0A11CE00", func(a *args) action {
			at, from, ssrc := a.instant(), a.party(), uint32(a.unsigned(a.next(), 32))
			return func(p *bench.Play) { p.Script().DeliverRTP(at, from, ssrc) }
		}),
		phrase("at {n} ms {party} sends the floor port {options}", "at 2 ms Alice sends the floor port 80cc0002", octets(device.Floor)),
		phrase("at {n} ms {party} sends the media port {options}", "at 2 ms Alice sends the media port 806000", octets(device.Media)),
	}
}

func octets(port device.Port) func(*args) action {
	return func(a *args) action {
		at, from := a.instant(), a.party()
		data, err := hex.DecodeString(a.next())
		if err != nil {
			a.refuse("a datagram is written as pairs of hexadecimal digits")
		}
		return func(p *bench.Play) { p.Script().Deliver(at, from, port, data) }
	}
}

func scriptClaims() []Phrase {
	within := func(form, example string, bind func(*args, bench.Span) action) Phrase {
		return Phrase{Form: "between {n} and {n} ms " + form, Example: "between 2 and 4 ms " + example, Judges: true, bind: func(a *args) action {
			w := bench.Span{From: a.instant(), To: a.instant()}
			if w.From > w.To {
				a.refuse("the time ends before it begins")
			}
			return bind(a, w)
		}}
	}
	at := func(form, example string, bind func(*args, time.Duration) action) Phrase {
		return Phrase{Form: "at {n} ms " + form, Example: "at 4 ms " + example, Judges: true, bind: func(a *args) action { return bind(a, a.instant()) }}
	}
	rtp := func(form string, expected bool) Phrase {
		return within(form, form, func(_ *args, w bench.Span) action {
			return func(p *bench.Play) { p.Script().SendsRTP(w, expected) }
		})
	}
	tells := func(form string, expected bool) Phrase {
		return within(form+" {notification}", form+` "floor denied"`, func(a *args, w bench.Span) action {
			what := a.notification()
			return func(p *bench.Play) { p.Script().Told(w, what, expected) }
		})
	}
	renders := func(form string, expected bool) Phrase {
		return at(form, form, func(_ *args, at time.Duration) action {
			return func(p *bench.Play) { p.Script().Renders(at, expected) }
		})
	}
	return []Phrase{
		within("the device sends {message}[ whose {call} is {options}]", "the device sends Floor Deny whose cause is 7", func(a *args, w bench.Span) action {
			t, item, value := a.messageType(), a.next(), a.next()
			if _, known := bench.ItemOf(codec.Message{}, item); item != "" && !known {
				a.refuse(fmt.Sprintf("a message has no item %q", item))
			}
			return func(p *bench.Play) { p.Script().Sends(w, t, item, value) }
		}),
		within("the device sends {n} floor message[s]", "the device sends 0 floor messages", func(a *args, w bench.Span) action {
			count := a.number(math.MaxUint16)
			return func(p *bench.Play) { p.Script().SendsInAll(w, count) }
		}),
		rtp("the device sends RTP", true),
		rtp("the device sends no RTP", false),
		within("the device sends RTP with SSRC {options}", "the device sends RTP with SSRC 0x0A11CE00", func(a *args, w bench.Span) action {
			ssrc := uint32(a.unsigned(a.next(), 32))
			return func(p *bench.Play) { p.Script().SendsRTPWith(w, ssrc) }
		}),
		tells("the user is told", true),
		tells("the user is not told", false),
		renders("the device renders media", true),
		renders("the device renders no media", false),
		at("the device reports {options}", "the device reports queue as none", func(a *args, at time.Duration) action {
			part, value, ok := strings.Cut(a.next(), " as ")
			if !ok || !a.edition.Has(part) && !slices.Contains([]string{"state", "arbitrator", "candidate", "queue"}, strings.ToLower(part)) {
				a.refuse(`a device reports "PART as VALUE"; a part is state, arbitrator, candidate, queue, a timer or a counter`)
			}
			return func(p *bench.Play) { p.Script().Reports(at, part, value) }
		}),
	}
}
