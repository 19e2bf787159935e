package edition

import (
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
)

// Diagram draws the table's changes of state in Mermaid. Rows that stay in their
// state are left out, and so is call release, which leads to the first state from any other.
func (e Edition) Diagram() string {
	var b strings.Builder
	b.WriteString("stateDiagram-v2\n")
	for i, phase := range e.Table.Phases {
		fmt.Fprintf(&b, "    state \"%s\" as s%d\n", phase.Name, i)
	}
	b.WriteString("    [*] --> s0\n")
	var edges [][2]fsm.Phase
	labels := map[[2]fsm.Phase][]string{}
	for _, row := range e.Table.Rows {
		edge, label := [2]fsm.Phase{row.In, row.Enter}, row.On.String()+" "+row.Clause
		if row.In == row.Enter || row.On.String() == "hangup" || slices.Contains(labels[edge], label) {
			continue
		}
		if labels[edge] == nil {
			edges = append(edges, edge)
		}
		labels[edge] = append(labels[edge], label)
	}
	for _, edge := range edges {
		fmt.Fprintf(&b, "    s%d --> s%d: %s\n", edge[0], edge[1], strings.Join(labels[edge], "<br>"))
	}
	return b.String()
}
