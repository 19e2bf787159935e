package device

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device/internal/reference"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// ReferenceOptions say which reference to make. The zero value is the default off-network one.
type ReferenceOptions struct {
	Mode    Mode
	Edition string
	// Table, if set, is run in place of the mode's and edition's own.
	Table *fsm.Table
	// ServerTable is Table for NewReferenceServer.
	ServerTable *server.Table
	// Release, from 14 to 18, makes it a device of that release. With no Edition or Table, it means
	// the edition r18; an edition of Release 13 stays as it is.
	Release int
	// Fault is the ID of a fault of that table to seed, or several between commas.
	Fault string
	// Variations names some of VariationsOf, or "all".
	Variations []string
	// WireOnly leaves out state and notifications.
	WireOnly bool
	// Tolerance is 2 ms by default. The variations in timing stay within it.
	Tolerance time.Duration
	// Config, if set, is the device's own values: it then takes none at Reset.
	Config *Config
	// Visit, if set, hears of each input to the machine.
	Visit func(Visit)
}

// Visit is what the table did with one input.
type Visit struct {
	// Input counts the calls of Act and Deliver since Reset.
	Input int
	// State and Trigger are spelt as in fsm.Fault. A badly formatted packet has the trigger BadPacket.
	State, Trigger string
	// Row is the ID of the row that fired; empty if the input was discarded.
	Row string
	// Tried is the clauses whose conditions were tested and failed, or the general
	// clause where the state has no procedure or the packet is bad.
	Tried []string
}

// BadPacket is the Trigger of a Visit by a badly formatted packet.
const BadPacket = "bad-packet"

// ErrKilled is what a Reference returns, until its next Reset, from the input on which a fault killed it.
var ErrKilled = errors.New("the reference died of a seeded fault")

// Reference is the reference machine as a Device, on a virtual clock.
type Reference struct {
	decoder  codec.Decoder
	received codec.Message

	info    Info
	habits  reference.Habits
	table   *fsm.Table
	visit   func(Visit)
	machine *fsm.Machine

	event  fsm.Event
	inputs int
	clock  reference.Clock
	out    referenceOutput
	early  reference.Early
}

// NewReference makes a reference device, in 'Start-stop' with the values that Info gives.
func NewReference(o ReferenceOptions) (*Reference, error) {
	table, err := o.table()
	if err != nil {
		return nil, fmt.Errorf("making the reference: %w", err)
	}
	r := &Reference{table: table, visit: o.Visit, info: Info{
		Name: "reference", Transport: "in-process",
		Can: Capabilities{
			Configure: o.Config == nil, Lockstep: true, Media: true, StartStop: true,
			Notifications: !o.WireOnly, State: !o.WireOnly,
		},
		Config:    DefaultConfig(Mode(table.Mode)),
		Tolerance: cmp.Or(o.Tolerance, 2*time.Millisecond),
	}}
	r.decoder = registry.ModeNamed(table.Mode).Edition(cmp.Or(o.Edition, table.Edition)).Decoder
	if table.Release != 0 {
		r.decoder.Release = table.Release
		r.info.Can.addLater(table)
	}
	if o.Fault != "" {
		r.info.Name += " with fault " + o.Fault
	}
	if o.Config != nil {
		r.info.Config = *o.Config
	}
	r.info.Config.Mode, r.info.Config.Edition = Mode(table.Mode), table.Edition
	r.info.Config.Release = min(o.Release, table.Release)
	if err := r.vary(o.Variations); err != nil {
		return nil, fmt.Errorf("making the reference: %w", err)
	}
	r.info.giveZeros()
	if err := r.Reset(r.info.Config); err != nil {
		return nil, err
	}
	return r, nil
}

func (o ReferenceOptions) table() (*fsm.Table, error) {
	if o.Release != 0 {
		if o.Release < registry.FirstLaterRelease || o.Release > registry.LatestRelease {
			return nil, fmt.Errorf("the release must be from %d to %d, not %d", registry.FirstLaterRelease, registry.LatestRelease, o.Release)
		}
		o.Edition = cmp.Or(o.Edition, registry.Latest)
	}
	table := o.Table
	if table == nil {
		var err error
		if table, err = ReferenceTable(o.Mode, o.Edition); err != nil {
			return nil, err
		}
	}
	if table = table.AsOf(o.Release); o.Fault == "" {
		return table, nil
	}
	return withFaults(table, o.Fault)
}

// Info implements Device.
func (r *Reference) Info() Info {
	info := r.info
	if r.habits.HidesIdentity {
		info.Config.SSRC = 0
		// On-network, no message of a participant need hold its user ID, so it has to be told.
		if info.Config.Mode == OffNetwork {
			info.Config.UserID = ""
		}
	}
	return info
}

// Reset implements Device. The table stays what it is, whatever mode and edition c names.
func (r *Reference) Reset(c Config) error {
	own := r.info.Config
	if !r.info.Can.Configure {
		c = own
	}
	c.SSRC, c.UserID = cmp.Or(c.SSRC, own.SSRC), cmp.Or(c.UserID, own.UserID)
	c.Queueing = c.Queueing && !slices.Contains(r.info.Lacks, Queueing)
	config, err := MachineConfig(r.table, c)
	if err != nil {
		return fmt.Errorf("configuring the reference: %w", err)
	}
	r.habits.SkewTimers(&config)
	if r.machine == nil || *r.machine.Config() != config {
		r.machine = fsm.NewMachine(r.table, config)
	}
	r.inputs, r.clock = 0, reference.Clock{NextKeepAlive: reference.Never}
	r.out = referenceOutput{events: r.out.events[:0]}
	r.early = reference.Early{}
	return nil
}

