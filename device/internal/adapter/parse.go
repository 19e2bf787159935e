package adapter

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// message is an answer or an event.
type message struct {
	protocol.Answer
	protocol.Event
}

// parse leaves a key of the wrong type unset rather than refuse the line: the
// key may belong to an event that we don't know. Whoever needs it will miss it.
func parse(line []byte) (message, error) {
	var m message
	err := json.Unmarshal(line, &m)
	var wrong *json.UnmarshalTypeError
	switch {
	case line[0] != '{' || err != nil && !errors.As(err, &wrong):
		return m, errors.New("a line is not a JSON object (logs belong on stderr)")
	case err != nil && usedBy(m.Event.Event, protocol.Key(wrong)):
		return m, protocol.Explain(err)
	}
	return m, nil
}

// usedBy reports whether key means something in an event of this kind, or in an answer.
func usedBy(event, key string) bool {
	return slices.Contains(map[string][]string{
		"":       {"id", "ok", "event"},
		"packet": {"at_ms", "port", "hex"},
		"notify": {"at_ms", "what"},
		"render": {"at_ms", "on"},
	}[event], key)
}

func checkAnswer(a protocol.Answer, awaited int64) error {
	switch {
	case a.ID == nil:
		return errors.New(`a line has neither "id" nor "event"`)
	case awaited == 0:
		return fmt.Errorf("an answer with id %d came while no request was open", *a.ID)
	case *a.ID != awaited:
		return fmt.Errorf("the answer to request %d has id %d", awaited, *a.ID)
	case a.OK == nil:
		return errors.New(`an answer has no "ok"`)
	}
	return nil
}
