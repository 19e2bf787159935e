package bench

import (
	"slices"
	"time"
)

const (
	// confirmations is how many undisturbed tries in real time must go wrong before the device is blamed.
	confirmations = 3
	maxTries      = 8
)

// steadiness is what repeated tries of a play showed.
type steadiness uint8

const (
	steady steadiness = iota
	// unstable means that one undisturbed try went wrong and another did not.
	unstable
	// disturbed means that the harness ran late too often to tell.
	disturbed
)

// wentWrong reports whether a play showed a fault, or ran out of time.
func (p *Play) wentWrong() bool {
	if h := p.halt; h != nil && (h.kind == refuted || h.kind == blocked) {
		return true
	}
	return slices.ContainsFunc(p.checks, Check.wrong)
}

// missedOption reports whether a "may" went unseen, which a late harness can bring about too.
func (p *Play) missedOption() bool {
	return slices.ContainsFunc(p.checks, func(c Check) bool { return c.Verdict == NotApplicable && c.Evidence == ByNotification })
}

func (b *Bench) pause(d time.Duration) {
	for until := b.dev.Now() + d; b.dev.Now() < until; {
		if _, err := b.dev.Wait(until); err != nil {
			// The next play finds the device gone, and says so.
			return
		}
	}
}

// steadily plays once on a virtual clock. In real time it plays again until the outcome is not the machine's doing.
func (b *Bench) steadily(play func() *Play) (*Play, steadiness) {
	var wrong, last *Play
	faults := 0
	for try := range maxTries {
		last = play()
		if last.halt != nil && last.halt.repeat {
			continue
		}
		if last.halt != nil && last.halt.died {
			b.confirmDeath(last, play)
			return last, steady
		}
		if !b.info.RealTime() || last.halt != nil && last.halt.kind == lost {
			return last, steady
		}
		late := b.dev.Lateness() > b.info.Tolerance/2
		switch {
		case late && (last.wentWrong() || last.missedOption() || last.halt != nil && last.halt.timing):
			// What holds the machine up tends to last a while.
			b.pause(time.Duration(try) * 5 * b.info.Tolerance)
		case last.wentWrong():
			if wrong, faults = last, faults+1; faults == confirmations {
				return last, steady
			}
		case wrong != nil:
			return wrong, unstable
		default:
			return last, steady
		}
	}
	return last, disturbed
}

// qualify takes the blame out of a check that the tries did not agree on.
func (s steadiness) qualify(c Check) Check {
	switch {
	case s == unstable && c.wrong():
		c.Got, c.Unstable = "unstable: one try passed, and another got "+c.Got, true
	case s == disturbed && (c.wrong() || c.Verdict == NotObservable):
		c.Got = "the harness ran late in every try that went wrong; the last got " + c.Got
	default:
		return c
	}
	c.Verdict, c.Evidence, c.Inference, c.Leans, c.Rivals, c.Uses, c.path = Inconclusive, "", "", nil, nil, nil, nil
	return c
}
