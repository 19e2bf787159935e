package explore

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// maxExpiries ends a pause that finds no quiet moment between expiries.
const maxExpiries = 1000

// rules is what a walk holds a device to, and what it may do to it.
type rules struct {
	table     *fsm.Table
	can       device.Capabilities
	lacks     []device.Option
	tolerance time.Duration
	// patient gives each input its tolerance before the next. Most devices answer at once, which saves a request.
	patient bool
	// bindingOnly keeps off what is only advised.
	bindingOnly bool
	// advisedTimers are those that no binding step starts.
	advisedTimers fsm.TimerSet
	// counting[n] holds the timers whose expiries counter n counts.
	counting [fsm.NumCounters]fsm.TimerSet
}

func newRules(table *fsm.Table, info device.Info) rules {
	r := rules{
		table: table, can: info.Can, lacks: info.Lacks, advisedTimers: advisedTimers(table),
		tolerance: max(time.Millisecond, (info.Tolerance + time.Millisecond - 1).Truncate(time.Millisecond)),
	}
	for _, row := range table.Rows {
		for _, step := range row.Do {
			if timer, expiry := row.On.Timer(); expiry && step.Op == fsm.OpAdd {
				r.counting[step.Counter] |= 1 << timer
			}
		}
	}
	return r
}

// position is where a right device stands.
type position struct {
	run timed.Run
	now time.Duration
	// slack is how far off each running timer may be. It grows along a chain of expiries.
	slack [fsm.TimerLimit]time.Duration
	// restarted holds the running timers that were started afresh when well under way.
	restarted fsm.TimerSet
}

type expectedMessage struct {
	within         bench.Span
	message        fsm.Message
	asked, advised fsm.Items
	row            *fsm.Row
}

type expectedNotice struct {
	within bench.Span
	what   fsm.Notice
	row    *fsm.Row
}

// expectedOutcome is what a right device does on one move, and where that leaves it.
type expectedOutcome struct {
	position
	move *move
	// span is when its effects may come; from and phase are the time and state before it.
	span  bench.Span
	from  time.Duration
	phase fsm.Phase

	rows     []*fsm.Row
	messages []expectedMessage
	notices  []expectedNotice
	// allowed holds the notifications that are free, too.
	allowed        []fsm.Notice
	renderingAsked bool
	// mediaTurns counts starts and stops of RTP, the last of them at mediaTurn.
	mediaTurns int
	mediaTurn  bench.Span
	// counted has a bit for each counter that changed.
	counted uint8
	// started holds the timers that it started.
	started fsm.TimerSet
}

// predict works out a move from a position. It reports false for one that a fair tester would not make:
// one that leads to open ground, or whose outcome hangs on a race with a timer.
func (r *rules) predict(s *setup, at *position, m *move, o *expectedOutcome) bool {
	if m.pause == noPause && !r.fair(s, at, m) {
		return false
	}
	o.position, o.move, o.from, o.phase = *at, m, at.now, at.run.State.Phase
	o.rows, o.messages, o.notices, o.allowed = o.rows[:0], o.messages[:0], o.notices[:0], o.allowed[:0]
	o.renderingAsked, o.mediaTurns, o.counted, o.started = false, 0, 0, 0
	if m.pause != noPause {
		ok := r.pass(s, o, r.length(s, at, m.pause))
		o.span = bench.Span{From: at.now + time.Millisecond, To: o.now}
		return ok && o.mediaTurns <= 1
	}
	o.span = bench.Span{From: at.now, To: at.now + r.tolerance}
	if m.flaw == "" && !r.apply(s, o, &m.input, o.span, r.tolerance) {
		return false
	}
	if r.patient {
		o.elapse(r.tolerance)
	}
	return true
}

func (r *rules) fair(s *setup, at *position, m *move) bool {
	state, on := &at.run.State, m.input.Event.Trigger
	idle := state.Phase == fsm.StartStop
	switch {
	case on == fsm.Established:
		return idle && (state.Status == fsm.NoCall || state.Status == fsm.Released)
	case on == fsm.Hangup:
		return (state.Status == fsm.InCall || state.Status == fsm.Lapsed) && at.quietTime() > r.tolerance
	case idle && !r.can.StartStop, state.Status >= fsm.Lapsed, r.bindingOnly && m.advisory,
		m.port != "" && m.kind != kindOf(state),
		on == fsm.Received(codec.FloorQueuePositionRequest) && !s.config.Queueing:
		return false
	}
	return at.quietTime() > r.tolerance
}

// quietTime is how long no timer can expire.
func (p *position) quietTime() time.Duration {
	quietTime := time.Duration(1 << 62)
	for timer := range p.run.State.Running.All() {
		quietTime = min(quietTime, p.run.Left[timer]-p.slack[timer])
	}
	return quietTime
}

