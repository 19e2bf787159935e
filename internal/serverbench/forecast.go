package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// kinds is a set of them.
type kinds uint32

const anyKind = ^kinds(0)

// marks has what each participant gets.
type marks [numPeers]kinds

func (m *marks) has(to Peer, k kind) bool { return m[to]&(1<<k) != 0 }

// forecast follows a right server, and perhaps a wrong one beside it, with no device.
type forecast struct {
	right, wrong state
	paired       bool
	now          timeSpan
	// told marks what tells the two apart, once something has. open is set where the right one may do anything.
	told marks
	// extra are those of them that only the wrong one sends: at an input, and at an expiry.
	extra, late    kinds
	isTold         bool
	open           bool
	rests, weighed tester.Weight
	// cost is of the hazards on the way, and reached says that the planner's goal has been passed through.
	cost    int
	reached bool
}

// planner moves forecasts on.
type planner struct {
	*Edition
	// edited, if set, is what the wrong server follows.
	edited  *Edition
	visited visits
	setting *setting
	// limit is the least binding thing that may tell two servers apart.
	limit      tester.Weight
	hazards    tester.Hazards
	overlooked []*tester.Transition
	only       []string
	// goal, if set, is a branch that is looked for, about goalTalker.
	goal       *branch
	goalTalker Peer
	// script, if it is kept, gets the inputs and waits that the moves come to.
	script    []Input
	scripting bool

	reactions [2]reaction
	event     event
	expiry    Input
}

// reactOf moves the right server of a forecast on, or the wrong one.
func (pl *planner) reactOf(wrong bool, s *state, in *Input, expired timer, w tester.Window) {
	r := &pl.reactions[tester.Flags(wrong)]
	if !wrong || pl.edited == nil {
		pl.react(&pl.event, pl.setting, s, r, in, expired, w, wrong)
		return
	}
	r.reset(w, s)
	pl.event = event{Edition: pl.edited, setting: pl.setting, s: s, r: r, in: in, expired: expired, visited: &pl.visited}
	pl.event.react()
	r.owed, r.open = slices.DeleteFunc(r.owed, func(o owed) bool { return o.withheld }), ""
}

func (e *Edition) react(ev *event, set *setting, s *state, r *reaction, in *Input, expired timer, w tester.Window, wrong bool) {
	r.reset(w, s)
	*ev = event{Edition: e, setting: set, s: s, r: r, in: in, expired: expired, wrong: wrong}
	ev.react()
}

// windowOf is when a server acts on an input that is given now. Floor Idle may lag after a release (S27).
func (s *setting) windowOf(st *state, in *Input, now timeSpan) tester.Window {
	w := tester.Window{Lo: now, At: now, Hi: now + s.tolerance}
	if in.kind == message && in.Type == codec.FloorRelease && st.permittedOnes().has(in.From) {
		w.Hi += s.lag
	}
	return w
}

// narrow times what a reaction has started from when its message was seen.
func (s *setting) narrow(st *state, r *reaction, at timeSpan) {
	seen := tester.Window{Lo: max(r.w.Lo, at-s.tolerance-s.lag), At: at, Hi: at}
	if r.w.Lo == r.w.At && r.w.Hi-r.w.Lo <= s.tolerance {
		// An input's own time is known better.
		seen.At = r.w.At
	}
	for _, started := range r.started {
		if t := st.timer(started.id, started.who); t != nil {
			least, most := s.lengths(st, t.id, t.who)
			t.due = s.dueAfter(seen, least, most)
		}
	}
}

func (f *forecast) over() bool { return f.isTold || f.open }

