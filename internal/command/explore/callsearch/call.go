package callsearch

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
	"github.com/floorcheck/floorcheck/internal/timed"
)

const (
	maxClients = 4
	// maxInFlight is the room for packets on their way. A call that needs more is left out, and the search says so.
	maxInFlight = 20
)

// Setup is how a call begins.
type Setup struct {
	Clients           int
	Private, Queueing bool
	// Originated means that the first client starts with the floor; otherwise all have joined a silent call.
	Originated bool
}

// client is a participant, with what the properties need to know of its past.
type client struct {
	timed.Run
	// entered is the row by which it came into its state.
	entered *fsm.Row
	// dropped means that it left 'O: queued' by that row, with no word to its user.
	dropped bool
	// passedOver is the arbitrator that it had stored when it took the floor unanswered, where that step stores its own SSRC.
	passedOver fsm.Stored
}

// packet is a message or RTP on its way to one client: the input's number, and the receiver. 0 is none.
type packet uint16

func packetFor(input inputID, to int) packet { return packet(input)<<2 | packet(to) }
func (p packet) input() inputID              { return inputID(p >> 2) }
func (p packet) to() int                     { return int(p & 3) }

// Clients and inputs are numbered as they turn up, which keeps a global state small and makes a step a look-up.
type (
	clientID uint32
	inputID  uint16
)

// globalState is a whole call at one moment. It is comparable.
type globalState struct {
	clients [maxClients]clientID
	// inFlight is in the order of sending.
	inFlight     [maxInFlight]packet
	acts, losses uint8
	// latest is the client that last began to talk.
	latest uint8
	// raced is set once something has happened while an earlier packet was on its way.
	raced bool
}

type stepKey struct {
	from  clientID
	input inputID
	who   uint8
}

// reaction is what an input does to a client.
type reaction struct {
	to    clientID
	row   *fsm.Row
	sent  []inputID
	talks bool
}

// call runs the clients of one setup.
type call struct {
	Setup
	table   *fsm.Table
	runners [maxClients]*search.Runner
	peers   [maxClients]search.Peer
	// everyPacket plays every RTP packet, where the search skips those that change nothing.
	everyPacket bool

	clients   []client
	clientIDs map[client]clientID
	// alike[id] stands for all the clients that the search does not tell from that one.
	alike     []clientID
	classes   map[client]clientID
	inputs    []search.Input
	inputIDs  map[search.Input]inputID
	reactions map[stepKey]*reaction
	delays    map[[maxClients]clientID]delay

	acts     [numActs]inputID
	expiries [fsm.TimerLimit]inputID
	media    [maxClients]inputID
}

func newCall(table *fsm.Table, setup Setup) (*call, error) {
	if device.Mode(table.Mode) != device.OffNetwork {
		return nil, fmt.Errorf("%s is %s: a call can be searched only off-network, where its clients are all that there is", table.Edition, table.Mode)
	}
	c := &call{
		Setup: setup, table: table, peers: search.Peers(),
		clientIDs: map[client]clientID{}, classes: map[client]clientID{},
		inputIDs: map[search.Input]inputID{}, inputs: []search.Input{{}},
		reactions: map[stepKey]*reaction{}, delays: map[[maxClients]clientID]delay{},
	}
	c.intern(client{})
	config := device.DefaultConfig(device.OffNetwork)
	config.Queueing = setup.Queueing
	for i, peer := range c.peers {
		config.UserID, config.SSRC = peer.UserID, peer.SSRC
		values, err := device.MachineConfig(table, config)
		if err != nil {
			return nil, fmt.Errorf("setting up a call: %w", err)
		}
		c.runners[i] = search.NewRunner(fsm.NewMachine(table, values))
		c.media[i] = c.number(fsm.ReceiveRTP(peer.SSRC))
	}
	for act := range numActs {
		c.acts[act] = c.number(act.event(config.MaxPriority))
	}
	for timer := range c.expiries {
		c.expiries[timer] = c.number(fsm.Event{Trigger: fsm.Expired(fsm.Timer(timer))})
	}
	return c, nil
}

// start is the global state once the call is established, with the originator's first packets on their way.
func (c *call) start() globalState {
	var w globalState
	for who := range c.Clients {
		established := fsm.Event{Trigger: fsm.Established, Call: fsm.Call{Private: c.Private, Originating: c.Originated && who == 0}}
		c.give(&w, who, c.number(established))
	}
	return w
}

func (c *call) intern(cl client) clientID {
	id, ok := c.clientIDs[cl]
	if !ok {
		id = clientID(len(c.clients))
		c.clients, c.clientIDs[cl] = append(c.clients, cl), id
		class := cl.class()
		if _, ok := c.classes[class]; !ok {
			c.classes[class] = id
		}
		c.alike = append(c.alike, c.classes[class])
	}
	return id
}

