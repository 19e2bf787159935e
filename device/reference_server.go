package device

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
	"github.com/floorcheck/floorcheck/internal/registry"
)

// ReferenceServer is the reference floor control server as a FloorServer, on a virtual clock.
type ReferenceServer struct {
	info    Info
	habits  serverHabits
	table   *server.Table
	visit   func(Visit)
	machine *server.Machine

	now    time.Duration
	input  server.Input
	inputs int
	out    referenceOutput
	// relayed counts the RTP packets to each participant, where headers are rewritten.
	relayed map[PeerID]uint16
}

// NewReferenceServer makes a server with no call, and the values that Info gives. It does not read the options' Mode, Table or Release.
func NewReferenceServer(options ReferenceOptions) (*ReferenceServer, error) {
	table, err := options.serverTable()
	if err != nil {
		return nil, fmt.Errorf("making the reference server: %w", err)
	}
	r := &ReferenceServer{table: table, visit: options.Visit, info: Info{
		Name: "reference", Transport: "in-process",
		Can: Capabilities{
			Configure: options.Config == nil, Lockstep: true, Media: true, Notifications: !options.WireOnly,
			Upgrade: true, CancelOthers: true, FlowControl: true, GrantedInAnswer: true,
			AudioCutIn: true, DualFloor: true, MultiTalker: true,
		},
		Tolerance: cmp.Or(options.Tolerance, lockstepTolerance),
	}}
	if options.Fault != "" {
		r.info.Name += " with fault " + options.Fault
	}
	if options.Config != nil {
		r.info.Config = *options.Config
	} else {
		r.info.Config = DefaultConfig(Server)
	}
	r.info.Config.Mode, r.info.Config.Edition = Server, table.Edition
	if err := r.vary(options.Variations); err != nil {
		return nil, fmt.Errorf("making the reference server: %w", err)
	}
	r.info.giveZeros()
	r.machine = server.NewMachine(r.table, server.Config{})
	if err := r.Reset(r.info.Config); err != nil {
		return nil, err
	}
	return r, nil
}

func (o ReferenceOptions) serverTable() (*server.Table, error) {
	table := o.ServerTable
	if table == nil {
		if o.Edition != "" && o.Edition != registry.Latest {
			return nil, &fsm.UnknownError{What: "edition", Name: o.Edition, Known: []string{registry.Latest}}
		}
		table = server.New()
	}
	if o.Fault == "" {
		return table, nil
	}
	return table.WithFaults(o.Fault)
}

// ServerConfig is a configuration as the server's machine takes it. Every timer and counter must be there, and above zero.
func ServerConfig(c Config) (server.Config, error) {
	config := server.Config{
		SSRC: c.SSRC, QueueSize: c.QueueSize, PreemptivePriority: c.PreemptivePriority, DefaultPriority: c.DefaultPriority,
		C7: c.Counters["C7"], C20: c.Counters["C20"],
	}
	for _, timer := range server.Timers() {
		if config.Lengths[timer] = c.Timers[timer.String()]; config.Lengths[timer] < time.Millisecond {
			return config, fmt.Errorf("timer %s must be 1 ms or more", timer)
		}
	}
	if min(config.C7, config.C20) < 1 || max(config.C7, config.C20) >= math.MaxUint16 {
		return config, fmt.Errorf("the counters C7 and C20 must be from 1 to %d", math.MaxUint16-1)
	}
	return config, nil
}

// Info implements Device.
func (r *ReferenceServer) Info() Info { return r.info }

// Reset implements Device. The table stays what it is, whatever mode and edition c names.
func (r *ReferenceServer) Reset(c Config) error {
	if !r.info.Can.Configure {
		c = r.info.Config
	}
	c.SSRC = cmp.Or(c.SSRC, r.info.Config.SSRC)
	config, err := ServerConfig(c)
	if err != nil {
		return fmt.Errorf("configuring the reference server: %w", err)
	}
	config.Skew = r.habits.skew
	r.machine.Reset(config)
	r.now, r.inputs, r.out, r.relayed = 0, 0, referenceOutput{events: r.out.events[:0]}, nil
	return nil
}

// DeliverFrom implements Multipoint. Of a floor datagram, as much is taken as 8.1.4 says.
func (r *ReferenceServer) DeliverFrom(from PeerID, port Port, datagram []byte) error {
	r.inputs++
	if port == Media {
		if packet, err := codec.DecodeRTP(datagram); err == nil {
			r.relay(r.answer(server.Input{Op: server.Media, From: string(from), Message: codec.Message{SSRC: packet.SSRC}}), packet, datagram)
		}
		return nil
	}
	for _, m := range (codec.Decoder{Release: registry.LatestRelease}).Accept(datagram) {
		r.answer(server.Input{Op: server.Receive, From: string(from), Message: m})
	}
	return nil
}

// answer reacts to input from outside.
func (r *ReferenceServer) answer(in server.Input) []server.Output {
	r.out.notBefore = r.now + r.habits.delay
	return r.react(in)
}

func (r *ReferenceServer) react(in server.Input) []server.Output {
	r.input = in
	result := r.machine.Apply(r.now, &r.input)
	if r.visit != nil {
		for _, l := range result.Lookups {
			r.visit(Visit{Input: r.inputs, State: l.Cell.State(), Trigger: l.Cell.Trigger(), Row: l.Row(), Tried: l.Tried()})
		}
	}
	r.perform(result.Outputs)
	return result.Outputs
}

// Wait implements Device.
func (r *ReferenceServer) Wait(until time.Duration) ([]Event, error) {
	r.out.dropRead()
	for at, due := r.machine.NextDue(); due && at <= until; at, due = r.machine.NextDue() {
		r.now = max(r.now, at)
		r.react(server.Input{Op: server.Expire})
	}
	r.now = max(r.now, until)
	return r.out.readUpTo(r.now), nil
}

// NextDue is when the server next does something by itself, for serving it in real time.
func (r *ReferenceServer) NextDue() (time.Duration, bool) {
	next, due := r.machine.NextDue()
	if unread := r.out.events[r.out.read:]; len(unread) > 0 {
		return min(next, unread[0].At), true
	}
	return next, due
}

// Now implements Device.
func (r *ReferenceServer) Now() time.Duration { return r.now }

// Lateness implements Device: a virtual clock is never late.
func (r *ReferenceServer) Lateness() time.Duration { return 0 }

// Act implements Device. A server takes only Signal.
func (r *ReferenceServer) Act(a Action) error {
	return fmt.Errorf("act %q on a server: %w", a.Op, ErrUnsupported)
}

// Deliver implements Device. A server takes only DeliverFrom.
func (r *ReferenceServer) Deliver(Port, []byte) error {
	return fmt.Errorf("a packet to a server from no participant: %w", ErrUnsupported)
}

// State implements Device. A server reports none.
func (r *ReferenceServer) State() (State, error) { return State{}, nil }

// Close implements Device.
func (r *ReferenceServer) Close() error { return nil }
