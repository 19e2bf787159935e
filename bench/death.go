package bench

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/device"
)

// How often a device must be lost on one input before the clause that governs it fails. A hang takes long to see.
const (
	deathsNeeded = 3
	hangsNeeded  = 2
)

// fatalInput tells the inputs apart that a device may not survive.
type fatalInput struct {
	transition    *transition
	style         Style
	circumstances string
}

func (p *Play) fatalInput(t *transition, in *input) fatalInput {
	return fatalInput{t, in.Style, strings.Join(p.only, " ")}
}

// survives is ok for a call in which the device acts on an input.
func (p *Play) survives(err error) bool {
	running := p.halt == nil
	if p.ok(err) {
		return true
	}
	if running && p.halt.kind == lost && p.path.last() != nil {
		p.halt.died = p.b.isDeath(err)
	}
	return false
}

// isDeath tells the loss of the device itself from trouble with its adapter, its control or the run.
func (b *Bench) isDeath(err error) bool {
	if b.info.Transport == "lockstep" || b.info.RealTime() {
		return (errors.Is(err, device.ErrExited) || errors.Is(err, device.ErrHung)) && !errors.Is(err, device.ErrGaveUp)
	}
	return !slices.ContainsFunc([]error{device.ErrGaveUp, device.ErrRepeat, device.ErrRefused, context.Canceled, context.DeadlineExceeded},
		func(other error) bool { return errors.Is(err, other) })
}

// confirmDeath plays again what the device has not survived. If it is lost on the same input each time, that has killed it.
func (b *Bench) confirmDeath(first *Play, play func() *Play) {
	needed := deathsNeeded
	if errors.Is(first.halt.err, device.ErrHung) {
		needed = hangsNeeded
	}
	if b.fatal[first.last] == nil {
		for range needed - 1 {
			if again := play(); again.halt == nil || !again.halt.died || again.last != first.last {
				return
			}
		}
	}
	b.fatal[first.last], first.halt.kind = first.halt.err, killed
	first.halt.expected, first.halt.would, first.halt.did = "that the device goes on working", "survive "+first.nameInput(&first.recent[1]), "did not"
}

// knownFatal ends a play short of an input on which the device is known to hang.
func (p *Play) knownFatal(t *transition, in *input) bool {
	p.last = p.fatalInput(t, in)
	if err := p.b.fatal[p.last]; errors.Is(err, device.ErrHung) {
		p.stop(blocked, "that the device goes on working", "this input was not given again: "+err.Error())
		p.halt.relies = answerVariable | stateVariable
	}
	return p.halt != nil
}

// death is the check that fails when an input has killed the device. Nothing allows that, whatever the procedure's weight.
func (p *Play) death() Check {
	m := p.b.model
	requirement := cmp.Or(m.requirementOf(p.last.transition, "send", "enter", "remain"), m.cat.Requirement(m.general+"/free-coding"))
	c := p.check(requirement, ByWire, stateVariable, m.variables()&^(fieldsVariable|renderingVariable|noticeVariable))
	c.Verdict, c.Advised, c.Expected, c.Got, c.At = Fail, false, p.halt.expected, p.halt.got, p.halt.at
	c.Inference = "The device did not survive " + p.nameInput(&p.recent[1]) + ", each time that it was tried."
	if p.secondCall {
		c.Only = nil
	}
	p.b.trace(&c)
	return c
}
