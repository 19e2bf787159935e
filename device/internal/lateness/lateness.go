// Package lateness measures how long this process was kept from running, so
// that a busy machine is not taken for a slow device.
package lateness

import (
	"sync"
	"time"
)

// period is short against any tolerance, and long enough to cost nothing.
const period = 2 * time.Millisecond

// Watchdog sleeps for short periods and sees how late it wakes. It runs while it
// has a Gauge, and one serves any number. The zero value is ready.
type Watchdog struct {
	mu      sync.Mutex
	gauges  map[*Gauge]struct{}
	running bool
	due     time.Time
}

// Gauge holds the longest hold-up since its Reset.
type Gauge struct {
	watchdog *Watchdog
	since    time.Time
	longest  time.Duration
}

// Gauge adds a gauge, which must be closed.
func (w *Watchdog) Gauge() *Gauge {
	w.mu.Lock()
	defer w.mu.Unlock()
	g := &Gauge{watchdog: w, since: time.Now()}
	if !w.running {
		w.running, w.gauges, w.due = true, map[*Gauge]struct{}{}, g.since.Add(period)
		go w.run()
	}
	w.gauges[g] = struct{}{}
	return g
}

func (w *Watchdog) run() {
	for running := true; running; {
		time.Sleep(period)
		w.mu.Lock()
		now := time.Now()
		for g := range w.gauges {
			g.note(w.due, now)
		}
		running = len(w.gauges) > 0
		w.running, w.due = running, now.Add(period)
		w.mu.Unlock()
	}
}

// note counts only the part of a hold-up that came after Reset.
func (g *Gauge) note(due, now time.Time) {
	g.longest = max(g.longest, min(now.Sub(due), now.Sub(g.since)))
}

// Note records that something due at due is only being done now.
func (g *Gauge) Note(due time.Time) {
	g.watchdog.mu.Lock()
	defer g.watchdog.mu.Unlock()
	g.note(due, time.Now())
}

// Longest includes a hold-up from which the watchdog has not yet woken.
func (g *Gauge) Longest() time.Duration {
	g.watchdog.mu.Lock()
	defer g.watchdog.mu.Unlock()
	g.note(g.watchdog.due, time.Now())
	return g.longest
}

// Reset forgets what came before.
func (g *Gauge) Reset() {
	g.watchdog.mu.Lock()
	defer g.watchdog.mu.Unlock()
	g.since, g.longest = time.Now(), 0
}

// Close removes the gauge.
func (g *Gauge) Close() {
	g.watchdog.mu.Lock()
	defer g.watchdog.mu.Unlock()
	delete(g.watchdog.gauges, g)
}
