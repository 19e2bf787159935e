// Package load runs many calls at once on a floor control server, and judges what must hold in every one.
//
// Packets of different sockets may cross, so no judgement rests on which of two arrived first. Each
// rests on cause and effect: a user had received one thing before another user sent something.
package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// The limits of a run.
const (
	MaxCalls    = 2000
	MaxUsers    = 16
	MaxDuration = 8 * time.Hour
	// maxAllUsers leaves room, at two ports each, in a system's usual range of free ports.
	maxAllUsers = 10_000
)

const (
	// setUpAtOnce keeps adapters that are starting from starving each other.
	setUpAtOnce = 4
	// finishingLimit is longer than a request and its release can wait for answers.
	finishingLimit = 2*answerLimit + time.Second
)

// Options say what load to make.
type Options struct {
	// Open reaches the server once for each call. It must give a device.FloorServer.
	Open         func(context.Context) (device.Device, error)
	Calls, Users int
	// Duration counts from when all calls are up.
	Duration time.Duration
	Seed     uint64
	// Progress, if set, is told a few times a second how far the run is.
	Progress func(string)
}

func (o Options) check() error {
	switch {
	case o.Calls < 1 || o.Calls > MaxCalls:
		return fmt.Errorf("--calls is from 1 to %d, not %d", MaxCalls, o.Calls)
	case o.Users < 2 || o.Users > MaxUsers:
		return fmt.Errorf("--users is from 2 to %d, not %d", MaxUsers, o.Users)
	case o.Calls*o.Users > maxAllUsers:
		return fmt.Errorf("--calls times --users can be %d at most, not %d", maxAllUsers, o.Calls*o.Users)
	case o.Duration < time.Second || o.Duration > MaxDuration:
		return fmt.Errorf("--duration is from 1s to %v, not %v", MaxDuration, o.Duration)
	}
	return nil
}

// run is what the calls share.
type run struct {
	Options
	// mark is in all of this run's media, and in no other's.
	mark  uint64
	times timings

	// finishing is set when the time is up, and the users are to finish what they have begun.
	finishing atomic.Bool
}

// Run makes the load and ends every call, also when ctx ends first. An error
// means that the load cannot be made as it is asked for; what the server does is in the report.
func Run(ctx context.Context, o Options) (*Report, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	r := &run{Options: o, mark: rand.Uint64()}
	running, abort := context.WithCancelCause(ctx)
	defer abort(nil)

	calls := make([]*call, o.Calls)
	for i := range calls {
		calls[i] = &call{run: r, number: i + 1}
	}
	// No user acts until every call is up, since a load that fills the machine would starve the set-up of the rest.
	r.setUp(running, abort, calls, "adapters are open", func(c *call) error { return c.open(running) })
	r.setUp(running, abort, calls, "calls are up", (*call).begin)
	lasted := r.play(running, calls)
	closeAll(calls)

	report := r.report(calls, lasted)
	switch cause := context.Cause(running); {
	case ctx.Err() != nil:
		report.Interrupted = true
	case errors.Is(cause, syscall.EMFILE), errors.Is(cause, syscall.ENFILE):
		return nil, fmt.Errorf("out of file descriptors: each of the %d calls takes up to %d, so raise the limit (ulimit -n) to %d, or ask for fewer calls",
			o.Calls, o.descriptors(), o.Calls*o.descriptors()+spareDescriptors)
	case errors.Is(cause, errUnfit):
		return nil, errors.Unwrap(cause)
	case cause != nil:
		report.Doubts = append([]string{cause.Error()}, report.Doubts...)
	}
	report.conclude()
	return report, nil
}

const spareDescriptors = 64

// descriptors is two sockets for each user, and the pipes and handle of an adapter's process.
func (o Options) descriptors() int { return 2*o.Users + 4 }

// setUp takes every call through a step, until one fails.
func (r *run) setUp(ctx context.Context, abort context.CancelCauseFunc, calls []*call, reached string, step func(*call) error) {
	var workers sync.WaitGroup
	var taken, done atomic.Int64
	for range setUpAtOnce {
		workers.Go(func() {
			for i := taken.Add(1) - 1; int(i) < len(calls) && ctx.Err() == nil; i = taken.Add(1) - 1 {
				if err := step(calls[i]); err != nil {
					abort(fmt.Errorf("call %d could not be set up: %w", i+1, err))
				}
				done.Add(1)
			}
		})
	}
	r.await(&workers, func() string { return fmt.Sprintf("%d of %d %s", done.Load(), len(calls), reached) })
}

// play runs the calls that are up, and returns for how long. If ctx has ended, they only hang up.
func (r *run) play(ctx context.Context, calls []*call) time.Duration {
	began := time.Now()
	defer time.AfterFunc(r.Duration, func() { r.finishing.Store(true) }).Stop()
	ctx, cancel := context.WithTimeout(ctx, r.Duration+finishingLimit)
	defer cancel()
	var playing sync.WaitGroup
	for _, c := range calls {
		if c.up {
			playing.Go(func() { c.play(ctx) })
		}
	}
	lasted := func() time.Duration { return min(time.Since(began), r.Duration) }
	r.await(&playing, func() string { return fmt.Sprintf("%v of %v", lasted().Truncate(time.Second), r.Duration) })
	return lasted()
}

// await waits for a group, and tells of progress meanwhile.
func (r *run) await(group *sync.WaitGroup, progress func() string) {
	done := make(chan struct{})
	go func() { group.Wait(); close(done) }()
	for tick := time.Tick(250 * time.Millisecond); ; {
		select {
		case <-done:
			return
		case <-tick:
			if r.Progress != nil {
				r.Progress(progress())
			}
		}
	}
}

// closeAll waits until no call runs, so that no port of one that ended early goes to another.
func closeAll(calls []*call) {
	var closing sync.WaitGroup
	for _, c := range calls {
		if c.server != nil {
			closing.Go(func() { _ = c.server.Close() }) // the call is over, whatever it says
		}
	}
	closing.Wait()
}

// errUnfit is wrapped when the device is not one that can be judged under load.
var errUnfit = errors.New("this device cannot be put under load")

// open reaches the server. If ctx ends meanwhile, so does the adapter; after that, it stays to be hung up.
func (c *call) open(ctx context.Context) error {
	own, end := context.WithCancel(context.WithoutCancel(ctx))
	defer context.AfterFunc(ctx, end)()
	d, err := c.Open(own)
	if err != nil {
		return err
	}
	var ok bool
	if c.server, ok = d.(device.FloorServer); !ok {
		return cmp.Or(d.Close(), fmt.Errorf("%w: it is no server", errUnfit))
	}
	c.info = d.Info().WithDefaults(device.Server)
	return nil
}
