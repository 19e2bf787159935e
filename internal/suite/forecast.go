package suite

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/reports"
)

// standIn is a reference that passes for another device, so that it gets that one's timers and probes.
type standIn struct {
	device.Device
	info device.Info
}

func (s standIn) Info() device.Info { return s.info }

// Duration is how long the plan's waits take on a right device like the one
// described: all together, and those of the longest scenario. reference has a virtual clock.
func (p *Plan) Duration(reference device.Device, info device.Info, options Options) (total, longest time.Duration) {
	info.ActDelay = 0
	info.Config.SSRC, info.Config.UserID = reference.Info().Config.SSRC, reference.Info().Config.UserID
	options.Bench.NoTrace = true
	b := bench.New(standIn{reference, info}, p.suite.Catalogue, options.Bench)
	for _, s := range p.Scenarios {
		if slices.ContainsFunc(options.Earlier, func(e reports.Scenario) bool { return e.ID == s.ID && finished(e) }) {
			continue
		}
		var took time.Duration
		result := b.Play(s.Steps)
		for _, play := range slices.Concat(result.Plays, result.Further) {
			took += play.Took
		}
		total, longest = total+took, max(longest, took)
	}
	return total, longest
}
