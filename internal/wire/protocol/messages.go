// Package protocol holds the lines of the adapter protocol, for both of its ends.
package protocol

import "encoding/json"

// Version is the version of the protocol that this release speaks.
const Version = 1

// The requests that are not acts of the user.
const (
	OpHello   = "hello"
	OpReset   = "reset"
	OpState   = "state"
	OpDeliver = "deliver"
	OpAdvance = "advance"
	// OpLateness is also the word in "can" of an adapter that answers it.
	OpLateness = "lateness"
)

// The transports.
const (
	Lockstep = "lockstep"
	UDP      = "udp"
)

// The roles in a call.
const (
	Originating = "originating"
	Terminating = "terminating"
)

// Request is a line from the harness. Op says which other fields are set.
type Request struct {
	ID int64  `json:"id"`
	Op string `json:"op"`

	Protocol int `json:"protocol,omitempty"`

	Transport string          `json:"transport,omitempty"`
	FloorTo   string          `json:"floor_to,omitempty"`
	MediaTo   string          `json:"media_to,omitempty"`
	Config    json.RawMessage `json:"config,omitempty"`

	Type            string   `json:"type,omitempty"`
	Role            string   `json:"role,omitempty"`
	Indicator       string   `json:"indicator,omitempty"`
	ImplicitRequest bool     `json:"implicit_request,omitempty"`
	Priority        *uint8   `json:"priority,omitempty"`
	Granted         bool     `json:"granted,omitempty"`
	AudioSSRC       uint32   `json:"audio_ssrc,omitempty"`
	Users           []string `json:"users,omitempty"`
	On              *bool    `json:"on,omitempty"`

	Port string  `json:"port,omitempty"`
	Hex  *string `json:"hex,omitempty"`
	MS   *int64  `json:"ms,omitempty"`

	ServerArguments
}

// Answer is what every answer has. ID is null for a line that was no request.
type Answer struct {
	ID    *int64 `json:"id"`
	OK    *bool  `json:"ok"`
	Error string `json:"error,omitempty"`
}

// Hello is the rest of the answer to "hello".
type Hello struct {
	Protocol int             `json:"protocol"`
	Name     string          `json:"name"`
	Can      []string        `json:"can"`
	SSRC     uint32          `json:"ssrc,omitempty"`
	UserID   string          `json:"user_id,omitempty"`
	Config   json.RawMessage `json:"config,omitempty"`
	Lacks    []string        `json:"lacks,omitempty"`
}

// Addresses is the rest of the answer to "reset" on UDP: where the device listens.
type Addresses struct {
	Floor string `json:"floor"`
	Media string `json:"media"`
}

// Lateness is the rest of the answer to "lateness": the longest since "reset"
// that the machine kept the device from doing what was due.
type Lateness struct {
	MS float64 `json:"ms"`
}

// State is the rest of the answer to "state". What is absent was not reported.
type State struct {
	State     string         `json:"state"`
	Timers    []string       `json:"timers,omitzero"`
	Counters  map[string]int `json:"counters,omitzero"`
	Current   StoredSSRC     `json:"current_arbitrator,omitzero"`
	Candidate StoredSSRC     `json:"candidate_arbitrator,omitzero"`
	Queue     []string       `json:"queue,omitzero"`
}

// StoredSSRC tells a null, which says that none is stored, from a key that is absent.
type StoredSSRC struct {
	Reported bool
	SSRC     *uint32
}

// MarshalJSON writes the SSRC or null.
func (s StoredSSRC) MarshalJSON() ([]byte, error) { return json.Marshal(s.SSRC) }

// UnmarshalJSON reads an SSRC or null.
func (s *StoredSSRC) UnmarshalJSON(text []byte) error {
	s.Reported = true
	return json.Unmarshal(text, &s.SSRC)
}

// Event is a line that the adapter sends unasked.
type Event struct {
	Event string `json:"event"`
	// Participant is the one to whom a server sends a packet.
	Participant string `json:"participant,omitempty"`

	Port string   `json:"port,omitempty"`
	Hex  *string  `json:"hex,omitempty"`
	What string   `json:"what,omitempty"`
	On   *bool    `json:"on,omitempty"`
	AtMS *float64 `json:"at_ms,omitempty"`
}
