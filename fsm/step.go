package fsm

import (
	"strings"

	"github.com/floorcheck/floorcheck/codec"
)

// Op is what a step does, and so which fields of it, and of its Action, are set.
type Op uint8

// The operations.
const (
	OpChange    Op = iota // Change: nothing leaves the machine
	OpSend                // Type, Fields
	OpStart               // Timer, Lasts
	OpStop                // Timers
	OpSet                 // Counter, Value
	OpAdd                 // Counter, Value
	OpNotify              // Notice
	OpRendering           // On
	OpSending             // On
)

// Notice is something that the user or call control is told, spelt as in the adapter protocol.
type Notice string

// The notices.
const (
	FloorGranted       Notice = "floor_granted"
	FloorTaken         Notice = "floor_taken"
	FloorIdle          Notice = "floor_idle"
	FloorDenied        Notice = "floor_denied"
	FloorRevoked       Notice = "floor_revoked"
	PositionInQueue    Notice = "queue_position"
	Broadcast          Notice = "broadcast"
	StopTalkingWarning Notice = "stop_talking_warning"
	RequestRejected    Notice = "request_rejected"
	Inactivity         Notice = "inactivity"

	RequestTimeout Notice = "request_timeout"
	QueueTimeout   Notice = "queue_timeout"
	QueueCancelled Notice = "queue_cancelled"
	CancelTimeout  Notice = "cancel_timeout"
	Overridden     Notice = "overridden"
	MultiTalker    Notice = "multi_talker"
	TalkerReleased Notice = "talker_released"
)

// Step is one numbered step of a subclause.
type Step struct {
	Name   string
	Weight Weight
	// If, where it is set, must hold when the step's turn comes.
	If *Cond
	Op Op
	// Since is the release that brought the step, if that came after its row's.
	Since int

	Change func(*Context)
	Type   codec.Type
	Fields []Field
	// Timer runs for the length of Lasts, which is another timer only in a fault.
	Timer, Lasts Timer
	Timers       TimerSet
	Counter      Counter
	Value        uint16
	Notice       Notice
	On           bool
}

// Steps is a row's steps.
func Steps(steps ...Step) []Step { return steps }

// Weighing is the step with another weight.
func (s Step) Weighing(w Weight) Step {
	s.Weight = w
	return s
}

// Only is the step under a condition.
func (s Step) Only(cond Cond) Step {
	s.If = &cond
	return s
}

func (s Step) String() string {
	text := s.Name + marks(s.Weight)
	if s.Op == OpSend {
		names := make([]string, len(s.Fields))
		for i, f := range s.Fields {
			names[i] = f.Name() + marks(f.Weight)
		}
		text += "(" + strings.Join(names, " ") + ")"
	}
	if s.If != nil {
		text += " if " + s.If.String()
	}
	return text
}

// Change is a step that only changes what is stored.
func Change(name string, change func(*Context)) Step { return Step{Name: name, Change: change} }

// Send sends a floor message.
func Send(t codec.Type, fields ...Field) Step {
	return Step{Name: "send-" + Received(t).String(), Op: OpSend, Type: t, Fields: fields}
}

// Start starts a timer, or restarts it if it is running (ruling G3).
func Start(t Timer) Step { return Step{Name: "start-" + t.slug(), Op: OpStart, Timer: t, Lasts: t} }

// Stop stops a timer, if it is running.
func Stop(t Timer) Step { return Step{Name: "stop-" + t.slug(), Op: OpStop, Timer: t, Timers: 1 << t} }

const allTimers TimerSet = 1<<TimerLimit - 1

// StopTimers stops every timer.
func StopTimers() Step { return Step{Name: "stop-timers", Op: OpStop, Timers: allTimers} }

// Reset sets a counter to 1.
func Reset(n Counter) Step { return Step{Name: "reset-" + n.slug(), Op: OpSet, Counter: n, Value: 1} }

// Increment adds 1 to a counter.
func Increment(n Counter) Step {
	return Step{Name: "increment-" + n.slug(), Op: OpAdd, Counter: n, Value: 1}
}

// Notify is a notification that shall be given.
func Notify(n Notice) Step {
	return Step{Name: "notify-" + strings.ReplaceAll(string(n), "_", "-"), Op: OpNotify, Notice: n}
}

// MayNotify is a notification that may be given.
func MayNotify(n Notice) Step { return Notify(n).Weighing(Free) }

// NotifyIfBroadcast tells the user the type of call if the message received has the B bit.
func NotifyIfBroadcast() Step { return Notify(Broadcast).Only(broadcastBit()) }

// StartRendering has received media played.
func StartRendering() Step { return Step{Name: "start-rendering", Op: OpRendering, On: true} }

// StopRendering ends that.
func StopRendering() Step { return Step{Name: "stop-rendering", Op: OpRendering} }

// StartRTP has the user's media sent from now on.
func StartRTP() Step { return Step{Name: "start-rtp", Op: OpSending, On: true} }

// StopRTP ends that.
func StopRTP() Step { return Step{Name: "stop-rtp", Op: OpSending} }

// CreateInstance begins with no arbitrator, queue or count.
func CreateInstance() Step {
	return Change("create-instance", func(c *Context) {
		s := c.State
		s.Current, s.Candidate, s.Queue, s.Counters = Stored{}, Stored{}, "", [NumCounters]uint16{}
		if s.left != 0 {
			inherit(c)
		}
	})
}

// TerminateInstance ends the instance's timers; what it stored goes on entering 'Start-stop'.
func TerminateInstance() Step {
	return Step{Name: "terminate-instance", Op: OpStop, Timers: allTimers}
}

// UpdateQueueStatus stores the position that the message received gives.
func UpdateQueueStatus() Step {
	return Change("update-queue-status", func(c *Context) { c.State.Position = c.Event.Message.Position })
}

// StoreAudioSSRC has RTP sent with the SSRC that the grant gives, if it gives one (ruling R35).
func StoreAudioSSRC() Step {
	return Change("store-audio-ssrc", func(c *Context) {
		s, m := c.State, &c.Event.Message
		if s.Marks &^= AudioGranted; m.Has&SSRC != 0 && s.Marks&audioStuck == 0 {
			s.Audio, s.Marks = m.SSRC, s.Marks|AudioGranted
		}
	})
}
