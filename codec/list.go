package codec

import (
	"encoding/binary"
	"fmt"

	"github.com/floorcheck/floorcheck/internal/wire/appfield"
)

// ListField makes a list of MCPTT IDs or functional aliases.
func ListField(id FieldID, items ...string) Field {
	value := []byte{byte(len(items))}
	for _, item := range items {
		value = append(append(value, byte(len(item))), item...)
	}
	return Field{id, value}
}

// SSRCsField makes a List of SSRCs.
func SSRCsField(ssrcs ...uint32) Field {
	return Field{SSRCs, appendWords([]byte{byte(len(ssrcs)), 0}, ssrcs)}
}

// List reads the first such field as a list of MCPTT IDs or functional aliases; false if there is none that can be read.
func (m Message) List(id FieldID) ([]string, bool) {
	f, _ := m.Field(id)
	var items []string
	if rest, ok := eachItem(f.Value, func(item []byte) { items = append(items, string(item)) }); !ok || len(rest) > 0 {
		return nil, false
	}
	return items, true
}

// SSRCs reads the first List of SSRCs; false if there is none that can be read.
func (m Message) SSRCs() ([]uint32, bool) {
	f, _ := m.Field(SSRCs)
	spare, ok := ssrcsSpare(f.Value)
	if !ok {
		return nil, false
	}
	return words(f.Value[1+spare:]), true
}

// eachItem visits as many items as the list's count says, and returns what follows them.
func eachItem(value []byte, visit func(item []byte)) (rest []byte, ok bool) {
	if len(value) == 0 {
		return nil, false
	}
	rest = value[1:]
	for range value[0] {
		if len(rest) == 0 || int(rest[0]) >= len(rest) {
			return nil, false
		}
		end := 1 + int(rest[0])
		visit(rest[1:end])
		rest = rest[end:]
	}
	return rest, true
}

// cutList returns what follows a list's items, or what is wrong with them.
func cutList(f Field) (rest []byte, reason string) {
	rest, ok := eachItem(f.Value, func(item []byte) {
		// The aliases are in the order of the talkers, so one who has none still needs a place.
		if reason == "" && !isURI(item) && (len(item) > 0 || f.ID != FunctionalAliases) {
			reason = fmt.Sprintf(`holds "%s", which is not a URI`, appfield.Escape(item))
		}
	})
	if !ok {
		return nil, fewerThanCounted
	}
	return rest, reason
}

// ssrcsSpare is how many spare octets follow the count of a List of SSRCs: one, or two as before version 17.7.0.
func ssrcsSpare(value []byte) (int, bool) {
	if len(value) == 0 {
		return 0, false
	}
	spare := len(value) - 1 - 4*int(value[0])
	return spare, spare == 1 || spare == 2
}

func appendWords(value []byte, words []uint32) []byte {
	for _, word := range words {
		value = binary.BigEndian.AppendUint32(value, word)
	}
	return value
}

func words(value []byte) []uint32 {
	var all []uint32
	for ; len(value) >= 4; value = value[4:] {
		all = append(all, binary.BigEndian.Uint32(value))
	}
	return all
}
