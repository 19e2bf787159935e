package serversteps

import (
	"math"

	"github.com/floorcheck/floorcheck/internal/serverbench"
)

// fieldPhrases pair a phrase with the catalogue's name for a field whose right value the bench knows.
func fieldPhrases() [][2]string {
	return [][2]string{
		{"it has the Duration of the timer", "duration"}, {"it has the Duration of the timer or of what is left", "duration-left"},
		{"it has a priority that the user may have", "priority"}, {"it has the Track Info", "track-info"},
		{"it has the Floor Indicator of the call", "indicator"}, {"it has the Floor Indicator of the first", "same-indicator"},
		{"it has the Floor Indicator from before the upgrade", "old-indicator"},
		{"it has no Floor Indicator of another kind of call", "no-other-indicator"}, {"it has the G bit", "g-bit"}, {"it has the I bit", "i-bit"},
		{"it has the talker's audio SSRC", "audio-ssrc"}, {"it has no other audio SSRC than before", "same-audio-ssrc"},
		{"it has the talker's location or none provided", "location"}, {"it has a later Message Sequence Number", "sequence-number"},
		{"it forbids requests only in a broadcast", "permission"},
		{"it lists the talkers", "users"}, {"it lists the talkers' audio SSRCs", "ssrcs"}, {"it lists a location for each talker", "locations"},
		{"it has an SSRC of the talker who has ended", "ssrc"}, {"it has the User ID of the talker who has ended", "user-id"},
		{"it has the Message Type of what it acknowledges", "message-type"}, {"it has Source 2", "source"},
		{"it counts positions from 1", "head-is-1"}, {"it is a result", "purpose-1"}, {"it is a notice", "purpose-2"},
	}
}

func timed(form string, do func(play, string, serverbench.Peer)) Phrase {
	return phrase("[timer ]{timer}[ of {peer}] "+form, func(a *args) action {
		name, who := a.timer(), a.peer()
		return func(p play) { do(p, name, who) }
	})
}

func receiving(form string, do func(play, serverbench.Peers)) Phrase {
	return phrase("{receivers} "+form, func(a *args) action {
		to := a.receivers()
		return func(p play) { do(p, to) }
	})
}

func queue(form string, front bool) Phrase {
	return phrase(form, func(a *args) action {
		list := a.peers()
		return func(p play) { p.QueueIs(list, front) }
	})
}

func judgingPhrases() []Phrase {
	type peer = serverbench.Peer
	list := []Phrase{
		phrase("{receivers} get[s] {message}[ naming {peer}]", func(a *args) action {
			to, t, naming := a.receivers(), a.messageType(), a.peer()
			return func(p play) { p.Gets(to, t, naming) }
		}),
		phrase("{receivers} get[s] no {message}", func(a *args) action {
			to, t := a.receivers(), a.messageType()
			return func(p play) { p.GetsNo(to, t) }
		}),
		phrase("nobody gets {message}", func(a *args) action {
			t := a.messageType()
			return func(p play) { p.GetsNo(serverbench.Everyone, t) }
		}),
		receiving("get[s] nothing[ else]", play.GetsNothing),
		phrase("{receivers} hear[s] {peer}", func(a *args) action {
			to, talker := a.receivers(), a.peer()
			return func(p play) { p.Hears(to, talker) }
		}),
		receiving("hear[s] nothing", play.HearsNothing),
		plain("nobody hears it", func(p play) { p.HearsNothing(serverbench.Everyone) }),
		plain("the arbitration logic acts on it", play.IsPassedOn),
		plain("the signalling plane is told of the inactivity", play.IsTold),
		plain("the SDP answer grants the floor", func(p play) { p.AnswerGrants(true) }),
		plain("the SDP answer grants nothing", func(p play) { p.AnswerGrants(false) }),
		plain("all that the server has sent is well formed", play.WellFormed),
		plain("the server's SDP is right", play.SDPHolds),
		plain("the server does as the text says", play.AsTheTextSays),
		plain("no more talk than may", play.NoMoreTalkThanMay),

		phrase("it has Reject Cause {n}", func(a *args) action {
			cause := uint16(a.number(0, math.MaxUint16))
			return func(p play) { p.HasCause(cause) }
		}),
		phrase("it has Reject Cause {n} or {n}", func(a *args) action {
			one, other := uint16(a.number(0, math.MaxUint16)), uint16(a.number(0, math.MaxUint16))
			return func(p play) { p.HasCause(one, other) }
		}),
		phrase("it has {priority}", func(a *args) action {
			priority := a.priority()
			return func(p play) { p.HasPriority(priority) }
		}),
		phrase("it has place {n} in the queue", func(a *args) action {
			position := uint8(a.number(1, serverbench.MaxParticipants))
			return func(p play) { p.HasPosition(position) }
		}),
		plain("it says that the user is not queued", func(p play) { p.HasPosition(0) }),
		phrase("it has result {n}", func(a *args) action {
			result := a.octet()
			return func(p play) { p.HasResult(result) }
		}),

		phrase("the call is in {state}", func(a *args) action {
			state := a.state(false)
			return func(p play) { p.IsIn(serverbench.Nobody, state) }
		}),
		phrase("{peer} is in {state}", func(a *args) action {
			who, state := a.peer(), a.state(true)
			return func(p play) { p.IsIn(who, state) }
		}),
		about("{peer} overrides", play.Overrides),
		plain("nobody overrides", func(p play) { p.Overrides(serverbench.Nobody) }),
		phrase("the (talker is|talkers are) {peers}", func(a *args) action {
			set := serverbench.SetOf(a.peers()...)
			return func(p play) { p.TalkersAre(set) }
		}),
		plain("there is no talker", func(p play) { p.TalkersAre(0) }),
		queue("the queue is {peers}", false),
		queue("the queue begins with {peers}", true),
		plain("the queue is empty", func(p play) { p.QueueIs(nil, false) }),
		about("{peer} is no longer heard", play.IsNotHeard),
		about("{peer} is sent no media", func(p play, who peer) { p.GetsMedia(who, false) }),
		about("{peer} is sent media", func(p play, who peer) { p.GetsMedia(who, true) }),
		timed("starts", func(p play, name string, who peer) { p.TimerRuns(name, who, true) }),
		timed("goes on as it was", func(p play, name string, who peer) { p.TimerRuns(name, who, false) }),
		timed("is not running", play.TimerIsStopped),
		plain("no timer is running", play.NoTimerRuns),
		phrase("[counter ]{counter} is {n}", func(a *args) action {
			name, value := a.timer(), uint8(a.number(1, math.MaxUint8))
			return func(p play) { p.CounterIs(name, value) }
		}),
		phrase("[counter ]{counter} goes up by 1", func(a *args) action {
			name := a.timer()
			return func(p play) { p.CounterIs(name, 0) }
		}),
		plain("nothing else changes", play.NothingElse),
	}
	for _, f := range fieldPhrases() {
		list = append(list, plain(f[0], func(p play) { p.Has(f[1]) }))
	}
	for i := range list {
		list[i].Judges = true
	}
	return list
}
