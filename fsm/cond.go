package fsm

import (
	"strings"

	"github.com/floorcheck/floorcheck/codec"
)

// Cond is a named condition: either a Test, or AnyOf several.
type Cond struct {
	Name   string
	Weight Weight
	Test   func(*Context) bool
	AnyOf  []Cond
	// OffByOne is the test with its boundary moved to let one more value in, where it has a boundary.
	OffByOne func(*Context) bool
	// Clause, if set, is where the text defines the condition, and so what a fault in it breaks.
	Clause string
	// Misreadings are wrong forms of the condition, each a fault under its own name.
	Misreadings []Cond
}

// When names a test.
func When(name string, test func(*Context) bool) Cond { return Cond{Name: name, Test: test} }

// Any holds when one of its alternatives does.
func Any(name string, alternatives ...Cond) Cond { return Cond{Name: name, AnyOf: alternatives} }

// Not is the opposite of a condition, under its own name.
func Not(name string, cond Cond) Cond {
	return Cond{Name: name, Weight: cond.Weight, Test: func(c *Context) bool { return !cond.Holds(c) }}
}

// All is a row's conditions.
func All(conds ...Cond) []Cond { return conds }

// Weighing is the condition with another weight.
func (k Cond) Weighing(w Weight) Cond {
	k.Weight = w
	return k
}

// Holds evaluates the condition.
func (k *Cond) Holds(c *Context) bool {
	if k.Test != nil {
		return k.Test(c)
	}
	for i := range k.AnyOf {
		if k.AnyOf[i].Holds(c) {
			return true
		}
	}
	return false
}

func (k Cond) String() string {
	if k.AnyOf == nil {
		return k.Name + marks(k.Weight)
	}
	names := make([]string, len(k.AnyOf))
	for i, alternative := range k.AnyOf {
		names[i] = alternative.String()
	}
	return "(" + strings.Join(names, " or ") + ")"
}

func allHold(conds []Cond, c *Context) bool {
	for i := range conds {
		if !conds[i].Holds(c) {
			return false
		}
	}
	return true
}

// BelowLimit holds while another sending is allowed: the limit is the number of sendings (ruling T2).
func BelowLimit(n Counter) Cond {
	return Cond{
		Name:     n.slug() + "-below-limit",
		Test:     func(c *Context) bool { return int(c.State.Counters[n]) < c.Config.Limits[n] },
		OffByOne: func(c *Context) bool { return int(c.State.Counters[n]) <= c.Config.Limits[n] },
	}
}

// AtLimit holds once the last sending has been made.
func AtLimit(n Counter) Cond {
	return Cond{
		Name:     n.slug() + "-at-limit",
		Test:     func(c *Context) bool { return int(c.State.Counters[n]) >= c.Config.Limits[n] },
		OffByOne: func(c *Context) bool { return int(c.State.Counters[n])+1 >= c.Config.Limits[n] },
	}
}

// Running holds while a timer runs.
func Running(t Timer) Cond {
	return When(t.slug()+"-running", func(c *Context) bool { return c.State.Running.Has(t) })
}

// NotRunning is the text's "if not running already".
func NotRunning(t Timer) Cond { return Not("not-running", Running(t)) }

// Queueing holds where queueing is used or negotiated.
func Queueing() Cond { return When("queueing", func(c *Context) bool { return c.Config.Queueing }) }

// NoQueueing is the opposite of Queueing.
func NoQueueing() Cond { return Not("no-queueing", Queueing()) }

// Originating holds for a call that the user set up.
func Originating() Cond {
	return When("originating", func(c *Context) bool { return c.Event.Call.Originating })
}

// Terminating holds for a call that another user set up.
func Terminating() Cond { return Not("terminating", Originating()) }

func broadcastBit() Cond {
	return When("b-bit", func(c *Context) bool { return c.Event.Message.Indicator&codec.BroadcastCall != 0 })
}
