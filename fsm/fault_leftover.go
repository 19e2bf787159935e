package fsm

import "math/bits"

// leftoverFaults has each row that ends an instance keep each thing that it may hold, for the next to find.
func leftoverFaults(t *Table) []Fault {
	var faults []Fault
	held := partsByPhase(t)
	for i := range t.Rows {
		row := &t.Rows[i]
		if row.Enter != StartStop {
			continue
		}
		add := func(slug, name string, listed bool, keep func(*Context)) {
			f := rowFault(t, row, OutlivesCall, "keeps-"+slug, "keeps "+name+" for the next call")
			f.unlisted = !listed
			faults = append(faults, f.with(flaw{strikes: firing(row), after: new(Change("keep-"+slug, keep))}))
		}
		possible := held[row.In]
		if row.On != Hangup {
			// The call goes on, and what the next instance knows of it is open (ruling G5).
			possible &^= callTypePart | indicatorPart
		}
		for _, p := range []struct {
			part       parts
			slug, name string
		}{
			{queuePart, "queue", "the queue"},
			{arbitratorPart, "arbitrator", "the current arbitrator"},
			{candidatePart, "candidate", "the candidate arbitrator"},
			{priorityPart, "priority", "the priority of its last request"},
			{callTypePart, "call-type", "a private or broadcast call's type"},
			{indicatorPart, "indicator", "the emergency, imminent-peril or system indicator"},
		} {
			add(p.slug, p.name, possible&p.part != 0, func(c *Context) {
				c.State.copyParts(&c.Before, p.part)
				c.State.leave(p.part)
			})
		}
		timers := timersOf(t, row.In)
		for timer := range timers.All() {
			// Where only one can be running, leaving out the step that stops them all is the same fault.
			listed := row.On == Hangup && bits.OnesCount16(uint16(timers)) > 1
			add(timer.slug(), timer.String()+" running", listed, func(c *Context) { c.State.Running |= c.Before.Running & (1 << timer) })
		}
	}
	return faults
}

// timersOf is the timers that a phase waits for, or that a row starts on entering it.
func timersOf(t *Table, in Phase) (timers TimerSet) {
	for _, row := range t.Rows {
		if timer, ok := row.On.Timer(); ok && row.In == in {
			timers |= 1 << timer
		}
		for _, step := range row.Do {
			if step.Op == OpStart && row.Enter == in {
				timers |= 1 << step.Timer
			}
		}
	}
	return timers
}
