package serversteps

import (
	"regexp"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/serverbench"
)

// longestWait is the most milliseconds that one step may let pass: an hour.
const longestWait = 3_600_000

var (
	choice   = regexp.MustCompile(`\(([^|]*)\|[^)]*\)`)
	optional = regexp.MustCompile(`\[[^\]]*\]`)
)

// phrase makes one whose example has the first of each choice, and nothing that may be left out.
func phrase(form string, bind func(*args) action) Phrase {
	example := strings.NewReplacer(
		"{peer}", "Bob", "{peers}", "Bob then Carol", "{receivers}", "Bob", "{message}", "Floor Release", "{priority}", "high priority",
		"{timer}", "T1", "{counter}", "C7", "{n}", "2", "{state}", "'Start-stop'", "{call}", "emergency",
	).Replace(optional.ReplaceAllString(choice.ReplaceAllString(form, "$1"), ""))
	return Phrase{Form: form, Example: example, bind: bind}
}

func plain(form string, do action) Phrase { return phrase(form, func(*args) action { return do }) }

// about makes a phrase whose one value is a peer.
func about(form string, do func(play, serverbench.Peer)) Phrase {
	return phrase(form, func(a *args) action {
		who := a.peer()
		return func(p play) { do(p, who) }
	})
}

// sending makes a phrase in which a peer sends a message, perhaps with options.
func sending(form string, message func(*args) serverbench.Input, do func(play, serverbench.Input)) Phrase {
	return phrase(form+"[ with {options}]", func(a *args) action {
		from := a.peer()
		in := message(a)
		in.From = from
		a.options(&in)
		return func(p play) { do(p, in) }
	})
}

func fixed(in serverbench.Input) func(*args) serverbench.Input {
	return func(*args) serverbench.Input { return in }
}

