package load

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

// trial is one call on the reference, in virtual time.
type trial struct {
	reference device.ReferenceOptions
	users     int
	seed      uint64
	length    time.Duration
	// delay is the longest that a packet takes.
	delay, heldUp time.Duration
	loss          float64
}

func (tr trial) network(t *testing.T) *network {
	t.Helper()
	reference, err := device.NewReferenceServer(tr.reference)
	require.NoError(t, err)
	return &network{
		ReferenceServer: reference, random: rand.New(rand.NewPCG(tr.seed, 0)),
		longest: tr.delay, loss: tr.loss, heldUp: tr.heldUp, free: map[path]time.Duration{}, end: tr.length, alarm: func() {},
	}
}

// calling is the first call of r, set up on a server.
func calling(t *testing.T, r *run, server device.Device) *call {
	t.Helper()
	r.Open = func(context.Context) (device.Device, error) { return server, nil }
	c := &call{run: r, number: 1}
	require.NoError(t, c.open(t.Context()))
	require.NoError(t, c.begin())
	return c
}

func (tr trial) play(t *testing.T) *Report {
	t.Helper()
	r := &run{Options: Options{Calls: 1, Users: tr.users, Seed: tr.seed}, mark: 0x0123456789ABCDEF}
	n := tr.network(t)
	c := calling(t, r, n)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	n.alarm = func() {
		if r.finishing.Store(true); n.Now() > tr.length+finishingLimit {
			cancel()
		}
	}
	c.play(ctx)
	assert.True(t, n.hungUp)
	report := r.report([]*call{c}, tr.length)
	report.conclude()
	return report
}

func printed(t *testing.T, r *Report) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, r.Print(&out))
	return out.String()
}

func TestEveryInvariantIsPutToTheTestAndHoldsOnTheReference(t *testing.T) {
	tr := trial{users: 4, seed: 1, length: 2 * time.Minute}
	report := tr.play(t)
	assert.Equal(t, reports.Pass, report.Verdict, printed(t, report))
	for _, j := range report.Invariants {
		assert.Equal(t, reports.Pass, j.Verdict, j.Invariant)
	}
	assert.Positive(t, report.Counts.Withdrawals)
	assert.Zero(t, report.Counts.Repeats)
	// A user that is being revoked may be sent no media.
	assert.InEpsilon(t, 3*report.Counts.MediaSent, report.Counts.MediaHeard, 0.01)

	assert.Equal(t, report, tr.play(t))
	tr.seed++
	assert.NotEqual(t, report.Counts, tr.play(t).Counts)
}

func TestNoLawfulServerFailsWhilePacketsCross(t *testing.T) {
	for i, v := range append(device.Variations(device.Server), device.Variation{Name: device.AllVariations}) {
		for j, delay := range []time.Duration{5 * time.Millisecond, 400 * time.Millisecond} {
			tr := trial{reference: device.ReferenceOptions{Variations: []string{v.Name}}, users: 2 + (i+j)%5, seed: uint64(i), length: time.Minute, delay: delay}
			report := tr.play(t)
			assert.Equal(t, reports.Pass, report.Verdict, "%+v\n%s", tr, printed(t, report))
		}
	}
}

func TestALostPacketIsNoFailure(t *testing.T) {
	report := trial{users: 6, seed: 1, length: 15 * time.Minute, delay: 20 * time.Millisecond, loss: 0.01}.play(t)
	assert.Equal(t, reports.Pass, report.Verdict, printed(t, report))
	assert.Positive(t, report.Counts.Repeats)
}

func TestEachInvariantIsFoundBrokenWithItsPackets(t *testing.T) {
	for _, c := range []struct {
		broken             Invariant
		fault, text, quote string
	}{
		// It takes two faults: any request pre-empts, and any group has dual floor.
		{OneTalker, "6.3.5.4.4/pre-emptive/weaken-pre-emptive,6.3.4.4.7/dual/weaken-dual-floor", "had not released it", "Floor Granted"},
		{Answered, "6.3.5.3.4/forward/drop-row", "neither granted, denied nor queued within 3s", "Floor Request"},
		{QueueOrder, "6.3.5.4.4/enqueue/enqueue-before-equals", "queued at the same priority since", "Floor Queue Position Info"},
		{Permission, "6.3.5.4.6/forwards-media", "neither the floor nor a request", "RTP, sent without permission"},
	} {
		tr := trial{reference: device.ReferenceOptions{Fault: c.fault}, users: 4, seed: 1, length: 5 * time.Minute, delay: 5 * time.Millisecond}
		report := tr.play(t)
		require.Len(t, report.Findings, 1, c.fault)
		assert.Equal(t, reports.Fail, report.Verdict)
		for _, want := range []string{fmt.Sprintf("✗ %s, in call 1 at %.3f s", c.broken, report.Findings[0].AtMS/1000), c.text, c.quote, "FAIL: " + string(c.broken)} {
			assert.Contains(t, printed(t, report), want)
		}

		tr.heldUp = excusingLateness
		assert.Equal(t, reports.Inconclusive, tr.play(t).Verdict, c.fault)
	}
}

