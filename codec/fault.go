package codec

import "fmt"

// FaultKind is a way in which a datagram breaks clause 8.
type FaultKind uint8

// The kinds of fault.
const (
	BadHeader      FaultKind = iota // not RTCP version 2, or part of a compound packet
	BadLength                       // the header's length disagrees with the datagram
	PaddingBit                      // the padding bit is set
	FieldLength                     // a field's length is wrong for it, or runs past the message
	FieldPadding                    // a field is not padded with zeros to a whole word
	EmptyTrackInfo                  // a Track Info field holds nothing
	NotURI                          // an MCPTT ID is not a URI in UTF-8
	UnknownSubtype                  // no message of the release; the rest of the datagram is still read
	EarlyFieldID                    // an ID from the first versions of Release 13
	BadTrackInfo                    // the parts of a Track Info field are wrong; like those below, only after Release 13
	BadList                         // a list's count, lengths or items are wrong
	BadLocation                     // a location's type or length is wrong
	SpareBits                       // a spare or reserved bit is set
	QueueApart                      // the queue's fields in a Floor Granted do not stand together
)

// String is the kind as a slug.
func (k FaultKind) String() string {
	if k > QueueApart {
		return fmt.Sprintf("fault-%d", uint8(k))
	}
	return [...]string{
		"bad-header", "bad-length", "padding-bit", "field-length", "field-padding",
		"empty-track-info", "not-uri", "unknown-subtype", "early-field-id",
		"bad-track-info", "bad-list", "bad-location", "spare-bits", "queue-apart",
	}[k]
}

// Fault says which octet of a datagram is wrong, and why.
type Fault struct {
	Offset int
	Kind   FaultKind
	Reason string
	// Fatal means that the message could not be read.
	Fatal bool
}

func (f Fault) Error() string { return fmt.Sprintf("octet %d: %s", f.Offset, f.Reason) }

// Requirement is the ID of the requirement of clause 8 that the fault breaks; "" for a message of a later release.
func (k FaultKind) Requirement() string {
	return [...]string{
		BadHeader: "8/header", BadLength: "8/header", PaddingBit: "8/no-padding-bit",
		FieldLength: "8/field-length", FieldPadding: "8/field-padding", EmptyTrackInfo: "8/track-info",
		NotURI: "8/user-id", UnknownSubtype: "", EarlyFieldID: "8/field-ids",
		BadTrackInfo: "8/track-info", BadList: "8/lists", BadLocation: "8/location",
		SpareBits: "8/spare-bits", QueueApart: "8/queue-together",
	}[k]
}
