package fsm

// requestFaults are about what a request asks for: a priority above the user's highest, or a second place in the queue.
func requestFaults(t *Table) []Fault {
	var faults []Fault
	// After Release 13, an off-network sender need not keep to its highest (ruling R9).
	limited := t.Release == 0 || t.Mode == "on-network"
	for i := range t.Rows {
		row := &t.Rows[i]
		// 7.2.3.2.5 sets no limit.
		if limited && row.On == Press && row.asks(Priority) && t.Phases[row.In].Slug != "start-stop" {
			f := rowFault(t, row, OverLimit, "priority-not-limited", "asks for any priority that the user names, even above the user's highest")
			faults = append(faults, f.with(flaw{strikes: firing(row), before: new(Change("lift-limit", liftLimit))}))
		}
		if row.does("enqueue") {
			faults = append(faults,
				queuingTwice(t, row, "queues-twice", "", func(_, _ Request) bool { return true }),
				queuingTwice(t, row, "queues-twice-at-same-priority", " at the same priority", func(a, b Request) bool { return a.Priority == b.Priority }),
				queuingTwice(t, row, "queues-twice-at-other-priority", " at another priority", func(a, b Request) bool { return a.Priority != b.Priority }))
		}
	}
	return faults
}

func liftLimit(c *Context) {
	if c.Event.HasPriority {
		c.State.Priority = c.Event.Priority
	}
}

// queuingTwice adds the entry after the answer has gone, so that only the queue shows it.
func queuingTwice(t *Table, row *Row, what, when string, repeats func(earlier, now Request) bool) Fault {
	again := Change("enqueue-again", func(c *Context) {
		request := c.Event.Message.Request()
		if earlier, at := c.Before.Queue.Find(request.UserID); at >= 0 && repeats(earlier, request) && c.State.Queue.Len() < c.Config.QueueSize {
			c.State.Queue = c.State.Queue.add(request)
		}
	})
	f := rowFault(t, row, QueuesTwice, what, "gives a second place to a queued user who asks again"+when)
	return f.with(flaw{strikes: firing(row), after: &again})
}
