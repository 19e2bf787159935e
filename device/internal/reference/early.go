package reference

import "github.com/floorcheck/floorcheck/fsm"

// maxEarly bounds what a peer can make the device keep.
const maxEarly = 64

// Early holds the floor messages that come between the initiation of a call and its answer (6.2.4.2.2).
type Early struct {
	// Storing is set while a call is being initiated.
	Storing  bool
	messages []fsm.Message
}

// Store reports whether the message has to wait.
func (e *Early) Store(m *fsm.Message) bool {
	if e.Storing && len(e.messages) < maxEarly {
		e.messages = append(e.messages, *m)
	}
	return e.Storing
}

// After is the messages to act on after an act. The text takes them up only where the call is an implicit request.
func (e *Early) After(act *fsm.Event) []fsm.Message {
	if act.Trigger != fsm.Established && act.Trigger != fsm.Hangup {
		return nil
	}
	stored := e.messages
	if *e = (Early{}); act.Call.Originating && act.Call.ImplicitRequest {
		return stored
	}
	return nil
}
