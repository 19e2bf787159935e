package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// diagnoseSilence names the step that would have sent what did not come.
func (f *monitor) diagnoseSilence(overdueMove *move, s step) finding {
	if overdueMove.row == nil {
		return finding{}
	}
	found := finding{
		requirement: f.requirement(overdueMove.row, sendOf(overdueMove.row).Name), place: s.place, caveat: lossExplains,
		got: "nothing",
	}
	if timer, ok := overdueMove.row.On.Timer(); ok {
		found.expected = fmt.Sprintf("%s when %s expired", overdueMove.want.Type, timer)
		found.againstEstimate = f.isFirm(timer)
		if f.lastSent.event != nil {
			found.place = f.lastSent.place
			found.expected += ", after this frame"
		}
	} else if overdueMove.cause != nil {
		found.place = overdueMove.cause.place
		found.expected = fmt.Sprintf("%s in answer to this %s", overdueMove.want.Type, overdueMove.cause.name())
		for _, earlier := range f.history {
			if earlier.at < found.at && earlier.at > found.at-f.reach(usual) && slices.Equal(earlier.octets, overdueMove.cause.octets) {
				// One answer to two requests may belong to either.
				found.expected += fmt.Sprintf(" and to the same in frame %d", earlier.frame)
				found.got = "one answer too few"
			}
		}
	}
	if s.own && found.got == "nothing" {
		found.got = fmt.Sprintf("nothing until %s in frame %d, %s later", s.name(), s.frame, wholeMS(s.now-found.at))
	}
	return found
}

// stepName is what the catalogue calls the step that asks for an item of a move's message.
func (r *rules) stepName(m *move, item fsm.Items) string {
	switch {
	case item == fsm.Header:
		return "ssrc-in-field"
	case item == fsm.Flow:
		return "flow-indicator"
	case item == fsm.DualFloor && m.want.Indicator&codec.DualFloor == 0 && r.requirement(m.row, "not-dual-floor") != "":
		return "not-dual-floor"
	}
	return item.String()
}

func (f *monitor) diagnoseItem(s step, m *move, item fsm.Items) finding {
	got := &s.input.Message
	names := []string{f.stepName(m, item), sendOf(m.row).Name}
	switch {
	case item == fsm.Flow && got.Flow == 1:
		names = slices.Insert(names, 0, "resume-bit")
	case item == fsm.QueuedPosition && m.want.Position == codec.NotQueued:
		names = slices.Insert(names, 0, "not-queued")
	case item == fsm.QueuedPosition && got.Position+1 == m.want.Position:
		names = slices.Insert(names, 0, "count-from-1")
	}
	expected := itemText(&m.want, item)
	if m.vague && got.Has&item == 0 || m.want.UserID == f.ownID() && f.userID == "" {
		expected = itemName(item)
	}
	return finding{
		requirement: f.requirement(m.row, names...), place: s.place,
		expected: fmt.Sprintf("%s with %s", got.Type, expected), got: fmt.Sprintf("%s with %s", got.Type, itemText(got, item)),
	}
}

// diagnoseSending names the requirement that a sending breaks which no candidate state explains.
func (f *monitor) diagnoseSending(s step, o outcome) finding {
	if len(o.moves) > 0 {
		wrong := o.fit.wrong &^ s.reported
		found := f.diagnoseItem(s, f.likeliest(o.moves, s), wrong&-wrong)
		found.caveat, found.ofItem = lossExplains, true
		return found
	}
	t := f.tracker
	found := finding{place: s.place, got: s.name(), caveat: f.caveatAbout(s)}
	if len(t.candidates) == 0 {
		return found
	}
	// The candidate state that has acted on most is the likeliest.
	w := slices.MinFunc(t.candidates, func(a, b candidateState) int {
		return cmp.Or(cmp.Compare(a.pending&^a.optional, b.pending&^b.optional), cmp.Compare(b.last.at, a.last.at))
	})
	state := t.table.Phases[w.state.Phase].Name
	found.expected = fmt.Sprintf("no %s in '%s'", s.name(), state)
	if s.isMedia() {
		found.requirement = cmp.Or(f.requirement(w.enteredBy, "stop-rtp"), f.known("7.2.3.1/rtp-needs-permission"), f.diagnoseReaction(&w))
		return found
	}
	if f.diagnoseOtherMessage(&found, s) || f.diagnoseTimer(&found, s) {
		return found
	}
	if s.input.Message.Type == codec.FloorAck {
		found.requirement = f.requirement(w.last.row, "no-ack")
	}
	found.requirement = cmp.Or(found.requirement, f.diagnoseReaction(&w))
	return found
}

// diagnoseOtherMessage is for a message that came when a packet or an expiry called for another.
func (f *monitor) diagnoseOtherMessage(found *finding, s step) bool {
	for i := range f.tracker.moves {
		m := &f.tracker.moves[i]
		timer, expiry := m.row.On.Timer()
		if (m.cause != nil || expiry && m.due.to < never) && f.answers(s.input.Message.Type, m.row.On) {
			found.requirement, found.expected = f.requirement(m.row, sendOf(m.row).Name), m.want.Type.String()
			if counter, counted := timed.CounterOf(timer); expiry && counted {
				found.againstEstimate = f.given.Limits[counter] == 0 && len(f.limits[counter].sorted) >= firmSamples
			}
			return true
		}
	}
	return false
}

