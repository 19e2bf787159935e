package reports

import "slices"

// htmlGrid is the transition table: a column for each state and a row for each trigger.
type htmlGrid struct {
	Clause string
	States []string
	Rows   []htmlGridRow
}

type htmlGridRow struct {
	Trigger string
	Cells   [][]*Requirement
}

// newHTMLGrid returns nil for a run that holds no row of the table.
func newHTMLGrid(v *view) *htmlGrid {
	var entries []*Requirement
	grid := &htmlGrid{}
	for i := range v.Requirements {
		if q := v.requirements[v.Requirements[i].ID]; q != nil && q.State != "" && q.Trigger != "" {
			entries, grid.Clause = append(entries, q), q.Clause
			if !slices.Contains(grid.States, q.State) {
				grid.States = append(grid.States, q.State)
			}
		}
	}
	if entries == nil {
		return nil
	}
	for _, q := range entries {
		row := slices.IndexFunc(grid.Rows, func(r htmlGridRow) bool { return r.Trigger == q.Trigger })
		if row < 0 {
			row, grid.Rows = len(grid.Rows), append(grid.Rows, htmlGridRow{q.Trigger, make([][]*Requirement, len(grid.States))})
		}
		cell := &grid.Rows[row].Cells[slices.Index(grid.States, q.State)]
		*cell = append(*cell, q)
	}
	return grid
}
