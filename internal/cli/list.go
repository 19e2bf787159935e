package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/command/audit"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
)

// listing is a table whose columns have the names that --json gives them.
type listing struct {
	columns []string
	rows    [][]string
	// onlyJSON is how many of the last columns the table leaves out.
	onlyJSON int
}

func (l *listing) add(cells ...string) { l.rows = append(l.rows, cells) }

func newListCommand() *cobra.Command {
	var editions editionFlags
	var selection selectionFlags
	var asJSON bool
	kinds := []string{"requirements", "scenarios", "coverage", "steps", "rows", "editions", "faults", "variations", "diagram"}
	cmd := &cobra.Command{
		Use:   "list [" + strings.Join(kinds, "|") + "]",
		Short: "List requirements, scenarios, step phrases and more",
		Long: `List an edition's requirements (the default), its scenarios, how many of each a
subclause has and what is left out of it (coverage), the phrases of steps,
the rows of its machine with the names that an overlay uses, the editions, the
faults that audit seeds, the legal variations, or the state diagram in Mermaid.`,
		Args: cobra.MaximumNArgs(1), ValidArgs: kinds,
		RunE: func(cmd *cobra.Command, args []string) error {
			kind, ok := textfile.Match(append(args, kinds[0])[0], append(kinds, "phrases"))
			if !ok {
				return fmt.Errorf("cannot list %q; there are %s", args[0], strings.Join(kinds, ", "))
			}
			e, err := editions.load()
			if err != nil {
				return err
			}
			if kind == "diagram" {
				_, err = io.WriteString(cmd.OutOrStdout(), e.Diagram())
				return err
			}
			l, err := list(kind, e, selection)
			if err != nil {
				return err
			}
			return l.write(cmd.OutOrStdout(), asJSON)
		},
	}
	editions.addTo(cmd)
	selection.addTo(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object a line")
	return cmd
}

func list(kind string, e edition.Edition, selection selectionFlags) (listing, error) {
	var l listing
	switch kind {
	case "requirements", "scenarios":
		_, plan, err := selection.plan(e, nil)
		if err != nil {
			return l, err
		}
		return listPlan(kind, plan), nil
	case "coverage":
		s, err := loadSuite(e, selection.features...)
		if err != nil {
			return l, err
		}
		l = listCoverage(s, selection)
	case "steps", "phrases":
		l.columns = []string{"keyword", "phrase"}
		phrases, options, err := suite.Phrases(e.Catalogue)
		if err != nil {
			return l, err
		}
		for _, phrase := range phrases {
			l.add(map[bool]string{false: "Given, When", true: "Then"}[phrase.Judges], phrase.Form)
		}
		for _, option := range options {
			l.add("{options}", option)
		}
	case "rows":
		l.columns = []string{"id", "row"}
		for _, row := range e.Rows() {
			if _, text, _ := strings.Cut(row.Description, ": "); selection.names(row.ID) {
				l.add(row.ID, text)
			}
		}
	case "faults":
		l.columns = []string{"id", "description"}
		for _, fault := range audit.Faults(e) {
			if selection.names(fault.ID) {
				l.add(fault.ID, fault.Description)
			}
		}
	case "variations":
		l.columns = []string{"name", "description"}
		for _, variation := range device.VariationsOf(e.Mode(), e.Catalogue.Base) {
			l.add(variation.Name, variation.Description)
		}
	case "editions":
		l.columns = []string{"name", "mode"}
		for _, mode := range registry.Modes() {
			for _, e := range mode.Editions {
				l.add(e.Name, mode.Name)
			}
		}
	}
	if len(l.rows) == 0 {
		return l, fmt.Errorf("the selection is empty: --only %s names none of the %s", strings.Join(selection.only, ","), kind)
	}
	return l, nil
}

// names reports whether --only takes an ID.
func (f *selectionFlags) names(id string) bool {
	takes := func(prefix string) bool { return spec.Under(id, strings.TrimSpace(prefix)) }
	return len(f.only) == 0 || slices.ContainsFunc(f.only, takes)
}

func listPlan(kind string, plan *suite.Plan) listing {
	if kind == "scenarios" {
		l := listing{columns: []string{"id", "place"}}
		for _, s := range plan.Scenarios {
			l.add(s.ID, fmt.Sprintf("%s:%d", s.File, s.Line))
		}
		return l
	}
	l := listing{columns: []string{"id", "step", "level", "source", "text", "since"}, onlyJSON: 1}
	for _, r := range plan.Requirements {
		l.add(r.ID, r.Step, string(r.Level), strings.TrimSpace(r.Source+" "+r.Ruling), r.Text, string(r.Since))
	}
	return l
}

func (l *listing) write(w io.Writer, asJSON bool) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	encoder := json.NewEncoder(w)
	for _, row := range l.rows {
		object := map[string]string{}
		for i, cell := range row {
			object[l.columns[i]], row[i] = cell, textfile.Printable(cell)
		}
		var err error
		if asJSON {
			err = encoder.Encode(object)
		} else {
			_, err = fmt.Fprintln(table, strings.Join(row[:len(row)-l.onlyJSON], "\t"))
		}
		if err != nil {
			return err
		}
	}
	return table.Flush()
}