func stimulusPhrases() []Phrase {
	type peer = serverbench.Peer
	request := fixed(serverbench.Input{Type: codec.FloorRequest})
	upgrade := func(form string, implicit bool) Phrase {
		return phrase(form, func(a *args) action {
			who := a.peer()
			_, bits := a.call()
			if bits != codec.EmergencyCall && bits != codec.ImminentPerilCall {
				a.refuse("a call is upgraded to emergency or to imminent-peril")
			}
			return func(p play) { p.Upgrade(who, bits, implicit) }
		})
	}
	limit := func(form string, left int) Phrase {
		return phrase(form, func(a *args) action {
			counter := a.timer()
			return func(p play) { p.ReachesLimit(counter, left) }
		})
	}
	return []Phrase{
		phrase("the call type is {call}", func(a *args) action {
			private, bits := a.call()
			return func(p play) { p.CallIs(private, bits) }
		}),
		plain("the server is reached by SIP", play.NeedsSIP),
		plain("the call is not a normal one", play.CallIsNotNormal),
		plain("the group has audio cut-in", func(p play) { p.FloorIs(device.AudioCutInFloor, 0) }),
		plain("the group has dual floor", func(p play) { p.FloorIs(device.DualFloor, 0) }),
		phrase("the group allows {n} talkers", func(a *args) action {
			n := a.number(2, 3)
			return func(p play) { p.FloorIs(device.MultiTalkerFloor, uint8(n)) }
		}),
		phrase("the call has {n} participant[s]", func(a *args) action {
			n := a.number(1, serverbench.MaxParticipants)
			return func(p play) { p.CallHas(n) }
		}),
		about("{peer} has negotiated no queueing", func(p play, who peer) { p.Negotiates(who, false, true) }),
		about("{peer} has negotiated no priority", func(p play, who peer) { p.Negotiates(who, true, false) }),
		about("{peer} has negotiated neither queueing nor a priority", func(p play, who peer) { p.Negotiates(who, false, false) }),
		phrase("{peer} has negotiated {priority}", func(a *args) action {
			who, highest := a.peer(), a.priority()
			return func(p play) { p.MayAskUpTo(who, highest) }
		}),
		about("{peer} may only listen", play.IsReceiveOnly),
		about("{peer} may cancel the requests of others", play.MayCancel),
		plain("the server has the second set of values", play.UseSecondSet),
		plain("the timers are long", play.UseLongTimers),

		plain("Alice (sets|has set) up the call", func(p play) { p.SetUp(false, false) }),
		plain("Alice (sets|has set) up the call, accepting a grant in the answer", func(p play) { p.SetUp(false, true) }),
		plain("Alice (sets|has set) up the call with an implicit request", func(p play) { p.SetUp(true, false) }),
		plain("Alice (sets|has set) up the call with an implicit request, accepting a grant in the answer", func(p play) { p.SetUp(true, true) }),
		plain("Alice (sets|has set) up the call, accepting a grant in the answer", func(p play) { p.SetUp(false, true) }),
		plain("the call (is|has been) released", play.HangUp),
		about("{peer} (is|has been) invited", func(p play, who peer) { p.Join(who, true, false) }),
		about("{peer} (calls|has called) in", func(p play, who peer) { p.Join(who, false, false) }),
		about("{peer} (calls|has called) in with an implicit request", func(p play, who peer) { p.Join(who, false, true) }),
		about("{peer} (leaves|has left)", play.Leave),
		upgrade("{peer} (upgrades|has upgraded) the call to {call}", false),
		upgrade("{peer} (upgrades|has upgraded) the call to {call} with an implicit request", true),

		sending("{peer} has the floor", request, func(p play, in serverbench.Input) { p.HasFloor(in.From, in.Priority, in.Form) }),
		sending("{peer} is queued", request, func(p play, in serverbench.Input) { p.IsQueued(in.From, in.Priority, in.Form) }),
		about("{peer} has talked and released the floor", play.HasTalked),
		about("{peer} has talked for half of T2", play.TalksFor),
		plain("the queue has been filled", func(p play) { p.FillQueue(0) }),
		plain("the queue has one place left", func(p play) { p.FillQueue(1) }),

		about("{peer} (sends|has sent) RTP", func(p play, who peer) { p.SendRTP(who, 0) }),
		about("{peer} (sends|has sent) RTP with no payload", func(p play, who peer) { p.SendRTP(who, serverbench.Empty) }),
		sending("{peer} (sends|has sent) {message}", func(a *args) serverbench.Input { return serverbench.Input{Type: a.messageType()} }, play.Send),
		sending("{peer} (sends|has sent) badly formatted {message}", func(a *args) serverbench.Input {
			return serverbench.Input{Type: a.messageType(), Form: serverbench.BadlyFormatted}
		}, play.Send),
		sending("{peer} (stops|has stopped) unicast media", fixed(serverbench.Input{Type: codec.UnicastMediaFlowControl}), play.Send),
		sending("{peer} (resumes|has resumed) unicast media", fixed(serverbench.Input{Type: codec.UnicastMediaFlowControl, Resumes: true}), play.Send),
		sending("{peer} (cancels|has cancelled) the queued requests[ of {peers}]", func(a *args) serverbench.Input {
			return serverbench.Input{Type: codec.QueuedFloorRequests, Cancels: true, Users: serverbench.SetOf(a.peers()...)}
		}, play.Send),

		plain("some time (passes|has passed)", func(p play) { p.TimePasses(0) }),
		phrase("{n} ms (pass|have passed)", func(a *args) action {
			ms := a.number(1, longestWait)
			return func(p play) { p.TimePasses(time.Duration(ms) * time.Millisecond) }
		}),
		phrase("[timer ]{timer}[ of {peer}] (expires|has expired)", func(a *args) action {
			name, who := a.timer(), a.peer()
			return func(p play) { p.Expires(name, who) }
		}),
		limit("[counter ]{counter} has reached its limit", 0),
		limit("[counter ]{counter} is one below its limit", 1),
	}
}
