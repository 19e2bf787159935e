package edition

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/spec"
)

// edge is a change of state, between places in the list of states.
type edge struct {
	from, to int
	label    string
}

// Diagram draws the changes of state in Mermaid. What stays in its state is left out, and so
// are call release and leaving, which lead to the first state from any other.
func (e Edition) Diagram() string {
	states, edges := e.changes()
	var b strings.Builder
	b.WriteString("stateDiagram-v2\n")
	for i, name := range states {
		fmt.Fprintf(&b, "    state \"%s\" as s%d\n", name, i)
	}
	b.WriteString("    [*] --> s0\n")
	var ends [][2]int
	labels := map[[2]int][]string{}
	for _, each := range edges {
		pair := [2]int{each.from, each.to}
		if each.from == each.to || strings.HasPrefix(each.label, "hangup ") || strings.HasPrefix(each.label, "leave ") || slices.Contains(labels[pair], each.label) {
			continue
		}
		if labels[pair] == nil {
			ends = append(ends, pair)
		}
		labels[pair] = append(labels[pair], each.label)
	}
	for _, pair := range ends {
		fmt.Fprintf(&b, "    s%d --> s%d: %s\n", pair[0], pair[1], strings.Join(labels[pair], "<br>"))
	}
	return b.String()
}

// changes are a participant's table's or, for a server with its three machines, the catalogue's.
func (e Edition) changes() (states []string, edges []edge) {
	if e.Server == nil {
		for _, phase := range e.Table.Phases {
			states = append(states, phase.Name)
		}
		for _, row := range e.Table.Rows {
			edges = append(edges, edge{int(row.In), int(row.Enter), row.On.String() + " " + row.Clause})
		}
		return states, edges
	}
	place := func(state string) int {
		if name := e.Catalogue.StateName(state); !slices.Contains(states, name) {
			states = append(states, name)
		}
		return slices.Index(states, e.Catalogue.StateName(state))
	}
	for _, b := range e.Catalogue.Branches {
		edges = append(edges, edge{place(b.In), place(b.Enter), b.On + " " + spec.ClauseOf(b.ID)})
	}
	return states, edges
}
