package tester

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

// How often a device must be lost on one input before the clause that governs it fails. A hang takes long to see.
const (
	deathsNeeded = 3
	hangsNeeded  = 2
)

// fatalInput tells the inputs apart that a device may not survive.
type fatalInput struct {
	transition    *Transition
	form          uint16
	circumstances string
}

// survives is OK for a call in which the device acts on an input.
func (x *Execution) survives(err error) bool {
	running := x.Abort == nil
	if x.OK(err) {
		return true
	}
	if running && x.Abort.Cause == Lost && x.Path.Last() != nil {
		x.Abort.died = x.tester.isDeath(err)
	}
	return false
}

// isDeath tells the loss of the device itself from trouble with its adapter, its control or the run.
func (t *Tester) isDeath(err error) bool {
	if t.Info.Transport == "lockstep" || t.Info.RealTime() {
		return (errors.Is(err, device.ErrExited) || errors.Is(err, device.ErrHung)) && !errors.Is(err, device.ErrGaveUp)
	}
	return !slices.ContainsFunc([]error{device.ErrGaveUp, device.ErrRepeat, device.ErrRefused, context.Canceled, context.DeadlineExceeded},
		func(other error) bool { return errors.Is(err, other) })
}

// confirmDeath executes again what the device has not survived. If it is lost on the same input each time, that has killed it.
func (t *Tester) confirmDeath(first *Execution, execute func() *Execution) {
	needed := deathsNeeded
	if errors.Is(first.Abort.err, device.ErrHung) {
		needed = hangsNeeded
	}
	if t.fatal[first.last] == nil {
		for range needed - 1 {
			if again := execute(); again.Abort == nil || !again.Abort.died || again.last != first.last {
				return
			}
		}
	}
	t.fatal[first.last], first.Abort.Cause = first.Abort.err, killed
	first.Abort.Expected, first.Abort.would, first.Abort.did = "that the device goes on working", "survive "+first.player.LastInput(), "did not"
}

// KnownFatal hears of each input, by its transition and its form. It aborts short of one on which the device is known to hang.
func (x *Execution) KnownFatal(t *Transition, form uint16) bool {
	x.last = fatalInput{t, form, strings.Join(x.Only, " ")}
	if err := x.tester.fatal[x.last]; errors.Is(err, device.ErrHung) {
		x.Stop(Blocked, "that the device goes on working", "this input was not given again: "+err.Error())
		x.Abort.relies = Answer | State
	}
	return x.Abort != nil
}

// death is the check that fails when an input has killed the device. Nothing allows that, whatever the procedure's weight.
func (x *Execution) death() Check {
	m := x.tester.model
	requirement := cmp.Or(m.RequirementOf(x.last.transition, "send", "enter", "remain"), m.Requirement(m.Robustness))
	c := x.check(requirement, ByWire, State, m.all()&^(Fields|Rendering|Notification))
	c.Verdict, c.Advised, c.Expected, c.Got, c.At = reports.Fail, false, x.Abort.Expected, x.Abort.got, x.Abort.at
	c.Inference = "The device did not survive " + x.player.LastInput() + ", each time that it was tried."
	if x.Mixed {
		c.Only = nil
	}
	x.tester.givePath(&c)
	return c
}
