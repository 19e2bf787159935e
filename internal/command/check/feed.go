package check

import (
	"slices"
	"time"
)

const (
	// A run of media ends at a pause of maxRunGap, and lasts no longer than maxRun.
	maxRunGap, maxRun = 100 * time.Millisecond, 2 * time.Second
	// maxRecent is how much of the past a participant is shown when it first appears.
	maxRecent = 32
)

// feed dispatches what is on one channel to those who listen to it: an off-network call, or one
// participant's link with its server. Nearly all packets are media, so it joins them into runs.
type feed struct {
	listeners []*participant
	// runs are not dispatched yet; streams have had a packet dispatched alone since the last floor message.
	runs    []*event
	streams []stream
	recent  []*event
}

type stream struct {
	ssrc uint32
	last time.Duration
}

// join adds a listener, and shows it what has been on the channel since a time.
func (f *feed) join(p *participant, since time.Duration) {
	f.flush()
	f.listeners = append(f.listeners, p)
	for _, e := range f.recent {
		if e.until >= since {
			p.monitor.take(e)
		}
	}
}

func (f *feed) message(e *event) {
	f.flush()
	f.streams = f.streams[:0]
	f.dispatch(e)
}

func (f *feed) media(from *participant, ssrc uint32, at place, packet []byte) {
	for _, run := range f.runs {
		if run.input.Message.Sender == ssrc && run.from == from && at.at-run.until <= maxRunGap && at.at-run.at <= maxRun {
			run.until, run.count = at.at, run.count+1
			return
		}
	}
	e := mediaEvent(from, ssrc, at, packet)
	if slices.ContainsFunc(f.runs, func(run *event) bool { return run.input.Message.Sender == ssrc }) {
		f.flush()
	}
	f.streams = slices.DeleteFunc(f.streams, func(s stream) bool { return at.at-s.last > maxRunGap })
	if slices.ContainsFunc(f.streams, func(s stream) bool { return s.ssrc == ssrc }) {
		f.runs = append(f.runs, e)
		return
	}
	// The first packet changes states, so its time must be exact.
	f.flush()
	f.streams = append(f.streams, stream{ssrc, at.at})
	f.dispatch(e)
}

func (f *feed) flush() {
	for _, run := range f.runs {
		for i := range f.streams {
			if f.streams[i].ssrc == run.input.Message.Sender {
				f.streams[i].last = run.until
			}
		}
		f.dispatch(run)
	}
	f.runs = f.runs[:0]
}

func (f *feed) dispatch(e *event) {
	if len(f.recent) == maxRecent {
		f.recent = slices.Delete(f.recent, 0, 1)
	}
	f.recent = append(f.recent, e)
	for _, p := range f.listeners {
		p.monitor.take(e)
	}
}
