package device

// Multipoint is a device that tells its peers apart. It says in each packet's Event whom that is for.
type Multipoint interface {
	Device
	// DeliverFrom is Deliver from one of the peers. What comes from one that is not in the call is no error.
	DeliverFrom(PeerID, Port, []byte) error
}

// FloorServer is a device of the mode Server. Reset leaves it with no call; its Act, Deliver and State are not used.
type FloorServer interface {
	Multipoint
	// Signal does what the signalling plane would. It returns the SDP answers, in which any participant may be missing.
	Signal(Signal) (map[PeerID]Answer, error)
}

// PeerID is a peer's name in scenarios and traces, such as "Alice". The adapter protocol has it in lower case.
type PeerID string

// Participant is one of the users that floorcheck plays before a server.
type Participant struct {
	ID     PeerID
	UserID string
	// SSRC is that of its floor messages.
	SSRC uint32

	// What SDP has negotiated: mc_queueing, mc_implicit_request, mc_granted and, with HasMaxPriority, mc_priority.
	Queueing, ImplicitRequest, AcceptsGranted, HasMaxPriority bool
	MaxPriority                                               uint8

	// From the group's configuration.
	ReceiveOnly, MayCancelOthers bool
}

// The acts that only a server's signalling plane has. It also has Call, Upgrade and Hangup.
const (
	Join  Op = "join"
	Leave Op = "leave"
)

// FloorKind is how a group shares the floor.
type FloorKind string

// The kinds of floor. Each but the first, which is also meant by an empty one, needs its capability.
const (
	SingleFloor      FloorKind = "single"
	AudioCutInFloor  FloorKind = "audio_cut_in"
	DualFloor        FloorKind = "dual"
	MultiTalkerFloor FloorKind = "multi_talker"
)

// Signal is an Op of a server's signalling plane, with its arguments.
type Signal struct {
	Op Op

	// For Call. Upgrade has an Indicator too.
	Type       CallType
	Indicator  Indicator
	Floor      FloorKind
	MaxTalkers int
	// Participants has all of a Call, the originator first, or the one of a Join.
	Participants []Participant
	// Invited is false for a Join in which the participant calls in.
	Invited bool

	// For Leave and Upgrade.
	Participant     PeerID
	ImplicitRequest bool
}

// Answer is what a server's SDP answer tells a participant.
type Answer struct {
	// Granted is set where it grants the floor, with AudioSSRC unless that is 0.
	Granted   bool
	AudioSSRC uint32
	// Terms is nil where the server has taken the participant as it was given.
	Terms *Terms
}

// Terms are what a participant has come to over SIP. They outweigh what was asked for.
type Terms struct {
	UserID                                    string
	Queueing, ImplicitRequest, HasMaxPriority bool
	MaxPriority                               uint8
	// With Multiplexed, both sides have given mc_floor_ssrc: these head the floor messages from it and to it.
	Multiplexed             bool
	SendsWith, ReceivesWith uint32
	// Rejoined is set where it has had to leave and call in to get these.
	Rejoined bool
}
