package steps

import (
	"math"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
)

func stored(do func(*bench.Play, bench.Party), named bool) func(*args) action {
	return func(a *args) action {
		if a.onNetwork() {
			a.refuse("on-network floor control has no arbitrator")
		}
		if named {
			return about(do)(a)
		}
		return func(p *bench.Play) { do(p, bench.Nobody) }
	}
}

func hasUser(id codec.FieldID) func(*args) action {
	return about(func(p *bench.Play, who bench.Party) { p.HasUser(id, who) })
}

func hasSSRC(place bench.SSRCPlace) func(*args) action {
	return about(func(p *bench.Play, who bench.Party) { p.HasSSRC(who, place) })
}

func hasNumber(id codec.FieldID) func(*args) action {
	return numbered(math.MaxUint16, func(p *bench.Play, n int) { p.HasNumber(id, n) })
}

func lists(what bench.Listed) func(*args) action {
	return reading((*args).peers, func(p *bench.Play, users []bench.Party) { p.Lists(what, users) })
}

func told(expected bool) func(*args) action {
	return reading((*args).notification, func(p *bench.Play, what string) { p.Told(what, expected) })
}

func judgingPhrases() []Phrase {
	type play = *bench.Play
	phrase := func(form, example string, bind func(*args) action) Phrase {
		return Phrase{Form: form, Example: example, Judges: true, bind: bind}
	}
	plain := func(form string, do action) Phrase { return phrase(form, form, always(do)) }
	return []Phrase{
		phrase("the device sends {message}", "the device sends Floor Request", reading((*args).messageType, play.Sends)),
		plain("the device sends nothing", play.SendsNothing),
		plain("the device sends RTP", func(p play) { p.SendsRTP(true) }),
		plain("the device sends no RTP", func(p play) { p.SendsRTP(false) }),
		plain("all that the device has sent is well formed", play.WellFormed),
		plain("the device's SDP is right", play.SDPHolds),

		phrase("it has the User ID of {party}", "it has the User ID of the device", hasUser(codec.UserID)),
		phrase("it has the User ID or the Queued User ID of {party}", "it has the User ID or the Queued User ID of Bob", about(play.NamesEither)),
		phrase("it has the Queued User ID of {party}", "it has the Queued User ID of Bob", hasUser(codec.QueuedUserID)),
		phrase("it has the SSRC of {party} as grantee", "it has the SSRC of Bob as grantee", hasSSRC(bench.AsGrantee)),
		phrase("it has the SSRC of {party} in the SSRC field", "it has the SSRC of Bob in the SSRC field", hasSSRC(bench.InField)),
		phrase("it has the SSRC of {party} in the header", "it has the SSRC of the device in the header", hasSSRC(bench.InHeader)),
		phrase("it has the SSRC of {party} in the SSRC field or the header", "it has the SSRC of Alice in the SSRC field or the header", hasSSRC(bench.InFieldOrHeader)),
		phrase("it has Floor Priority {n}", "it has Floor Priority 5", hasNumber(codec.FloorPriority)),
		plain("it has a Floor Priority", func(p play) { p.HasField(codec.FloorPriority) }),
		plain("it has a Floor Priority that the user is allowed", play.HasAllowedPriority),
		plain("it has the configured Floor Priority", play.HasConfiguredPriority),
		plain("it has the configured Duration", play.HasDuration),
		phrase("it has Reject Cause {n}", "it has Reject Cause 1", hasNumber(codec.RejectCause)),
		plain("it has a reject phrase", play.HasRejectPhrase),
		phrase("it has Message Type {n}", "it has Message Type 2", hasNumber(codec.MessageType)),
		phrase("it has Source {n}", "it has Source 0", hasNumber(codec.Source)),
		plain("it has a Floor Indicator for the call type", play.IndicatesCall),
		plain("it has a Floor Indicator for a normal call", play.IndicatesNormalCall),
		phrase("it has place {n} in the queue", "it has place 1 in the queue", numbered(math.MaxUint8, func(p play, n int) { p.HasPosition(n, false) })),
		phrase("it has queue position {n}", "it has queue position 254", numbered(math.MaxUint8, func(p play, n int) { p.HasPosition(n, true) })),
		phrase("it has queue priority {n}", "it has queue priority 3", numbered(math.MaxUint8, play.HasQueuePriority)),
		phrase("it lists the Queued User IDs of {peers}", "it lists the Queued User IDs of Carol then Dave", lists(bench.ListedUserIDs)),
		phrase("it lists the SSRCs of {peers}", "it lists the SSRCs of Carol then Dave", lists(bench.ListedSSRCs)),
		phrase("it lists the queue positions of {peers}", "it lists the queue positions of Carol then Dave", lists(bench.ListedPositions)),
		phrase("it lists the queue positions from 1 of {peers}", "it lists the queue positions from 1 of Carol", lists(bench.ListedPositionsFromOne)),
		phrase("it lists the queue priorities of {peers}", "it lists the queue priorities of Carol then Dave", lists(bench.ListedPriorities)),
		plain("it has the Queue Size of its list", play.HasQueueSize),
		plain("it has a Floor Indicator", func(p play) { p.HasField(codec.FloorIndicator) }),
		plain("it has the G bit", func(p play) { p.HasGBit(true) }),
		plain("it has no G bit", func(p play) { p.HasGBit(false) }),
		plain("it has a location", play.HasLocation),
		phrase("it has Purpose {n}", "it has Purpose 0", hasNumber(codec.QueuedPurpose)),
		phrase("it lists the queued users {peers}", "it lists the queued users Bob then Carol", reading((*args).peers, play.ListsUsers)),
		plain("it lists no queued users", func(p play) { p.ListsUsers(nil) }),
		plain("it stops the media", func(p play) { p.AsksForMedia(false) }),
		plain("it resumes the media", func(p play) { p.AsksForMedia(true) }),
		plain("it resumes the media with its first bit", play.HasResumeBit),

		phrase("the user is told {notification}", `the user is told "floor taken"`, told(true)),
		phrase("the user is not told {notification}", `the user is not told "broadcast"`, told(false)),
		plain("the device renders media", func(p play) { p.Renders(true) }),
		plain("the device renders no media", func(p play) { p.Renders(false) }),
		plain("the device notes its place in the queue", play.Hidden),
		plain("the user is shown the reason", play.Hidden),
		plain("the user is shown who talks", play.Hidden),
		plain("the device notes the talker's audio SSRC", play.Hidden),
		plain("the client is told that the transmission is over", play.Hidden),

		phrase("the device is in {state}", "the device is in 'O: silence'", reading((*args).state, play.IsIn)),
		phrase("the current arbitrator is {party}", "the current arbitrator is Bob", stored(play.ArbitratorIs, true)),
		phrase("there is no current arbitrator", "there is no current arbitrator", stored(play.ArbitratorIs, false)),
		phrase("the candidate arbitrator is {peer}", "the candidate arbitrator is Bob", stored(play.CandidateIs, true)),
		phrase("there is no candidate arbitrator", "there is no candidate arbitrator", stored(play.CandidateIs, false)),
		phrase("[timer ]{timer} starts", "T203 starts", timed(play.TimerStarted)),
		phrase("[timer ]{timer} is not running", "T201 is not running", timed(play.TimerStopped)),
		phrase("[timer ]{timer} goes on as it was", "T233 goes on as it was", timed(play.TimerGoesOn)),
		plain("no timer is running", play.NoTimerRuns),
		phrase("[counter ]{counter} is {n}", "C201 is 1", func(a *args) action {
			name, value := a.timer(), a.octet()
			return func(p play) { p.CounterIs(name, value) }
		}),
		phrase("the queue is {peers}", "the queue is Bob then Carol", reading((*args).peers, play.QueueIs)),
		plain("the queue is empty", func(p play) { p.QueueIs(nil) }),
		plain("the device overrides another talker", func(p play) { p.Overrides(true) }),
		plain("the device overrides no other talker", func(p play) { p.Overrides(false) }),
		plain("the device is overridden", func(p play) { p.IsOverridden(true) }),
		plain("the device is not overridden", func(p play) { p.IsOverridden(false) }),
		plain("the device talks with the audio SSRC of the grant", play.UsesAudioSSRC),
		plain("nothing of the call is left", play.NothingOfTheCallIsLeft),
		plain("nothing else changes", play.NothingElse),
		plain("the device discards it", play.Discards),
	}
}
