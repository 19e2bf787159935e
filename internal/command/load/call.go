package load

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/registry"
)

const (
	// Shorter timers would leave no room between a burst and the server's own end of it.
	shortestT1 = time.Second
	shortestT2 = time.Second
	// longestWait bounds how long a quiet call takes to notice that it is to end.
	longestWait = 100 * time.Millisecond
)

// call is one call and its users. One goroutine plays it.
type call struct {
	*run
	number int
	server device.FloorServer
	info   device.Info
	users  []*user
	events []device.Event
	// up is set once the server has the call, and started is when its users began to act.
	up      bool
	started time.Duration
	// floorTime is how long a grant stands for certain, with or without media.
	floorTime time.Duration

	// order numbers what the users do and learn, as it happens.
	order   int
	counts  Counts
	journal journal
	// The call ends at its first finding, after which nobody knows the server's state, or when its adapter is lost.
	finding *Finding
	lost    error
	// worstLateness is floorcheck's own in this call.
	worstLateness time.Duration
}

// begin has the server set the call up, with nobody talking.
func (c *call) begin() error {
	config := c.info.Config
	t1, t2 := config.Timers["T1"], config.Timers["T2"]
	if t1 < shortestT1 || t2 < shortestT2 {
		return fmt.Errorf("%w: T1 must be %v or more and T2 %v or more, and they are %v and %v", errUnfit, shortestT1, shortestT2, t1, t2)
	}
	c.floorTime = min(t1, t2)
	signal := device.Signal{Op: device.Call, Type: device.Group}
	for i := range c.Users {
		u := newUser(c, i)
		c.users, signal.Participants = append(c.users, u), append(signal.Participants, u.Participant)
	}
	if err := c.server.Reset(config); err != nil {
		return err
	}
	_, err := c.server.Signal(signal)
	c.up = err == nil
	return err
}

func (c *call) hasQueue() bool {
	return !slices.Contains(c.info.Lacks, device.Queueing) && c.info.Config.QueueSize > 0
}

// play lets the users act until they have finished or ctx ends, and hangs up.
func (c *call) play(ctx context.Context) {
	c.started = c.server.Now()
	for _, u := range c.users {
		u.start(c.started)
	}
	for c.finding == nil && c.lost == nil && ctx.Err() == nil && !c.finished() {
		c.step()
	}
	if c.finding != nil {
		c.finding.excuse(max(c.worstLateness, c.server.Lateness()))
	}
	_, err := c.server.Signal(device.Signal{Op: device.Hangup})
	c.lose(err)
}

func (c *call) finished() bool {
	return c.finishing.Load() && !slices.ContainsFunc(c.users, func(u *user) bool { return u.state != resting })
}

// step takes what has come, and then does what is due. So no user gives up on an answer that lies unread.
func (c *call) step() {
	until := c.server.Now() + longestWait
	for _, u := range c.users {
		until = min(until, u.due)
	}
	events, err := c.server.Wait(until)
	now := c.server.Now()
	if c.lose(err); len(events) > 0 {
		c.noteLateness(now - max(events[0].At, c.started))
	}
	// Answering an event is a call of the device, which its slice does not outlast.
	c.events = append(c.events[:0], events...)
	events = c.events
	for i := 0; i < len(events) && c.finding == nil; i++ {
		c.take(&events[i], now)
	}
	// All that came before the time of the last event has been read; without any, all before until.
	if len(events) > 0 {
		until = events[len(events)-1].At
	}
	for _, u := range c.users {
		if c.finding != nil || c.lost != nil {
			return
		}
		if u.due <= until {
			c.noteLateness(now - u.due)
			u.act(now)
		} else if u.state == queued && c.finishing.Load() {
			u.release(now)
		}
	}
}

func (c *call) take(e *device.Event, now time.Duration) {
	at := slices.IndexFunc(c.users, func(u *user) bool { return u.ID == e.To })
	if e.Kind != device.Packet || at < 0 {
		return
	}
	u := c.users[at]
	if e.Port == device.Media {
		c.judgeMedia(u, e)
		return
	}
	c.journal.add(entry{at: e.At, user: u, port: e.Port, data: e.Data})
	for _, m := range decode(e.Data) {
		if c.finding == nil {
			u.receive(m, e.At, now)
		}
	}
}

// decode is as forgiving as a participant: how messages are coded is for a run to judge.
func decode(datagram []byte) []codec.Message {
	return codec.Decoder{Release: registry.LatestRelease}.Accept(datagram)
}

func (c *call) noteLateness(late time.Duration) {
	c.worstLateness = max(c.worstLateness, late)
	c.times.lateness.add(late)
}

// lose keeps the first error of the adapter or the sockets.
func (c *call) lose(err error) {
	if c.lost == nil {
		c.lost = err
	}
}

func (c *call) next() int {
	c.order++
	return c.order
}
