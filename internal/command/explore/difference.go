package explore

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// Difference is a short sequence after which the device does not do as the table says.
type Difference struct {
	// Like, if set, is a seeded fault that the device behaved like in every trial.
	Like string
	// Clause is that fault's, or else where the difference showed. Through lists the others on the way.
	Clause  string
	Through []string
	// Advisory means that it rests on something that is only advised.
	Advisory bool
	// Repeats is false if the device did otherwise on a second play, so that nothing could be shrunk.
	Repeats bool
	// Step is the walk's step at which it was found.
	Step int
	// Inputs lead to it. Expected is a Then step, and Got is safe to print.
	Inputs        []Input
	Expected, Got string

	edition string
	given   []string
}

// Input is a When step, with what a right device makes of it and of the time up to the next.
type Input struct {
	Text    string
	Remarks []string
}

func (s *shrinker) difference() *Difference {
	d := &Difference{
		Expected: s.mismatch.expected, Got: textfile.Clip(textfile.Printable(s.mismatch.got), 600),
		edition: s.table.Edition, given: givens(s.table, s.setup.config, s.tolerance),
	}
	s.simulate(s.moves, func(o *expectedOutcome) bool {
		if o.move.pause == noPause {
			d.Inputs = append(d.Inputs, Input{Text: at(o.from, s.phrase(o.move))})
		}
		if n := len(d.Inputs); n > 0 {
			d.Inputs[n-1].Remarks = append(d.Inputs[n-1].Remarks, s.remarks(o)...)
		}
		if d.Clause = o.clause(s.setup); o.move.pause == noPause || len(o.rows) > 0 {
			d.Through = append(d.Through, d.Clause)
		} else if n := len(d.Through); n > 0 {
			// What goes wrong while nothing is due was set going before.
			d.Clause = d.Through[n-1]
		}
		return true
	})
	if s.mismatch.row != nil {
		d.Clause = s.mismatch.row.Clause
	}
	if !s.bindingOnly {
		binding := *s
		binding.bindingOnly = true
		// If it does not show again, the rest of the walk keeps to what binds and will tell.
		d.Advisory = !binding.try(s.moves)
	}
	return d
}

func (s *shrinker) remarks(o *expectedOutcome) []string {
	var remarks []string
	for _, row := range o.rows {
		if timer, expired := row.On.Timer(); expired {
			remarks = append(remarks, fmt.Sprintf("%v expires: %s, '%s'", timer, row.ID(), s.table.Phases[row.Enter].Name))
		} else if row.On != fsm.Media {
			remarks = append(remarks, fmt.Sprintf("%s, '%s'", row.ID(), s.table.Phases[row.Enter].Name))
		}
	}
	switch {
	case o.move.flaw != "":
		return []string{"discarded: " + o.move.flaw}
	case o.move.pause == noPause && len(remarks) == 0 && o.move.act.Op != device.Upgrade:
		return []string{"discarded"}
	}
	return remarks
}