func TestAServerThatGrantsNothingDoesNotPass(t *testing.T) {
	report := trial{reference: device.ReferenceOptions{Fault: "6.3.4.3.3/alone/weaken-alone"}, users: 2, length: time.Minute}.play(t)
	assert.Equal(t, reports.Inconclusive, report.Verdict)
	assert.Equal(t, []string{"nobody was ever granted the floor"}, report.Doubts)
}

func TestMediaOfAnotherCallIsAFailure(t *testing.T) {
	c := calling(t, &run{Options: Options{Users: 2}, mark: 7}, trial{}.network(t))
	hear := func(mark uint64, from origin) {
		c.take(&device.Event{Kind: device.Packet, Port: device.Media, To: "user1", Data: from.stamp(codec.RTP{}.Marshal(), mark)}, 0)
	}
	hear(7, origin{call: 1, user: 1, permitted: true})
	hear(8, origin{call: 2, user: 1, permitted: true})
	require.Nil(t, c.finding, "that was of an earlier run")
	hear(7, origin{call: 2, user: 1, permitted: true})
	require.NotNil(t, c.finding)
	assert.Equal(t, "user1 heard user2 of call 2", c.finding.Text)
}

func TestARunThatFloorcheckCouldNotKeepUpWithIsInconclusive(t *testing.T) {
	for late, want := range map[time.Duration]reports.Verdict{time.Millisecond: reports.Pass, time.Second: reports.Inconclusive} {
		c := calling(t, &run{Options: Options{Users: 2}}, trial{}.network(t))
		c.counts.Grants = 1
		c.noteLateness(late)
		report := c.report([]*call{c}, time.Second)
		report.conclude()
		assert.Equal(t, want, report.Verdict, printed(t, report))
	}
}

func TestEveryCallIsHungUpWhenTheRunIsInterrupted(t *testing.T) {
	const calls = 3
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	networks, underWay := make(chan *network, calls), make(chan struct{}, calls)
	var all []*network
	for range calls {
		n := trial{length: time.Second}.network(t)
		// Each call stops here until all three have.
		n.alarm = func() {
			n.alarm = func() {}
			if underWay <- struct{}{}; len(underWay) == calls {
				interrupt()
			}
			<-ctx.Done()
		}
		all = append(all, n)
		networks <- n
	}
	report, err := Run(ctx, Options{Calls: calls, Users: 2, Duration: time.Hour, Open: func(context.Context) (device.Device, error) { return <-networks, nil }})
	require.NoError(t, err)
	assert.True(t, report.Interrupted)
	assert.Equal(t, reports.Inconclusive, report.Verdict)
	for _, n := range all {
		assert.True(t, n.hungUp)
	}
}

func TestALoadThatCannotBeMadeSaysWhy(t *testing.T) {
	failing := func(err error) Options {
		return Options{Calls: 100, Users: 4, Duration: time.Hour, Open: func(context.Context) (device.Device, error) { return nil, err }}
	}
	_, err := Run(t.Context(), failing(fmt.Errorf("opening a socket: %w", syscall.EMFILE)))
	assert.ErrorContains(t, err, "out of file descriptors: each of the 100 calls takes up to 12, so raise the limit (ulimit -n) to 1264")

	report, err := Run(t.Context(), failing(device.ErrExited))
	require.NoError(t, err)
	assert.Equal(t, reports.Inconclusive, report.Verdict)
	assert.Contains(t, printed(t, report), "could not be set up: the adapter went away")

	hasty := failing(nil)
	hasty.Open = func(context.Context) (device.Device, error) {
		config := device.DefaultConfig(device.Server)
		config.Timers["T1"] = 100 * time.Millisecond
		return device.NewReferenceServer(device.ReferenceOptions{Config: &config})
	}
	_, err = Run(t.Context(), hasty)
	assert.ErrorContains(t, err, "T1 must be 1s or more")
}

func TestPercentilesAreAtMostThreePercentHigh(t *testing.T) {
	var h histogram
	assert.Zero(t, h.percentiles())
	for ms := range time.Duration(1000) {
		h.add((ms + 1) * time.Millisecond)
	}
	got := h.percentiles()
	assert.Equal(t, int64(1000), got.Count)
	for want, got := range map[float64]float64{500: got.P50, 900: got.P90, 990: got.P99, 1000: got.Max} {
		assert.GreaterOrEqual(t, got, want)
		assert.LessOrEqual(t, got, want*1.032)
	}
}
