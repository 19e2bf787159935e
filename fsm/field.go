package fsm

import "github.com/floorcheck/floorcheck/codec"

// Field is one lettered item of a step that sends a message.
type Field struct {
	Item   Items
	Weight Weight
	// Asked, where it is set, says when the text asks for the item. At other times it is free.
	Asked func(*Context) bool
	// OnlyAdvised, where it is set, says when an item that is asked for is no more than advisory.
	OnlyAdvised func(*Context) bool
	// Since is the release that brought the field, if that came after its step's.
	Since int
	// AnyValue means that the field must be there, and the text leaves its value to the device.
	AnyValue bool
	// InHeader means that the header's SSRC says the same, so the field may be left out (ruling F1).
	InHeader bool
	// Fill puts the value in the message, and reports whether the item is there.
	Fill func(*Context, *Message) bool
}

// Name is the item's slug.
func (f Field) Name() string { return f.Item.String() }

// Weighing is the field with another weight.
func (f Field) Weighing(w Weight) Field {
	f.Weight = w
	return f
}

// OwnUserID is the participant's own MCPTT ID.
func OwnUserID() Field {
	return Field{Item: UserID, Fill: func(c *Context, m *Message) bool {
		m.UserID = c.Config.UserID
		return true
	}}
}

// OwnPriority is that of the participant's request. It is asked for only where the user named it (ruling F4).
func OwnPriority() Field {
	return Field{
		Item:  Priority,
		Asked: func(c *Context) bool { return !c.State.PriorityOpen },
		Fill: func(c *Context, m *Message) bool {
			m.Priority = c.State.Priority
			return true
		},
	}
}

// CallIndicator gives the type of call, and is asked for in any but a normal one. A Floor
// Request also has the F bit where queueing is supported (ruling F5).
func CallIndicator() Field {
	return Field{
		Item:  Indicator,
		Asked: func(c *Context) bool { return c.State.Call.Bits != 0 },
		Fill: func(c *Context, m *Message) bool {
			if m.Indicator = c.State.Call.Bits; m.Indicator == 0 {
				m.Indicator = codec.NormalCall
			}
			if m.Type == codec.FloorRequest && c.Config.Queueing {
				m.Indicator |= codec.QueueingSupported
			}
			return true
		},
	}
}
