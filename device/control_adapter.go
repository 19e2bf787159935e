package device

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/adapter"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// adapterControl is the control of a real-time device that has an adapter.
type adapterControl struct {
	requests
	inbox *inbox
	// notifies is read by the goroutine that reads the adapter, which starts before info is known.
	notifies atomic.Bool

	// An adapter that can tell its lateness is a process that shares the machine.
	// It can't see how long a request waited for it, so slowestAct is measured here.
	tellsLateness bool
	slowestAct    time.Duration
}

func openAdapterControl(ctx context.Context, p *Profile, in *inbox) (control, error) {
	c := &adapterControl{inbox: in}
	session, hello, err := adapter.Open(ctx, p.adapter, true, c.take)
	if err != nil {
		return nil, err
	}
	c.session = session
	if c.info, err = p.info(hello); err != nil {
		session.Close()
		return nil, err
	}
	c.tellsLateness = slices.Contains(hello.Can, protocol.OpLateness)
	c.notifies.Store(c.info.Can.Notifications)
	return c, nil
}

func (c *adapterControl) take(e *protocol.Event) error {
	// On UDP only the wire counts, and not what an adapter says was sent.
	if err := c.inbox.count(0); err != nil || EventKind(e.Event) == Packet {
		return err
	}
	event, wanted, err := readEvent(e, Capabilities{Notifications: c.notifies.Load()})
	if wanted {
		c.inbox.put(event)
	}
	return err
}

func (c *adapterControl) restart(config Config, harness udp.Addresses) ([2]string, error) {
	c.slowestAct = 0
	answer, err := c.reset(config, protocol.Request{FloorTo: harness[udp.Floor].String(), MediaTo: harness[udp.Media].String()})
	return [2]string{udp.Floor: answer.Floor, udp.Media: answer.Media}, err
}

// Act implements Device.
func (c *adapterControl) Act(a Action) error {
	start := time.Now()
	err := c.requests.Act(a)
	c.slowestAct = max(c.slowestAct, time.Since(start))
	return err
}

func (c *adapterControl) heldUp() time.Duration {
	if !c.tellsLateness {
		return 0
	}
	told, _ := c.session.Lateness() // an adapter that was lost fails the next call too
	return max(c.slowestAct, fromMS(min(told.MS, float64(maxTimer.Milliseconds()))))
}

func (c *adapterControl) lost() <-chan struct{}  { return c.session.Lost() }
func (c *adapterControl) err() error             { return c.session.Err() }
func (c *adapterControl) drop(cause error) error { return c.session.Drop(cause) }
func (c *adapterControl) close()                 { c.session.Close() }
