package check

import (
	"cmp"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/spec"
)

// rules is an edition: its machine, its requirements, and what follows from them.
type rules struct {
	table     *fsm.Table
	catalogue *spec.Catalogue
	decoder   codec.Decoder
	messages  []codec.Type
	defaults  fsm.Config
	onNetwork bool
	// anyState stands for every state that a participant can be in.
	anyState []fsm.State
	// quietActs are the user's acts that change a phase and send nothing.
	quietActs [][]fsm.Trigger
	// live is, for each phase, the timers whose running may still matter.
	live []fsm.TimerSet
	// bare has an event with no arguments for each trigger.
	bare [fsm.NumTriggers]fsm.Event
}

// longLived are the timers that go on running from one phase to the next.
const longLived fsm.TimerSet = 1<<fsm.T203 | 1<<fsm.T230

// decoderOf reads the edition's messages, as of a release if it is given and the edition has later ones.
func decoderOf(e edition.Edition, release int) codec.Decoder {
	own := registry.ModeNamed(e.Catalogue.Mode).Edition(e.Catalogue.Base).Decoder
	return codec.Decoder{Release: min(own.Release, cmp.Or(release, own.Release))}
}

// later reports whether the edition is of a release after 13.
func (r *rules) later() bool { return r.decoder.Release > firstRelease }

func newRules(e edition.Edition, release int) (*rules, error) {
	e = e.AsOf(release)
	table := e.Table
	defaults, err := device.MachineConfig(table, device.DefaultConfig(e.Mode()))
	if err != nil {
		return nil, err
	}
	r := &rules{
		table: table, catalogue: e.Catalogue, messages: table.Messages(), defaults: defaults, onNetwork: e.Mode() == device.OnNetwork,
		decoder: decoderOf(e, release), quietActs: make([][]fsm.Trigger, len(table.Phases)), live: liveTimers(table),
	}
	for trigger := range r.bare {
		r.bare[trigger].Trigger = fsm.Trigger(trigger)
	}
	for i := range table.Rows {
		if row := &table.Rows[i]; row.On == fsm.Press && row.In != row.Enter && sendOf(row) == nil {
			r.quietActs[row.In] = append(r.quietActs[row.In], row.On)
		}
	}
	for phase := range table.Phases {
		r.anyState = append(r.anyState, r.statesIn(fsm.Phase(phase))...)
	}
	return r, nil
}

// liveTimers finds where a timer can reach a procedure for its expiry without being started or stopped first.
func liveTimers(table *fsm.Table) []fsm.TimerSet {
	live := make([]fsm.TimerSet, len(table.Phases))
	for range live {
		for _, row := range table.Rows {
			carried := live[row.Enter]
			for _, step := range row.Do {
				if step.If == nil && step.Op == fsm.OpStart {
					carried &^= 1 << step.Timer
				} else if step.If == nil && step.Op == fsm.OpStop {
					carried &^= step.Timers
				}
			}
			// T134 only tells the user.
			if timer, ok := row.On.Timer(); ok && timer != fsm.T134 {
				carried |= 1 << timer
			}
			live[row.In] |= carried
		}
	}
	return live
}

func (r *rules) statesIn(phase fsm.Phase) []fsm.State {
	s := fsm.State{Phase: phase, PriorityOpen: true}
	for _, timer := range r.table.Timers {
		if len(r.table.RowsFor(phase, fsm.Expired(timer))) > 0 || longLived.Has(timer) {
			s.Running |= 1 << timer
		}
	}
	r.normalize(&s)
	if r.onNetwork && r.later() && phase != fsm.StartStop {
		// The sides of a dual floor may outlive a talk burst (ruling R42).
		var states []fsm.State
		for _, s.Marks = range []fsm.Marks{0, fsm.IsOverriding, fsm.IsOverridden, fsm.IsOverriding | fsm.IsOverridden} {
			if states = append(states, s); phase == onnet.HasPermission || phase == onnet.Queued {
				s.Marks |= fsm.DualGrant
				states = append(states, s)
			}
		}
		return states
	}
	if r.onNetwork || phase == fsm.StartStop {
		return []fsm.State{s}
	}
	// Whether an SSRC that is not known is stored at all is settled when a packet tests it.
	unknown := fsm.Stored{SSRC: someone, Set: true}
	if s.Current = unknown; r.later() {
		// The candidate may outlive any state (ruling R16).
		s.Candidate = unknown
	}
	switch phase {
	case offnet.HasPermission:
		s.Sending = true
	case offnet.PendingGranted:
		s.Grant = fsm.Request{UserID: somebody, SSRC: someone}
	case offnet.Silence:
		return []fsm.State{s}
	default:
		s.Candidate = unknown
	}
	if phase == offnet.HasNoPermission || phase == offnet.PendingRequest {
		return []fsm.State{s}
	}
	waiting := s
	waiting.Queue = unknownQueue()
	return []fsm.State{s, waiting}
}

// sendOf is the step of a row that sends a message; no row has two.
func sendOf(row *fsm.Row) *fsm.Step {
	for i := range row.Do {
		if row.Do[i].Op == fsm.OpSend {
			return &row.Do[i]
		}
	}
	return nil
}

// requirement is the first of a row's named steps that the catalogue has, or "".
func (r *rules) requirement(row *fsm.Row, names ...string) string {
	if row == nil {
		return ""
	}
	for _, name := range names {
		if id := r.known(row.ID() + "/" + name); id != "" {
			return id
		}
	}
	return ""
}
