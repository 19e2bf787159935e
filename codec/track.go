package codec

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
)

// Track is a Track Info: who is behind a non-controlling function, and the way back to it (8.2.3.13).
type Track struct {
	Queueing        bool
	ParticipantType string
	References      []uint32
}

// TrackField makes a Track Info. Its length counts the padding of the participant type.
func TrackField(t Track) Field {
	value := make([]byte, 2+appfield.Padded(len(t.ParticipantType)))
	if t.Queueing {
		value[0] = 1
	}
	value[1] = byte(len(t.ParticipantType))
	copy(value[2:], t.ParticipantType)
	return Field{TrackInfo, appendWords(value, t.References)}
}

// Track reads the first Track Info; false if there is none that can be read.
func (m Message) Track() (Track, bool) {
	f, _ := m.Field(TrackInfo)
	v := f.Value
	if trackFlaw(v) != "" {
		return Track{}, false
	}
	return Track{v[0] == 1, string(v[2 : 2+int(v[1])]), words(v[referencesAt(v):])}, true
}

// String is the parts, safe to print.
func (t Track) String() string {
	text := "queueing, type " + appfield.Escape([]byte(t.ParticipantType)) + ", references"
	if !t.Queueing {
		text = "no " + text
	}
	for _, reference := range t.References {
		text += " " + ssrcString(reference)
	}
	return text
}

func referencesAt(value []byte) int { return 2 + appfield.Padded(int(value[1])) }

func typePadding(value []byte) []byte { return value[2+int(value[1]) : referencesAt(value)] }

// trackFlaw says what is wrong with the parts of a Track Info, if anything.
func trackFlaw(v []byte) string {
	switch {
	case len(v) < 2 || referencesAt(v) > len(v):
		return "has no room for its participant type"
	case referencesAt(v) == len(v):
		return "has no floor participant reference"
	case (len(v)-referencesAt(v))%4 != 0:
		return "ends within a floor participant reference"
	case v[0] > 1:
		return fmt.Sprintf("has the reserved queueing capability %d", v[0])
	}
	text := v[2 : 2+int(v[1])]
	if len(text) == 0 || !utf8.Valid(text) || bytes.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == 0x7f }) {
		return fmt.Sprintf(`has the participant type "%s", which is empty or not text`, appfield.Escape(text))
	}
	return ""
}