func givens(table *fsm.Table, c device.Config, tolerance time.Duration) []string {
	var timers, counters []string
	edition := registry.ModeNamed(string(c.Mode)).Edition(wording.Either(table.Release != 0, registry.Latest, ""))
	for _, name := range slices.Sorted(maps.Keys(c.Timers)) {
		if edition.Has(name) {
			timers = append(timers, fmt.Sprintf("%s %dms", name, c.Timers[name].Milliseconds()))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(c.Counters)) {
		counters = append(counters, fmt.Sprintf("%s %d", name, c.Counters[name]))
	}
	const set = "the device is set to "
	values := fmt.Sprintf("priority %d, max priority %d, queue size %d, ", c.Priority, c.MaxPriority, c.QueueSize)
	if edition.Preemption && c.PreemptivePriority != 0 {
		values += fmt.Sprintf("pre-emptive priority %d, ", c.PreemptivePriority)
	}
	if c.MaxDuration > 0 {
		values += fmt.Sprintf("max duration %ds, ", c.MaxDuration/time.Second)
	}
	return []string{
		fmt.Sprintf("the script allows a tolerance of %d ms", tolerance.Milliseconds()),
		"queueing is " + wording.Either(c.Queueing, "on", "off"),
		set + "user ID " + bench.Quote(c.UserID) + ", SSRC " + bench.Hex(c.SSRC),
		set + values + strings.Join(counters, ", "),
		set + strings.Join(timers, ", "),
	}
}

func (s *shrinker) phrase(m *move) string {
	if m.port == "" {
		return actPhrase(m.act)
	}
	message := &m.input.Event.Message
	from := cmp.Or(search.NameOf(message.Sender), "the device")
	if m.port == device.Floor && s.setup.config.Mode == device.OnNetwork {
		from = "the server"
	}
	switch {
	// Scripts have words only for the messages and fields of Release 13.
	case m.flaw != "", message.Type > codec.FloorAck, message.Has&(fsm.Users|fsm.Location) != 0:
		return from + " sends the " + string(m.port) + " port " + hex.EncodeToString(m.datagram)
	case m.port == device.Media:
		return from + " sends RTP with SSRC " + bench.Hex(message.Sender)
	}
	values := []string{"header " + bench.Hex(message.Sender)}
	if message.AckRequired {
		values = append(values, "acknowledgement asked")
	}
	for _, f := range message.Wire().Fields {
		values = append(values, f.ID.String()+" "+fieldValue(f))
	}
	return from + " sends " + message.Type.String() + " with " + strings.Join(values, ", ")
}

func fieldValue(f codec.Field) string {
	switch f.ID {
	case codec.UserID, codec.QueuedUserID, codec.GrantedPartysIdentity:
		return bench.Quote(string(f.Value))
	case codec.SSRC:
		return fmt.Sprintf("0x%X", f.Value[:4])
	case codec.FloorIndicator:
		return fmt.Sprintf("0x%X", f.Value)
	case codec.FloorPriority, codec.MessageType:
		return strconv.Itoa(int(f.Value[0]))
	case codec.QueueInfo:
		return fmt.Sprintf("%d/%d", f.Value[0], f.Value[1])
	default:
		return strconv.Itoa(int(f.Value[0])<<8 | int(f.Value[1]))
	}
}

func actPhrase(a device.Action) string {
	switch a.Op {
	case device.Call:
		kind := wording.Either(a.Indicator == "", string(a.Type), strings.ReplaceAll(string(a.Indicator), "_", "-"))
		call := "the device " + wording.Either(a.Originating, "originates", "joins") + " the " + kind + " call"
		if a.Granted {
			return call + " with a grant in the answer" + wording.Either(a.AudioSSRC != 0, " of audio SSRC "+bench.Hex(a.AudioSSRC), "")
		}
		return call + wording.Either(a.ImplicitRequest, " with an implicit request", "")
	case device.CancelOthers:
		phrase := "the user asks to cancel the queued requests" + wording.Either(a.Users != "", " of", "")
		for user := range strings.FieldsSeq(a.Users) {
			phrase += " " + bench.Quote(user)
		}
		return phrase
	case device.FlowControl:
		return "the user " + wording.Either(a.On, "resumes", "stops") + " unicast media"
	case device.Upgrade:
		return "the call is upgraded to " + strings.ReplaceAll(string(a.Indicator), "_", "-")
	case device.Press:
		return "the user presses PTT" + wording.Either(a.HasPriority, fmt.Sprintf(" with priority %d", a.Priority), "")
	case device.Release:
		return "the user releases PTT"
	case device.Cancel:
		return "the user withdraws the request"
	case device.QueuePosition:
		return "the user asks for the queue position"
	default:
		return "the call is released"
	}
}

// Steps is the sequence as the lines of a scenario, without the settings.
func (d *Difference) Steps() []string {
	var lines []string
	for i, in := range d.Inputs {
		lines = append(lines, wording.Either(i == 0, "When ", "And ")+in.Text)
		for _, remark := range in.Remarks {
			lines = append(lines, "  # "+textfile.Printable(remark))
		}
	}
	return append(lines, "Then "+d.Expected, "  # got: "+d.Got)
}

// Feature is the difference as a file for "run --features".
func (d *Difference) Feature() string {
	var out strings.Builder
	fmt.Fprintf(&out, "# Found by floorcheck explore against %s.\n", textfile.Printable(d.edition))
	if d.Advisory {
		out.WriteString("# It rests on what is only advised.\n")
	}
	fmt.Fprintf(&out, "Feature: %s, as a walk reached it\n\n  Scenario: The device does as %[1]s says after %s\n",
		textfile.Printable(d.Clause), wording.Count(len(d.Inputs), "input"))
	for i, given := range d.given {
		out.WriteString("    " + wording.Either(i == 0, "Given ", "And ") + given + "\n")
	}
	for _, line := range d.Steps() {
		out.WriteString("    " + line + "\n")
	}
	return out.String()
}
