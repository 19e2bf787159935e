package check

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/reporting"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// judgeSilence is for a step before which the participant should have sent something.
func (f *monitor) judgeSilence(s step) {
	overdueMove := f.tracker.overdueMove
	found := f.diagnoseSilence(&overdueMove, s)
	o, explained := f.excuse(&found)
	if !explained {
		f.tracker.recoverFrom(s)
	} else if s.own {
		f.estimate(o.moves, s)
	}
	// Off-network, what was on its way when the capture began may have stopped a timer.
	early := !f.onNetwork && overdueMove.cause == nil && found.at-f.call.first.at <= f.reach(lawful)
	if found.requirement != "" && f.lastSent.event != nil && !early {
		found.trace = f.traceTo(s)
		f.silences = append(f.silences[:min(len(f.silences), maxFindings)], found)
	}
	if s.own {
		f.confirmSilences(s)
	}
	if !explained {
		f.startOver()
	}
}

// confirmSilences reports what was not sent, now that the participant is seen to be still there.
func (f *monitor) confirmSilences(s step) {
	for _, found := range f.silences {
		if s.now-found.at < maxAbsence {
			f.record(found)
		}
	}
	f.silences = f.silences[:0]
}

// excuse tries more latitude, and softens or withdraws a finding that it explains.
func (f *monitor) excuse(found *finding) (outcome, bool) {
	// What is a warning either way is not worth a long search. A short one can only excuse more.
	slight := found.caveat == lossExplains && !f.lossless && !found.ofItem
	if slight {
		f.history = slices.Delete(f.history, 0, max(0, len(f.history)-shortHistory))
	}
	if o, ok := f.reconsider(lawful); ok {
		id := found.requirement
		found.requirement = ""
		if found.againstEstimate {
			if closer, ok := f.reconsider(measured); ok {
				return closer, true
			}
			found.requirement, found.caveat = id, restsOnEstimate
		}
		return o, true
	}
	if slight {
		return outcome{}, false
	}
	o, ok := f.reconsider(unadvised)
	if ok {
		found.caveat = onlyAdvised
	}
	return o, ok
}

func (f *monitor) judgeSending(s step, o outcome) {
	if o.explains(s) {
		f.stray = false
		f.credit(s, o)
		return
	}
	if s.isMedia() && f.mayBeOutOfOrder(s) {
		return
	}
	if !s.isMedia() {
		s.reported = f.wrongAnywhere(s, o)
		if f.history[len(f.history)-1] = s; o.explains(s) {
			f.credit(s, o)
			return
		}
	}
	f.stray = false
	found := f.diagnoseSending(s, o)
	if f.lastSent.event != nil && s.now-f.lastSent.now > maxAbsence && !s.isMedia() && s.input.Message.Type == codec.FloorRequest {
		found.requirement = ""
	}
	again, explained := f.excuse(&found)
	if !explained && f.mayBeNewCall(s) {
		found.caveat = answerExplains
	}
	if found.requirement != "" {
		found.trace = f.traceTo(s)
		f.record(found)
	}
	if explained {
		f.estimate(again.moves, s)
		return
	}
	f.tracker.recoverFrom(s)
	f.startOver()
}

// mayBeNewCall reports whether a sending may follow from the implicit request of a call that is new, and its grant.
func (f *monitor) mayBeNewCall(s step) bool {
	if !f.onNetwork || !f.later() || f.lastSent.event != nil && s.now-f.lastSent.now < quickestNewCall {
		return false
	}
	m := &s.input.Message
	return s.isMedia() || m.Type == codec.FloorRelease || m.Type == codec.FloorQueuePositionRequest ||
		m.Type == codec.FloorAck && f.received&bitOf(fsm.Received(m.MessageType%askedForAck)) != 0
}

// mayBeOutOfOrder lets media go for the tolerance: it travels apart from floor messages (ruling G6).
func (f *monitor) mayBeOutOfOrder(s step) bool {
	if !f.stray {
		f.stray, f.straySince = true, s.now
	}
	return s.now-f.straySince <= f.tolerance
}

// wrongAnywhere reports the items of a message that no state and no lost packet would make right.
func (f *monitor) wrongAnywhere(s step, o outcome) fsm.Items {
	best, anywhere := (&tracker{settings: &f.settings}).resume(s.event, s.now)
	if len(o.moves) == 0 {
		o.moves, o.fit = best, anywhere
	}
	wrong := o.fit.wrong & anywhere.wrong
	for item := range eachItem(wrong) {
		found := f.diagnoseItem(s, f.likeliest(o.moves, s), item)
		found.trace = f.traceTo(s)
		f.record(found)
	}
	return wrong
}