// answers reports whether any procedure sends this message on that trigger.
func (r *rules) answers(t codec.Type, on fsm.Trigger) bool {
	return slices.ContainsFunc(r.table.Rows, func(row fsm.Row) bool { return row.On == on && row.Sends(t) })
}

// diagnoseTimer is for a message that a running timer would have sent later.
func (f *monitor) diagnoseTimer(found *finding, s step) bool {
	for _, w := range f.tracker.candidates {
		for timer := range w.state.Running.All() {
			due := w.due[slot(timer)]
			for _, row := range f.table.RowsFor(w.state.Phase, fsm.Expired(timer)) {
				if row.Sends(s.input.Message.Type) && due.from > s.now {
					found.requirement = cmp.Or(f.requirement(w.startedBy[slot(timer)], fsm.Start(timer).Name), f.requirement(row, sendOf(row).Name))
					found.expected = fmt.Sprintf("no %s before %s expires, %s or more later", s.name(), timer, wholeMS(due.from-s.now))
					found.againstEstimate = f.isFirm(timer)
					return true
				}
			}
		}
	}
	return false
}

// diagnoseReaction names the last procedure or discard, after which the participant went its own way.
func (f *monitor) diagnoseReaction(w *candidateState) string {
	discards := func(in fsm.Phase, what string) string {
		return f.known(f.table.General + "/" + f.table.Phases[in].Slug + "/" + what)
	}
	last, id := w.last, ""
	switch {
	case last.discarded && last.row != nil:
		id = f.known(last.row.Clause + "/otherwise/discard")
	case last.discarded:
		id = discards(last.in, last.on.String())
	default:
		id = f.requirement(last.row, "enter-"+f.table.Phases[w.state.Phase].Slug, "nothing-else")
	}
	return cmp.Or(id, f.requirement(w.enteredBy, "nothing-else"), discards(w.state.Phase, "badly-formatted"), f.catalogue.Requirements[0].ID)
}

// known is the ID if the catalogue has it for the device's release.
func (r *rules) known(id string) string {
	if q := r.catalogue.Requirement(id); q == nil || r.catalogue.IsLater(q.Since) {
		return ""
	}
	return id
}

func fieldOf(item fsm.Items) codec.FieldID {
	return map[fsm.Items]codec.FieldID{
		fsm.UserID: codec.UserID, fsm.Priority: codec.FloorPriority, fsm.Indicator: codec.FloorIndicator, fsm.SSRC: codec.SSRC,
		fsm.Duration: codec.Duration, fsm.Cause: codec.RejectCause, fsm.Phrase: codec.RejectCause, fsm.QueuedUserID: codec.QueuedUserID,
		fsm.QueuedSSRC: codec.SSRC, fsm.QueuedPosition: codec.QueueInfo, fsm.QueuedPriority: codec.QueueInfo,
		fsm.MessageType: codec.MessageType, fsm.Source: codec.Source, fsm.GrantedParty: codec.GrantedPartysIdentity,
		fsm.Location: codec.Location, fsm.DualFloor: codec.FloorIndicator, fsm.Purpose: codec.QueuedPurpose, fsm.Users: codec.QueuedUsers,
		fsm.Flow: codec.FlowControl, fsm.Header: codec.SSRC,
	}[item]
}

func itemName(item fsm.Items) string {
	if item == fsm.QueuedSSRC {
		return "SSRC of a queued user"
	}
	return fieldOf(item).String()
}

// itemText is what a message says in one item.
func itemText(m *fsm.Message, item fsm.Items) string {
	switch {
	case item == fsm.SSRC:
		return fmt.Sprintf("SSRC 0x%08x", m.Grantee())
	case item == fsm.Header && m.Has&fsm.SSRC == 0:
		return fmt.Sprintf("0x%08x in the header and no SSRC field", m.Sender)
	case item == fsm.Header:
		return fmt.Sprintf("0x%08x in the header and 0x%08x in the SSRC field", m.Sender, m.SSRC)
	case item == fsm.Location:
		return wording.Either(m.Has&item != 0, "a location", "no location")
	case item == fsm.DualFloor && m.Has&fsm.Indicator != 0:
		return "a Floor Indicator whose G bit is " + wording.Either(m.Indicator&codec.DualFloor != 0, "1", "0")
	}
	only := *m
	if only.Has &= item; fieldOf(item) == codec.QueueInfo {
		only.Has = m.Has & (fsm.QueuedPosition | fsm.QueuedPriority)
	}
	text := ""
	for _, field := range only.Wire().Fields {
		if field.ID == fieldOf(item) && text == "" {
			text = itemName(item) + " " + field.ValueString()
		} else if field.ID == fieldOf(item) {
			text += "; " + field.ValueString()
		}
	}
	return cmp.Or(text, "no "+itemName(item))
}
