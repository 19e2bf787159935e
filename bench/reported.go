package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/device"
)

// reportedState asks the device for its state, unless a timer may change that at any moment.
func (p *Play) reportedState() (device.State, bool) {
	if !p.b.info.Can.State || !p.judging() {
		return device.State{}, false
	}
	state, err := p.b.tester.Device.State()
	if _, w, found := p.nextTimer(&p.model, maxTimers); !p.x.OK(err) || found && w.Lo < p.x.Now() {
		return state, false
	}
	return state, true
}

// compare holds an assertion against a reported state. Parts that the device does not report are not known.
func (p *Play) compare(c assertion, state device.State) tester.Comparison {
	s := &p.model
	if c.Searched {
		// What a device reports outside a call means nothing.
		return tester.Comparison{}
	}
	switch v := c.Variable; {
	case v == tester.State:
		want := p.stateName()
		return differ(state.Name != "", strings.EqualFold(state.Name, want), func() (string, string) { return "state '" + want + "'", "state '" + state.Name + "'" })
	case v == arbitratorVariable:
		// A talker that takes itself for the arbitrator where no step says so does no harm.
		if c.Implied && s.state == hasPermission && state.Current != nil && *state.Current == p.b.ssrc {
			return tester.Comparison{}
		}
		return p.compareSSRC("current arbitrator", s.arbitrator, state.Current, state.HasCurrent)
	case v == candidateVariable:
		return p.compareSSRC("candidate arbitrator", s.candidate, state.Candidate, state.HasCandidate)
	case v&tester.Timers != 0:
		name, want := p.b.edition.timers[v.Timer()].Name, s.timers[v.Timer()]
		sure := !want.unsure && (!want.running || p.due(v.Timer(), want).Lo > p.x.Now())
		running := slices.ContainsFunc(state.Timers, func(t string) bool { return strings.EqualFold(t, name) })
		return differ(state.Timers != nil && sure, running == want.running, func() (string, string) {
			words := map[bool]string{true: " running", false: " not running"}
			return name + words[want.running], name + words[running]
		})
	case v&tester.Counters != 0:
		name := p.b.edition.timers[v.Timer()].Counter.Name
		got, ok := state.Counters[name]
		return differ(ok, got == int(s.counters[v.Timer()]), func() (string, string) {
			return fmt.Sprintf("%s = %d", name, s.counters[v.Timer()]), fmt.Sprintf("%s = %d", name, got)
		})
	case v == queueVariable:
		want := make([]string, len(s.queue))
		for i, w := range s.queue {
			want[i] = p.b.userIDOf(w.who)
		}
		// A queued grantee may take the queue over when it is granted the floor, or when it takes it.
		return differ(state.Queue != nil && s.state != queued, slices.Equal(want, state.Queue), func() (string, string) {
			return fmt.Sprintf("queue %q", want), fmt.Sprintf("queue %q", state.Queue)
		})
	}
	return tester.Comparison{}
}

func (p *Play) compareSSRC(role string, want Party, got *uint32, reported bool) tester.Comparison {
	holds := want == Nobody && got == nil || want != Nobody && got != nil && *got == p.b.ssrcOf(want)
	return differ(reported, holds, func() (string, string) {
		expected, found := "no "+role, "no "+role
		if want != Nobody {
			expected = fmt.Sprintf("%s 0x%08X (%v)", role, p.b.ssrcOf(want), want)
		}
		if got != nil {
			found = fmt.Sprintf("%s 0x%08X", role, *got)
		}
		return expected, found
	})
}

func differ(known, holds bool, words func() (expected, got string)) tester.Comparison {
	c := tester.Comparison{Known: known, Holds: holds}
	if known && !holds {
		c.Expected, c.Got = words()
		c.Got = "the device reports " + c.Got
	}
	return c
}
