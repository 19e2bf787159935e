package serverwalk

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

func pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

func anyone(random *rand.Rand) string {
	return pick(random, "Alice", "Alice", "Bob", "Bob", "Carol", "Dave", "Erin")
}

// setting draws what a walk's call is like, as the phrases of Given steps.
func setting(random *rand.Rand) []string {
	list := []string{
		pick(random, "", "", "the server has the second set of values"),
		pick(random, "", "", "", "the call type is "+pick(random, "private", "broadcast", "system", "emergency", "imminent-peril")),
		pick(random, "", "", "", "the group has audio cut-in", "the group has dual floor", "the group allows 2 talkers", "the group allows 3 talkers"),
		fmt.Sprintf("the call has %s participants", pick(random, "1", "2", "3", "4", "5", "5")),
	}
	for range 3 {
		list = append(list, pick(random, "", anyone(random)+pick(random,
			" has negotiated no queueing", " has negotiated neither queueing nor a priority", " has negotiated middle priority",
			" may only listen", " may cancel the requests of others", " may cancel the requests of others")))
	}
	return slices.DeleteFunc(list, func(phrase string) bool { return phrase == "" })
}

func with(options ...string) string {
	if options = slices.DeleteFunc(options, func(option string) bool { return option == "" }); len(options) == 0 {
		return ""
	}
	return " with " + strings.Join(options, " and ")
}

// setUp draws the move that begins a call.
func setUp(random *rand.Rand) string {
	return "Alice sets up the call" + pick(random, "", "", " with an implicit request", " with an implicit request, accepting a grant in the answer")
}

// move draws the phrase of a When, whether or not it fits where the walk stands.
func move(random *rand.Rand) string {
	who := anyone(random)
	form := pick(random, "", "", "", "Track Info", "no optional field", "every optional field", "its fields reversed")
	priority := pick(random, "", "", "low priority", "middle priority", "high priority", "pre-emptive priority", "pre-emptive priority")
	switch n := random.IntN(40); {
	case n < 11:
		return who + " sends Floor Request" + with(priority, form)
	case n < 18:
		return who + " sends Floor Release" + with(pick(random, "", "acknowledgement asked"), form)
	case n < 24:
		return who + " sends RTP"
	case n < 30:
		return pick(random, "T1", "T1", "T2", "T3", "T4", "T7", "T8", "T11", "T12", "T20") + " expires"
	case n < 32:
		return "some time passes"
	case n < 35:
		return who + pick(random, " leaves", " is invited", " calls in", " calls in with an implicit request")
	case n < 39:
		return who + pick(random, " sends Floor Queue Position Request", " sends Floor Ack", " sends Floor Idle", " sends badly formatted Floor Release",
			" stops unicast media", " resumes unicast media", " cancels the queued requests", " cancels the queued requests of "+anyone(random),
			" upgrades the call to emergency"+pick(random, "", " with an implicit request"))
	}
	return pick(random, "the call is released", setUp(random))
}
