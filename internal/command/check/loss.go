package check

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
)

// receivedSet has two bits for each kind of packet: one that was seen, and one that may be for the participant.
type receivedSet uint64

const (
	forMe = 32
	// quickestNewCall is the least time in which a user can leave a call and be in another.
	quickestNewCall = 3 * time.Second
)

func bitOf(packet fsm.Trigger) receivedSet {
	if subtype, ok := packet.Message(); ok {
		return 2 << subtype
	}
	return 1
}

func (h *receivedSet) add(e *event, of *settings) {
	*h |= bitOf(e.input.Trigger)
	if m := &e.input.Message; of.userID == "" || of.addressee(m) == of.userID || m.Has&fsm.UserID == 0 {
		*h |= bitOf(e.input.Trigger) << forMe
	}
}

// has reports whether a packet was seen that could trigger a row.
func (h receivedSet) has(row *fsm.Row) bool {
	if slices.ContainsFunc(row.If, func(c fsm.Cond) bool { return c.Name == "for-me" }) {
		h >>= forMe
	}
	return h&bitOf(row.On) != 0
}

// receivedLately is the packets that may still be on their way.
func (f *monitor) receivedLately(now time.Duration) (h receivedSet) {
	for _, s := range slices.Backward(f.history) {
		if s.now < now-maxRun-f.reach(lawful) {
			break
		}
		if !s.own && s.until+f.reach(usual) >= now {
			h.add(s.event, &f.settings)
		}
	}
	return h
}

// caveatAbout asks whether loss explains a sending. A participant that missed packets can take any
// row whose packet was there to be had, so this is a search of the phases alone, from its last
// sending to this one. What counts is how many packets the capture itself must have missed.
func (f *monitor) caveatAbout(s step) caveat {
	const impossible = 1 << 10
	received := f.received
	for _, earlier := range f.history {
		if !earlier.own && earlier.until+f.reach(lawful) >= f.lastSent.now {
			received.add(earlier.event, &f.settings)
		}
	}
	missed := make([]int, len(f.table.Phases))
	for phase := range missed {
		// A participant that was not seen before may be anywhere but on the floor.
		if f.lastSent.event != nil || len(f.table.RowsFor(fsm.Phase(phase), fsm.Media)) > 0 {
			missed[phase] = impossible
		}
	}
	rows, best := f.table.Rows, impossible
	for i := range rows {
		if f.lastSent.event != nil && sends(&rows[i], f.lastSent.event) {
			missed[rows[i].Enter] = 0
		}
	}
	for range missed {
		for i := range rows {
			row := &rows[i]
			cost := missed[row.In]
			if row.On.IsPacket() && !received.has(row) {
				cost++
			}
			if sends(row, s.event) {
				best = min(best, cost)
			}
			if step := sendOf(row); step != nil && step.If == nil {
				cost++
			}
			if row.On == fsm.Established && f.lastSent.event != nil && s.now-f.lastSent.now < quickestNewCall {
				continue
			}
			missed[row.Enter] = min(missed[row.Enter], cost)
		}
	}
	switch {
	case best <= 1:
		return lossExplains
	case best < impossible:
		return gapsExplain
	}
	return certain
}

func sends(row *fsm.Row, e *event) bool {
	if e.isMedia() {
		return row.On == fsm.Media
	}
	return row.Sends(e.input.Message.Type)
}