// likeliest picks among procedures that send the same: a repeat where the octets are
// those sent last, and otherwise the user's act before an expiry.
func (f *monitor) likeliest(moves []move, s step) *move {
	repeat := f.lastSent.event != nil && slices.Equal(f.lastSent.octets, s.octets)
	return &moves[max(0, slices.IndexFunc(moves, func(m move) bool {
		_, expiry := m.row.On.Timer()
		return repeat && expiry && m.row.In == m.row.Enter || !repeat && !expiry && !m.row.On.IsPacket()
	}))]
}

// credit passes what a sending shows, if only one procedure can have sent it.
func (f *monitor) credit(s step, o outcome) {
	m := f.likeliest(o.moves, s)
	for item := range eachItem(o.fit.odd) {
		found := f.diagnoseItem(s, m, item)
		found.caveat, found.trace = onlyAdvised, f.traceTo(s)
		f.record(found)
	}
	if s.sharedPlace {
		// The machine's message holds only the first position, so comparing misses this (ruling A5).
		o.fit.odd |= fsm.QueuedPosition
		f.record(finding{
			place: s.place, requirement: f.requirement(m.row, fsm.QueuedPosition.String()), caveat: onlyAdvised, trace: f.traceTo(s),
			expected: "a position of its own for each queued user", got: "two users at one position",
		})
	}
	// A grant that names its user in Queued User ID has no telling count.
	if s.missized && s.input.Message.Has&fsm.UserID != 0 { // R5
		f.record(finding{
			place: s.place, requirement: f.requirement(m.row, "queue-size"), trace: f.traceTo(s),
			expected: "a Queue Size that counts the users listed", got: "another Queue Size, or none",
		})
	}
	f.estimate(o.moves, s)
	if s.anew || s.now <= f.tracker.unseenUntil && m.cause == nil || slices.ContainsFunc(o.moves, func(other move) bool { return other.row != m.row }) {
		return
	}
	if s.isMedia() {
		entered := m.next.enteredBy
		if entered != nil && !slices.ContainsFunc(o.moves, func(other move) bool { return other.next.enteredBy != entered }) {
			f.pass(m.row, "start-rtp", s.place)
			f.pass(entered, "enter-has-permission", s.place)
			f.pass(nil, "7.2.3.1/rtp-needs-permission", s.place)
		}
		return
	}
	f.pass(m.row, sendOf(m.row).Name, s.place)
	for item := range eachItem(o.fit.compared &^ o.fit.wrong &^ o.fit.odd) {
		f.pass(m.row, f.stepName(m, item), s.place)
	}
	if timer, ok := m.row.On.Timer(); ok && f.given.Length(timer) > 0 && m.startedBy != nil && m.due.to < never &&
		!slices.ContainsFunc(o.moves, func(other move) bool { return other.startedBy != m.startedBy }) {
		f.pass(m.startedBy, fsm.Start(timer).Name, s.place)
	}
}

// estimate learns a timer's length from a sending that follows the one that started the timer,
// and a counter's limit from the sending that ends the repeats.
func (f *monitor) estimate(moves []move, s step) {
	last := f.lastSent
	if last.event == nil || last.isMedia() || s.isMedia() || s.anew {
		return
	}
	for i := range moves {
		m := &moves[i]
		timer, ok := m.row.On.Timer()
		if !ok || m.startedBy == nil && f.received != 0 || m.startedBy != nil && !m.startedBy.Sends(last.input.Message.Type) {
			continue
		}
		counter, counted := timed.CounterOf(timer)
		// A repeat holds the same octets; anything else may as well be the user's doing.
		if !counted || m.want.Type == last.input.Message.Type && !slices.Equal(s.octets, last.octets) ||
			s.now-last.now > 8*cmp.Or(f.lengths[slot(timer)].median(), f.defaults.Length(timer)) {
			continue
		}
		f.lengths[slot(timer)].add(s.now - last.now)
		if m.count > 0 && f.received == 0 {
			f.limits[counter].add(m.count)
		}
		return
	}
}

func eachItem(items fsm.Items) iter.Seq[fsm.Items] {
	return func(yield func(fsm.Items) bool) {
		for rest := items; rest != 0 && yield(rest&-rest); rest &= rest - 1 {
			continue
		}
	}
}

func wholeMS(d time.Duration) string { return fmt.Sprintf("%.0f ms", reporting.Milliseconds(d)) }