// Act implements Device.
func (r *Reference) Act(a Action) error {
	invites := a.Op == Invite
	offered := r.info.Can.offer(a)
	if invites {
		a.Op = Call
	}
	event, err := a.Event()
	if err = cmp.Or(r.death(), offered, err); err != nil {
		return err
	}
	r.inputs++
	if r.habits.KeepsAlive {
		r.keepAlive()
	}
	if invites {
		r.early = reference.Early{Storing: a.Originating && r.clock.State.Phase == fsm.StartStop}
		return nil
	}
	r.answer(event)
	for _, m := range r.early.After(&event) {
		r.answer(fsm.Receive(m))
	}
	return nil
}

func (r *Reference) death() error {
	if r.clock.State.Dead {
		return ErrKilled
	}
	return nil
}

// Deliver implements Device. In Release 13, a datagram with any coding error is discarded whole;
// later, as much of it is taken as 8.1.4 says.
func (r *Reference) Deliver(port Port, datagram []byte) error {
	if !r.clock.State.Dead {
		r.receive(port, datagram)
	}
	return r.death()
}

func (r *Reference) receive(port Port, datagram []byte) {
	r.inputs++
	if port == Media {
		packet, err := codec.DecodeRTP(datagram)
		if err != nil {
			r.visitBadPacket()
			return
		}
		r.answer(fsm.ReceiveRTP(packet.SSRC))
		return
	}
	// Most datagrams are one good message, which needs no allocation.
	if r.received.Unmarshal(datagram) == nil {
		r.take(r.received)
		return
	}
	if r.table.Release != 0 {
		r.accept(datagram)
		return
	}
	messages, faults := r.decoder.Decode(datagram)
	if len(faults) > 0 {
		r.visitBadPacket()
	}
	// What is in the padding is for the sender's verdict, and no reason to drop its message.
	if slices.ContainsFunc(faults, func(f codec.Fault) bool { return f.Kind != codec.UnknownSubtype && f.Kind != codec.FieldPadding }) {
		return
	}
	for _, m := range messages {
		r.take(m)
	}
}

func (r *Reference) accept(datagram []byte) {
	messages := r.decoder.Accept(datagram)
	if len(messages) == 0 && r.visit != nil {
		if _, faults := r.decoder.Decode(datagram); len(faults) > 0 {
			r.visitBadPacket()
		}
	}
	for _, m := range messages {
		r.take(m)
	}
}

// take reacts to a floor message, unless it has to wait for the call.
func (r *Reference) take(wire codec.Message) {
	m := fsm.FromWire(wire)
	if m.Indicator &^= r.habits.UnknownBits; !r.early.Store(&m) {
		r.answer(fsm.Receive(m))
	}
}

// answer reacts to input from outside.
func (r *Reference) answer(e fsm.Event) {
	r.out.notBefore = r.clock.Now + r.habits.Delay
	r.react(e)
}

// react runs an event, and offers media at once if that brought permission.
func (r *Reference) react(e fsm.Event) {
	r.step(e)
	if !r.clock.State.Sending && r.wantsMedia() {
		r.frame()
	}
}

func (r *Reference) wantsMedia() bool {
	return r.info.Can.Media && !r.clock.State.Dead && len(r.table.RowsFor(r.clock.State.Phase, fsm.Media)) > 0
}

// frame is 20 ms of the user's voice. What was started is sent until a step stops it, whatever the state.
func (r *Reference) frame() {
	first := !r.clock.State.Sending
	if r.wantsMedia() {
		r.step(fsm.Event{Trigger: fsm.Media})
	}
	if r.clock.State.Sending {
		r.sendRTP(first)
	}
	r.clock.NextFrame = r.clock.Now + timed.FrameTime
}

func (r *Reference) step(e fsm.Event) {
	r.event = e
	in, rendering := r.clock.State.Phase, r.clock.State.Rendering
	result := r.clock.Apply(r.machine, &r.event)
	if r.visit != nil {
		r.visitResult(in, result)
	}
	r.perform(result.Actions, rendering)
}

func (r *Reference) visitResult(in fsm.Phase, result *fsm.Result) {
	v := Visit{Input: r.inputs, State: r.table.Phases[in].Name, Trigger: r.event.Trigger.String()}
	for _, row := range result.Tried {
		if !slices.Contains(v.Tried, row.Clause) {
			v.Tried = append(v.Tried, row.Clause)
		}
	}
	if result.Row != nil {
		v.Row = result.Row.ID()
	} else if v.Tried == nil {
		v.Tried = []string{r.table.General}
	}
	r.visit(v)
}

func (r *Reference) visitBadPacket() {
	if r.visit != nil {
		r.visit(Visit{Input: r.inputs, State: r.table.Phases[r.clock.State.Phase].Name, Trigger: BadPacket, Tried: []string{r.table.General}})
	}
}

// State implements Device. Wire-only, it reports nothing.
func (r *Reference) State() (State, error) {
	if !r.info.Can.State || r.clock.State.Dead {
		return State{}, r.death()
	}
	report := State(r.clock.Report(r.table))
	if r.info.Config.Mode == OnNetwork {
		return State{Name: report.Name, Timers: report.Timers, Counters: report.Counters}, nil
	}
	return report, nil
}

// Close implements Device.
func (r *Reference) Close() error { return nil }
