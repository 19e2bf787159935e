package server

// habits is what the text leaves to a server, and no row shows. The zero value is the reference's way.
type habits struct {
	anyHigherPreempts, bitsPreempt, lacksPreemption bool
	implicit                                        implicitPolicy

	numbering                   numbering
	firstSequence, sequenceSkip uint16

	asksForAcks, repeatsUntilAcked bool
	audio                          audioPolicy

	hidesPositions, tellsPositions                    bool
	roundsDown, givesRemainder                        bool
	grantsBesideAnswer                                bool
	checksSSRCs, cutInTakesPriority, mediaToOffenders bool
	reversesTimers                                    bool

	listening             listening
	overridingHearsNobody bool

	lacksQueueing bool
}

// implicitPolicy is the priority of an implicit request (S7).
type implicitPolicy uint8

const (
	highestOrdinary implicitPolicy = iota
	atDefault
	atMaximum
)

// numbering is what a Message Sequence Number counts (S56).
type numbering uint8

const (
	perAnnouncement numbering = iota
	perParticipant
	perMessage
)

// audioPolicy is where an audio SSRC comes from (S59).
type audioPolicy uint8

const (
	newForEachGrant audioPolicy = iota
	oneForEachParticipant
	participantsOwn
)

// listening is whom those who don't talk hear in dual floor (S75).
type listening uint8

const (
	toBoth listening = iota
	toOverriding
	toOverridden
	eachOtherwise
)