// class leaves out what no later step reads, and just how long a far-off timer has left.
// The search goes on from one real call of each class, so every trace is a true one.
func (cl *client) class() client {
	class := *cl
	s := &class.State
	if cl.gone() {
		return client{Run: timed.Run{State: fsm.State{Status: fsm.Released}}}
	}
	for timer := range s.Running.All() {
		class.Left[timer] = min(class.Left[timer], lasting)
	}
	s.Counters = timed.LiveCounters(s)
	s.Position, s.Rendering, s.PriorityOpen, s.Unsettled = 0, false, false, fsm.Unsettled{}
	if s.Phase == offnet.Silence || s.Phase == offnet.HasNoPermission || s.Phase == offnet.PendingGranted {
		s.Priority = 0
	}
	s.Marks &^= fsm.PriorityUnnamed
	if s.MediaStale {
		s.LastMedia, s.MediaStale = fsm.Stored{}, false
	}
	return class
}

func (c *call) number(e fsm.Event) inputID {
	in := search.Input{Event: e}
	id, ok := c.inputIDs[in]
	if !ok {
		id = inputID(len(c.inputs))
		c.inputs, c.inputIDs[in] = append(c.inputs, in), id
	}
	return id
}

func (c *call) client(w *globalState, who int) *client { return &c.clients[w.clients[who]] }

// gone reports whether a client's user has left the call. It then hears nothing (ruling G5).
func (cl *client) gone() bool { return cl.State.Status >= fsm.Lapsed }

// take runs an input on a client, in place. The result is valid until the client's next input.
func (c *call) take(cl *client, who int, input inputID) *search.Seen {
	in, before := &c.inputs[input], cl.State
	seen := c.runners[who].Apply(&cl.Run, in)
	if s := &cl.State; s.Phase != before.Phase {
		cl.entered, cl.passedOver = seen.Rows[0], fsm.Stored{}
		if cl.entered.Sends(codec.FloorTaken) && s.Current != before.Current {
			cl.passedOver = before.Current
		}
		waiting := s.Phase != offnet.HasPermission && s.Phase != offnet.PendingRequest
		_, expiry := in.Event.Trigger.Timer()
		// A user who was told of a grant, or who withdrew, knows where the request went.
		cl.dropped = before.Phase == offnet.Queued && waiting && (expiry || in.Event.Trigger.IsPacket()) &&
			len(seen.Given) == 0 && !before.Running.Has(fsm.T233)
	}
	return seen
}

func (c *call) react(from clientID, who int, input inputID) *reaction {
	key := stepKey{from, input, uint8(who)}
	if r, ok := c.reactions[key]; ok {
		return r
	}
	r, cl := &reaction{to: from}, c.clients[from]
	c.reactions[key] = r
	if cl.gone() {
		return r
	}
	seen := c.take(&cl, who, input)
	if len(seen.Rows) > 0 {
		r.row = seen.Rows[0]
	}
	for i := range seen.Sent {
		// As it is read from the wire.
		r.sent = append(r.sent, c.number(fsm.Receive(fsm.FromWire(seen.Sent[i].Message.Wire()))))
	}
	if r.talks = cl.State.Sending && !c.clients[from].State.Sending; r.talks {
		r.sent = append(r.sent, c.media[who])
	}
	r.to = c.intern(cl)
	return r
}

// give runs an input on a client, and puts what it sends on its way to each of the others. It is nil if there is no room.
func (c *call) give(w *globalState, who int, input inputID) *reaction {
	r := c.react(w.clients[who], who, input)
	if w.clients[who] = r.to; r.talks {
		w.latest = uint8(who)
	}
	if input == c.acts[leave] {
		for _, p := range w.inFlight {
			if p != 0 && p.to() == who {
				w.remove(p)
			}
		}
	}
	for _, sent := range r.sent {
		for to := range c.Clients {
			if to != who && !c.client(w, to).gone() && !w.post(packetFor(sent, to)) {
				return nil
			}
		}
	}
	return r
}

func (w *globalState) post(p packet) bool {
	at := slices.Index(w.inFlight[:], 0)
	if at >= 0 {
		w.inFlight[at] = p
	}
	return at >= 0
}

func (w *globalState) remove(p packet) {
	at := slices.Index(w.inFlight[:], p)
	copy(w.inFlight[at:], w.inFlight[at+1:])
	w.inFlight[maxInFlight-1] = 0
}

func (c *call) sender(input inputID) int {
	return slices.IndexFunc(c.peers[:], func(p search.Peer) bool { return p.SSRC == c.inputs[input].Event.Message.Sender })
}

// addressee is the user whom a message is about. After Release 13, User ID may name the sender of a place in the queue.
func addressee(m *fsm.Message) string {
	if queued, _ := m.Queue.Pop(); m.Type == codec.FloorQueuePositionInfo && queued.UserID != "" {
		return queued.UserID
	}
	return m.UserID
}

// label names a packet by what tells it from others of its sender.
func (c *call) label(input inputID) string {
	e := &c.inputs[input].Event
	if e.Trigger == fsm.RTP {
		return "RTP"
	}
	m, text := &e.Message, e.Message.Type.String()
	for i, peer := range c.peers {
		if peer.UserID == addressee(m) && (i != c.sender(input) || m.Type == codec.FloorGranted) {
			text += " for " + peer.Name
		}
	}
	if m.Type == codec.FloorRequest && m.Priority > device.DefaultConfig(device.OffNetwork).Priority {
		return "urgent " + text
	}
	return text
}
