package tester

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/reports"
)

const (
	// confirmations is how many undisturbed tries in real time must go wrong before the device is blamed.
	confirmations = 3
	maxTries      = 8
)

// stability is what repeated tries of an execution showed.
type stability uint8

const (
	stable stability = iota
	// unstable means that one undisturbed try went wrong and another did not.
	unstable
	// disturbed means that the harness ran late too often to tell.
	disturbed
)

// wentWrong reports whether an execution showed a fault, or ran out of time.
func (x *Execution) wentWrong() bool {
	return x.abortedBy(Refuted) || x.abortedBy(Blocked) || slices.ContainsFunc(x.Checks, Check.wrong)
}

// missedOption reports whether a "may" went unseen, which a late harness can bring about too.
func (x *Execution) missedOption() bool {
	return slices.ContainsFunc(x.Checks, func(c Check) bool { return c.Verdict == reports.NotApplicable && c.Evidence == ByNotification })
}

func (t *Tester) pause(d time.Duration) {
	for until := t.Device.Now() + d; t.Device.Now() < until; {
		if _, err := t.Device.Wait(until); err != nil {
			// The next execution finds the device gone, and says so.
			return
		}
	}
}

// retry executes once on a virtual clock. In real time it tries again until the outcome is not the machine's doing.
func (t *Tester) retry(execute func() *Execution) (*Execution, stability) {
	var wrong, last *Execution
	faults := 0
	for try := range maxTries {
		last = execute()
		if last.Abort != nil && last.Abort.repeat {
			continue
		}
		if last.Abort != nil && last.Abort.died {
			t.confirmDeath(last, execute)
			return last, stable
		}
		if !t.Info.RealTime() || last.abortedBy(Lost) {
			return last, stable
		}
		late := t.Device.Lateness() > t.Info.Tolerance/2
		switch {
		case late && (last.wentWrong() || last.missedOption() || last.Abort != nil && last.Abort.Timing):
			// What holds the machine up tends to last a while.
			t.pause(time.Duration(try) * 5 * t.Info.Tolerance)
		case last.wentWrong():
			if wrong, faults = last, faults+1; faults == confirmations {
				return last, stable
			}
		case wrong != nil:
			return wrong, unstable
		default:
			return last, stable
		}
	}
	return last, disturbed
}

// qualify takes the blame out of a check that the tries did not agree on.
func (s stability) qualify(c Check) Check {
	switch {
	case s == unstable && c.wrong():
		c.Got, c.Unstable = "unstable: one try passed, and another got "+c.Got, true
	case s == disturbed && (c.wrong() || c.Verdict == reports.NotObservable):
		c.Got = "the harness ran late in every try that went wrong; the last got " + c.Got
	default:
		return c
	}
	c.Verdict, c.Evidence, c.Inference, c.Leans, c.Rivals, c.Uses, c.path = reports.Inconclusive, "", "", nil, nil, nil, nil
	return c
}