// do makes a move: an input, or one that stands for waits and keeping the talkers going.
func (pl *planner) do(f *forecast, in *Input) {
	switch in.kind {
	case reach:
		if (in.timer == t2 || in.timer == t12) && f.right.timer(in.timer, in.From) == nil {
			pl.give(f, &Input{kind: rtpPacket, From: in.From})
		}
		pl.talkUntil(f, func() *timer { return f.right.timer(in.timer, in.From) })
	case talkOn:
		pl.talkUntil(f, func() *timer {
			return f.first(func(t *timer) bool {
				_, repeats := repeated(t.id)
				return !repeats && !f.isEndOfMedia(t)
			})
		})
	case keepQuiet:
		if t := f.first(func(*timer) bool { return true }); t != nil {
			pl.pass(f, t.due.Hi)
		}
	case runOut:
		for rounds := 0; rounds <= 2*maxRepeats && !f.over(); rounds++ {
			repeat := func() *timer { return f.first(func(t *timer) bool { return t.id == t7 || t.id == t20 }) }
			if repeat() == nil {
				break
			}
			pl.talkUntil(f, repeat)
		}
	case pause:
		pl.pass(f, f.now+max(in.until, pauseInTolerances*pl.setting.tolerance))
	case wait:
		pl.pass(f, in.until)
	default:
		pl.give(f, in)
	}
}

const (
	// pauseInTolerances is enough to tell a timer that has started anew from one that has gone on.
	pauseInTolerances = 5
	maxRepeats        = 255
	maxKeepAlives     = 2000
)

func (f *forecast) isEndOfMedia(t *timer) bool {
	return t.id == t1 && f.right.peers[t.who].talks || t.id == t11 && f.right.overriding == t.who
}

// first is the earliest of some timers, in either server.
func (f *forecast) first(wanted func(*timer) bool) (first *timer) {
	for i, s := range []*state{&f.right, &f.wrong} {
		for j := 0; j < int(s.running) && (i == 0 || f.paired); j++ {
			if t := &s.timers[j]; wanted(t) && (first == nil || t.due.At < first.due.At) {
				first = t
			}
		}
	}
	return first
}

// talkUntil lets a timer expire, while each talker whom it is not about sends enough media to keep the floor.
func (pl *planner) talkUntil(f *forecast, wanted func() *timer) {
	margin := 2 * pl.setting.tolerance
	for range maxKeepAlives {
		found := wanted()
		if found == nil || f.over() {
			return
		}
		target := *found
		quiet := f.first(func(t *timer) bool { return f.isEndOfMedia(t) && (t.id != target.id || t.who != target.who) })
		if quiet == nil || quiet.due.Lo > target.due.Hi+margin {
			pl.pass(f, target.due.Hi)
			return
		}
		who, length := quiet.who, pl.setting.timers[quiet.id]
		pl.pass(f, min(quiet.due.Lo-length/4, target.due.Lo-min(length/2, 4*margin)))
		if again := wanted(); again == nil || again.due.At != target.due.At && again.id == target.id && again.who == target.who {
			return
		}
		if !f.over() && f.right.permittedOnes().has(who) {
			pl.give(f, &Input{kind: rtpPacket, From: who})
		}
	}
	f.open = true
}

func (pl *planner) give(f *forecast, in *Input) {
	set := pl.setting
	// No input is given while a timer may be expiring.
	for t := f.right.next(); t != nil && !f.over() && f.right.earliest() <= set.windowOf(&f.right, in, f.now).Hi+set.tolerance; t = f.right.next() {
		pl.pass(f, max(t.due.Hi, f.now))
	}
	if f.over() {
		return
	}
	if pl.scripting {
		pl.script = append(pl.script, *in)
	}
	w := set.windowOf(&f.right, in, f.now)
	pl.reactOf(false, &f.right, in, timer{}, w)
	if f.paired {
		pl.reactOf(true, &f.wrong, in, timer{}, w)
	}
	pl.weigh(f, true)
}

