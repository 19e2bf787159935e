package protocol

import "encoding/json"

// ServerArguments are the keys that only a request to a server has.
type ServerArguments struct {
	Floor        string        `json:"floor,omitempty"`
	MaxTalkers   int           `json:"max_talkers,omitempty"`
	Participants []Participant `json:"participants,omitempty"`
	Participant  Who           `json:"participant,omitzero"`
	Invited      *bool         `json:"invited,omitempty"`
}

// Participant is one of the users of a server's call.
type Participant struct {
	Name   string `json:"name"`
	UserID string `json:"user_id"`
	SSRC   uint32 `json:"ssrc"`

	Queueing        bool   `json:"queueing"`
	MaxPriority     *uint8 `json:"max_priority,omitempty"`
	ImplicitRequest bool   `json:"implicit_request,omitempty"`
	AcceptsGranted  bool   `json:"accepts_granted,omitempty"`
	ReceiveOnly     bool   `json:"receive_only,omitempty"`
	MayCancelOthers bool   `json:"may_cancel_others,omitempty"`

	FloorTo string `json:"floor_to,omitempty"`
	MediaTo string `json:"media_to,omitempty"`
}

// Who is the key "participant": an object in "join", and a name everywhere else.
type Who struct {
	Name   string
	Joiner *Participant
}

// MarshalJSON writes the object or the name.
func (w Who) MarshalJSON() ([]byte, error) {
	if w.Joiner != nil {
		return json.Marshal(w.Joiner)
	}
	return json.Marshal(w.Name)
}

// UnmarshalJSON reads an object or a name.
func (w *Who) UnmarshalJSON(text []byte) error {
	if text[0] == '{' {
		return json.Unmarshal(text, &w.Joiner)
	}
	return json.Unmarshal(text, &w.Name)
}

// Legs is the rest of a server's answer to "call" and "join", by participant's name.
type Legs struct {
	Participants map[string]Leg `json:"participants"`
}

// Leg is what the SDP answer tells one participant. On UDP it has the addresses to which that one sends.
type Leg struct {
	Floor     string `json:"floor,omitempty"`
	Media     string `json:"media,omitempty"`
	Granted   bool   `json:"granted,omitempty"`
	AudioSSRC uint32 `json:"audio_ssrc,omitempty"`
}