func (p *position) elapse(d time.Duration) {
	p.now += d
	p.run.Elapse(d)
}

// length is how long a pause is at least; 0 where it has no meaning.
func (r *rules) length(s *setup, at *position, p pause) time.Duration {
	_, left, running := at.run.NextExpiry()
	switch {
	case p == oneFrame:
		return timed.FrameTime + 2*r.tolerance + time.Millisecond
	case running && p == pastExpiry:
		return left
	case running && p == halfWay:
		return (left / 2).Truncate(time.Millisecond)
	case running:
		// Room for two more inputs.
		return at.quietTime() - 2*r.tolerance - time.Millisecond
	case p != pastExpiry:
		return 0
	case at.run.State.Sending:
		return 10 * timed.FrameTime
	}
	// Long enough for a timer that should not be running to show.
	var longest time.Duration
	for timer := range fsm.Timer(fsm.TimerLimit) {
		longest = max(longest, s.machine.Config().Length(timer))
	}
	return longest + 2*r.tolerance
}

// pass lets at least that much time pass, and goes on until no expiry is in doubt.
func (r *rules) pass(s *setup, o *expectedOutcome, length time.Duration) bool {
	if length <= 0 {
		return false
	}
	end := o.now + length
	for range maxExpiries {
		if o.quietTime() > end-o.now {
			o.elapse(end - o.now)
			return true
		}
		timer, left, _ := o.run.NextExpiry()
		slack := o.slack[timer]
		for other := range o.run.State.Running.All() {
			if other != timer && o.run.Left[other]-o.slack[other] <= left+slack {
				return false // ruling G10
			}
		}
		// Without media, nothing says when T206 began.
		if timer == fsm.T206 && !r.can.Media {
			return false
		}
		o.elapse(left)
		s.expiry.Event.Trigger = fsm.Expired(timer)
		if !r.apply(s, o, &s.expiry, bench.Span{From: max(o.now-slack, o.from+time.Millisecond), To: o.now + slack}, slack) {
			return false
		}
		end = max(end, o.now+slack)
	}
	return false
}

// apply runs one event, which the device acts on within a span that is off by slack at most.
func (r *rules) apply(s *setup, o *expectedOutcome, in *search.Input, within bench.Span, slack time.Duration) bool {
	if r.bindingOnly && r.restsOnAdvice(s, &o.run, in) {
		return false
	}
	state := &o.run.State
	sending, counters := state.Sending, state.Counters
	var underWay fsm.TimerSet
	for timer := range state.Running.All() {
		if s.machine.Config().Length(timer)-o.run.Left[timer] > timed.FrameTime {
			underWay |= 1 << timer
		}
	}
	seen := s.runner.Apply(&o.run, in)
	if seen.Ground.Open() {
		return false
	}
	if len(seen.Rows) == 0 {
		return true
	}
	row := seen.Rows[0]
	o.rows = append(o.rows, seen.Rows...)
	for i := range seen.Sent {
		o.messages = append(o.messages, expectedMessage{within, seen.Sent[i].Message, seen.Sent[i].Asked, seen.Sent[i].Advised, row})
	}
	for _, what := range seen.Asked {
		o.notices = append(o.notices, expectedNotice{within, what, row})
	}
	o.allowed = append(o.allowed, seen.Given...)
	o.renderingAsked = o.renderingAsked || seen.RenderingAsked
	if sending != state.Sending {
		o.mediaTurns, o.mediaTurn = o.mediaTurns+1, within
	}
	for n := range counters {
		if counters[n] != state.Counters[n] && state.Phase != fsm.StartStop {
			o.counted |= 1 << n
		}
	}
	for timer := range state.Running.All() {
		if o.run.Left[timer] == s.machine.Config().Length(timer) {
			o.slack[timer] = slack + r.tolerance
			o.started |= 1 << timer
		}
	}
	o.restarted = o.restarted&^o.started | underWay&o.started
	return true
}

// clause names what a right device went by in the move's last event.
func (o *expectedOutcome) clause(s *setup) string {
	table := s.machine.Table()
	for _, row := range slices.Backward(o.rows) {
		if row.On != fsm.Media {
			return row.Clause
		}
	}
	rows := table.RowsFor(o.phase, o.move.input.Event.Trigger)
	if o.move.pause != noPause || o.move.flaw != "" || len(rows) == 0 {
		return table.General
	}
	// Ruling G2: of the subclauses that have the trigger, the one for this addressee.
	context := &fsm.Context{Config: s.machine.Config(), Event: &o.move.input.Event, State: &o.run.State}
	for _, row := range rows {
		if len(row.If) > 0 && row.If[0].Holds(context) {
			return row.Clause
		}
	}
	return rows[0].Clause
}