// pass lets time go on, and each timer expire that may by then.
func (pl *planner) pass(f *forecast, until timeSpan) {
	for expiries := 0; !f.over(); expiries++ {
		found := f.first(func(t *timer) bool { return t.due.Lo <= until })
		if f.open = found != nil && expiries == maxKeepAlives; found == nil || f.open {
			break
		}
		t := *found
		pl.expiry = Input{kind: expiry, timer: t.id, From: t.who}
		for i, s := range []*state{&f.right, &f.wrong} {
			if own := s.timer(t.id, t.who); own != nil && own.due.Lo <= t.due.Hi && (i == 0 || f.paired) {
				pl.reactOf(i == 1, s, &pl.expiry, *own, own.due)
			} else {
				pl.reactions[i].reset(t.due, s)
			}
		}
		pl.weigh(f, false)
	}
	if !f.over() {
		f.now = max(f.now, until)
	}
	if pl.scripting {
		pl.script = append(pl.script, Input{kind: wait, until: f.now})
	}
}

// weigh takes in the last reactions.
func (pl *planner) weigh(f *forecast, prompted bool) {
	r := &pl.reactions[0]
	f.rests = max(f.rests, r.doubt)
	if f.open = r.open != "" || f.rests > pl.limit; f.open {
		return
	}
	f.now = max(f.now, r.w.Hi)
	if f.paired {
		// In a grace, a wrong server may well make sense of what its user's machine has wrongly handed on.
		if f.open = pl.reactions[1].open != "" && len(pl.reactions[1].branches) > 0 && f.right.general == pendingRevoke && f.wrong.general == pendingRevoke; f.open {
			return
		}
		if pl.compare(f); !prompted {
			f.extra, f.late = 0, f.extra
		}
	}
	f.rests = max(f.rests, r.rests)
	for i, s := range []*state{&f.right, &f.wrong} {
		if r := &pl.reactions[i]; !prompted && (i == 0 || f.paired) && slices.ContainsFunc(r.owed, func(o owed) bool { return o.weight != tester.Open }) {
			pl.setting.narrow(s, r, r.w.At)
		}
	}
	for i := 0; len(pl.hazards) > 0 && i < len(r.branches)+len(r.passers); i++ {
		_, cost := pl.hazards.At(&r.branchAt(i).Transition, pl.only)
		f.cost += cost
	}
	f.reached = f.reached || pl.goal != nil && r.takes(pl.goal) && r.talker == pl.goalTalker
}

func (r *reaction) branchAt(i int) *branch {
	if i < len(r.passers) {
		return r.passers[i]
	}
	return r.branches[i-len(r.passers)]
}

// isOverlooked reports whether a branch is known to send wrongly.
func isOverlooked(list []*tester.Transition, b *branch) bool {
	return b != nil && slices.Contains(list, &b.Transition)
}

func (r *reaction) passesAny(list []*tester.Transition) bool {
	return len(list) > 0 && slices.ContainsFunc(r.branches, func(b *branch) bool { return isOverlooked(list, b) })
}

func (o *owed) isOverlooked(list []*tester.Transition) bool {
	return o.excused || len(list) > 0 && o.step != nil && (isOverlooked(list, o.step.branch) || isOverlooked(list, o.via))
}

// compare marks what one server is sure to send, and the other sure not to.
func (pl *planner) compare(f *forecast) {
	for i, other := range []*state{&f.wrong, &f.right} {
		own, others := &pl.reactions[i], &pl.reactions[1-i]
		for j := range own.owed {
			o := &own.owed[j]
			weight := o.weight
			if i == 1 && weight != tester.Open {
				// What counts is how firmly the right one keeps quiet.
				if weight = others.quiet; o.kind == media {
					weight = tester.Binding
				}
			}
			if weight > pl.limit || o.isOverlooked(pl.overlooked) || i == 1 && others.passesAny(pl.overlooked) ||
				slices.ContainsFunc(others.owed, func(same owed) bool { return same.to == o.to && same.kind == o.kind }) {
				continue
			}
			if allowed, _ := others.allows(other, o.to, o.kind); !allowed {
				if f.told[o.to] |= 1 << o.kind; i == 1 {
					f.extra |= 1 << o.kind
				}
				if !f.isTold || weight < f.weighed {
					f.weighed = weight
				}
				f.isTold = true
			}
		}
	}
}
