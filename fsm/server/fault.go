package server

import "github.com/floorcheck/floorcheck/fsm"

// WithFaults seeds the faults whose IDs stand between commas.
func (t *Table) WithFaults(ids string) (*Table, error) {
	return nil, &fsm.UnknownError{What: "fault", Name: ids}
}
