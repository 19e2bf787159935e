package suite

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device"
)

// What a virtual clock leaves out, as measured with an adapter on loopback.
const (
	startTakes = 200 * time.Millisecond // to start the adapters
	resetTakes = 2 * time.Millisecond
)

// standIn is a reference that passes for another device, so that it gets that one's timers and probes.
type standIn struct {
	device.Device
	info device.Info
	// past is the time of the plays before the present one.
	past time.Duration
}

func (s *standIn) Info() device.Info { return s.info }

// serverStandIn is a standIn for a server.
type serverStandIn struct {
	*standIn
	server device.FloorServer
}

func (s serverStandIn) DeliverFrom(from device.PeerID, port device.Port, data []byte) error {
	return s.server.DeliverFrom(from, port, data)
}

func (s serverStandIn) Signal(signal device.Signal) (map[device.PeerID]device.Answer, error) {
	return s.server.Signal(signal)
}

func (s *standIn) Reset(config device.Config) error {
	s.past = s.elapsed() + resetTakes
	return s.Device.Reset(config)
}

func (s *standIn) elapsed() time.Duration { return s.past + s.Now() }

// Duration is how long the plan takes in real time on a right device like the one described: the whole
// run, on its jobs, and the longest scenario. reference has a virtual clock.
func (p *Plan) Duration(reference device.Device, info device.Info, options Options) (whole, longest time.Duration) {
	info.ActDelay = 0
	info.Config.SSRC, info.Config.UserID = reference.Info().Config.SSRC, reference.Info().Config.UserID
	options.Bench.NoTrace = true
	dev := &standIn{Device: reference, info: info}
	b := p.Bench(dev, options.Bench)
	if server, ok := reference.(device.FloorServer); ok {
		b = p.Bench(serverStandIn{dev, server}, options.Bench)
	}
	// Each scenario goes to the job that is free first, so a long one near the end keeps the others waiting.
	busyUntil, resumed := make([]time.Duration, max(options.Jobs, 1)), p.resumed(options.Earlier)
	for _, s := range p.Scenarios {
		if _, done := resumed[s]; done {
			continue
		}
		began := dev.elapsed()
		b.Start(s).Finish()
		took := dev.elapsed() - began
		busyUntil[slices.Index(busyUntil, slices.Min(busyUntil))] += took
		longest = max(longest, took)
	}
	return startTakes + slices.Max(busyUntil), longest
}
