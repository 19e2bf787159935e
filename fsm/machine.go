package fsm

import (
	"math"

	"github.com/floorcheck/floorcheck/codec"
)

// Context is what a condition or step sees.
type Context struct {
	Config *Config
	Event  *Event
	State  *State
	// Before is the state as the row found it. It is set for steps and notes, not for a row's conditions.
	Before State
}

// Action is a step's effect outside the machine. OpSet, OpAdd and OpChange have none.
type Action struct {
	// Step says what to do: its Op, and the values that go with it.
	Step *Step
	// Weight is the weaker of the step's and its row's.
	Weight Weight

	// For OpSend: the message, the items that bind and those that are advisory.
	Message           *Message
	Required, Advised Items
}

// Result is what one event did. It is valid until the machine's next Step.
type Result struct {
	// Row fired; it is nil if the event was discarded.
	Row *Row
	// Tried is the rows whose conditions were tested and failed.
	Tried   []*Row
	Actions []Action
	Ground  Ground
}

// Machine runs a table with one configuration. It holds no state of the participant's,
// only buffers, so one machine can step any number of states, on one goroutine.
type Machine struct {
	table    *Table
	config   Config
	context  Context
	result   Result
	messages []Message
	striking []*flaw
}

// NewMachine makes a machine.
func NewMachine(t *Table, config Config) *Machine {
	m := &Machine{table: t, config: config}
	m.context.Config = &m.config
	return m
}

// Table is the table that the machine runs.
func (m *Machine) Table() *Table { return m.table }

// Config is the machine's configuration, which the caller does not change.
func (m *Machine) Config() *Config { return &m.config }

// Step applies an event to a state, in place. The caller keeps the clock: it learns of
// starts from the actions, of what runs from State.Running, and feeds back expiries.
func (m *Machine) Step(s *State, e *Event) *Result {
	c, r := &m.context, &m.result
	c.State, c.Event = s, e
	r.Actions, r.Ground, m.messages = r.Actions[:0], Ground{}, m.messages[:0]
	if timer, ok := e.Trigger.Timer(); ok {
		s.Running &^= 1 << timer
	}
	if m.table.flawed != nil && (s.Dead || m.table.Flawed(s.Phase, e.Trigger)) {
		m.stepFlawed()
	} else {
		r.Row, r.Tried = m.choose(m.table.index[s.Phase][e.Trigger])
		if r.Ground = m.ground(r.Row); r.Row != nil {
			m.fire(r.Row)
		}
		m.upgrade()
	}
	if e.Trigger == Hangup {
		s.Status = Released
	}
	return r
}

// upgrade replaces the emergency or imminent-peril bit of a call that is up, if the event asks for that.
func (m *Machine) upgrade() {
	if s, e := m.context.State, m.context.Event; e.Trigger == Upgrade && m.table.Release != 0 && s.Phase != StartStop {
		s.Call.Bits = s.Call.Bits&^(codec.EmergencyCall|codec.ImminentPerilCall) | e.Call.Bits
	}
}

func (m *Machine) choose(rows []*Row) (row *Row, tried []*Row) {
	c := &m.context
	if len(rows) == 0 || !allHold(m.table.Admit, c) {
		return nil, nil
	}
	for i, row := range rows {
		if allHold(row.If, c) {
			return row, rows[:i]
		}
	}
	return nil, rows
}

func (m *Machine) ground(row *Row) Ground {
	s, on := m.context.State, m.context.Event.Trigger
	if _, expiry := on.Timer(); s.Status >= Lapsed && on != Established && on != Hangup && !expiry {
		return Ground{"G5", Free}
	}
	return m.table.Ground(&m.context, row)
}

func (m *Machine) fire(row *Row) {
	c := &m.context
	s := c.State
	c.Before = *s
	m.takeArguments(row)
	for i := range row.Do {
		if step := &row.Do[i]; step.If == nil || step.If.Holds(c) {
			m.run(step, max(step.Weight, row.Weight))
		}
	}
	if s.Phase = row.Enter; s.Phase == StartStop {
		if s.Status == InCall && (s.Call.Private || s.Call.Bits != 0) {
			s.Status = Lapsed
		}
		s.forget()
	}
	if m.table.Note != nil {
		m.table.Note(c)
	}
}

// takeArguments keeps what call control and the user said with their act.
func (m *Machine) takeArguments(row *Row) {
	s, e := m.context.State, m.context.Event
	switch {
	case e.Trigger == Established:
		s.Call, s.Status = e.Call, InCall
		s.Priority, s.PriorityOpen = m.config.Priority, false
	case e.Trigger == Press && row.Sends(codec.FloorRequest):
		s.Priority, s.PriorityOpen = m.config.Priority, true
		if e.HasPriority {
			s.Priority, s.PriorityOpen = min(e.Priority, m.config.MaxPriority), e.Priority > m.config.MaxPriority
		}
	default:
		return
	}
	// After Release 13 the configured priority is no longer open, but advised (ruling R9).
	if s.Marks &^= PriorityUnnamed; m.table.Release != 0 && !e.HasPriority {
		s.PriorityOpen, s.Marks = false, s.Marks|PriorityUnnamed
	}
}

// Sends reports whether one of the row's steps sends that message.
func (r *Row) Sends(t codec.Type) bool {
	for i := range r.Do {
		if r.Do[i].Op == OpSend && r.Do[i].Type == t {
			return true
		}
	}
	return false
}

func (m *Machine) run(step *Step, weight Weight) {
	s := m.context.State
	action := Action{Step: step, Weight: weight}
	switch step.Op {
	case OpChange:
		step.Change(&m.context)
		return
	case OpSet:
		s.Counters[step.Counter] = step.Value
		return
	case OpAdd:
		s.Counters[step.Counter] += min(step.Value, math.MaxUint16-s.Counters[step.Counter])
		return
	case OpSend:
		m.compose(&action)
	case OpStart:
		s.Running |= 1 << step.Timer
		s.Unsettled.Timers &^= 1 << step.Timer
	case OpStop:
		s.Running &^= step.Timers
		s.Unsettled.Timers &^= step.Timers
	case OpRendering:
		s.Rendering = step.On
	case OpSending:
		s.Sending = step.On
	case OpNotify:
	}
	m.result.Actions = append(m.result.Actions, action)
}

func (m *Machine) compose(a *Action) {
	m.messages = append(m.messages, Message{Type: a.Step.Type, Sender: m.config.SSRC})
	a.Message = &m.messages[len(m.messages)-1]
	if s := m.context.State; s.Marks&audioInHeader != 0 {
		a.Message.Sender = s.Audio
	}
	for i := range a.Step.Fields {
		f := &a.Step.Fields[i]
		if f.Fill(&m.context, a.Message) {
			a.Message.Has |= f.Item
		}
		if f.AnyValue || f.Asked != nil && !f.Asked(&m.context) {
			continue
		}
		weight := max(f.Weight, a.Weight)
		if f.OnlyAdvised != nil && f.OnlyAdvised(&m.context) {
			weight = max(weight, Advisory)
		}
		switch weight {
		case Binding:
			a.Required |= f.Item
		case Advisory:
			a.Advised |= f.Item
		case Free:
		}
	}
}
