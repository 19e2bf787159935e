package device

import (
	"sync"
	"time"
)

// inbox is the clock of a real-time play, and the events that its control has
// reported and nobody has read. Any goroutine may use it.
type inbox struct {
	// wake tells Wait that there is something to read, here or on the network.
	wake chan struct{}

	mu     sync.Mutex
	start  time.Time
	events []Event
	flood  floodGate
}

func newInbox() *inbox {
	return &inbox{wake: make(chan struct{}, 1), start: time.Now()}
}

// clear drops the events and sets the clock to 0.
func (in *inbox) clear() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.start, in.events, in.flood = time.Now(), nil, floodGate{}
}

func (in *inbox) started() time.Time {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.start
}

// count fails once the device has sent too much.
func (in *inbox) count(size int) error {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.flood.pass(size, time.Since(in.start))
}

// put adds an event that happens now.
func (in *inbox) put(e Event) {
	in.mu.Lock()
	defer in.mu.Unlock()
	e.At = time.Since(in.start)
	in.events = append(in.events, e)
	select {
	case in.wake <- struct{}{}:
	default:
	}
}

func (in *inbox) take() []Event {
	in.mu.Lock()
	defer in.mu.Unlock()
	events := in.events
	in.events = nil
	return events
}
