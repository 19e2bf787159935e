package edition

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
)

// serverClause holds all of a server's rows.
const serverClause = "6.3"

// editable matches the steps, besides fields, that an overlay may add or remove. The others hold the server's machines together.
var editable = regexp.MustCompile(`^((start|stop)-t\d+|(reset|count)-c\d+|send-floor-.*)$`)

// rowOf names the reference's row for a branch of the catalogue; "" if it has none. The two readings cut some subclauses differently.
func rowOf(branch string, rows []string) string {
	row, differs := map[string]string{
		"6.3.4.3.4/last-repeat": "6.3.4.3.4/repeat", "6.3.4.4.11/revoked": "6.3.4.5.1/talker-leaves",
		"6.3.4.5.4/others-go-on": "6.3.4.5.4/multi-talker", "6.3.4.5.5/others-go-on": "6.3.4.5.5/multi-talker", "6.3.4.5.6/others-go-on": "6.3.4.5.6/multi-talker",
		"6.3.5.4.3": "6.3.5.4.3/plain", "6.3.5.4.4/cut-in-receive-only": "6.3.5.4.4/receive-only", "6.3.5.4.4/queueing-only": "6.3.5.4.4/enqueue",
		"6.3.5.4.4/pre-emptive-no-queueing": "6.3.5.4.4/pre-emptive", "6.3.5.4.5/pre-emptor": "6.3.5.4.5/no-queueing",
		"6.3.5.4.10/multi-talker": "6.3.5.4.10/beside", "6.3.5.5.4/overridden": "6.3.5.5.4/dual", "6.3.5.5.6/former-talker": "",
		"6.3.5.5.9/overridden": "6.3.5.5.9/beside", "6.3.5.5.9/multi-talker": "6.3.5.5.9/beside",
		"6.3.5.6.6": "6.3.5.6.6/plain", "6.3.5.6.7": "6.3.5.6.7/hand-over", "6.3.5.7.2/media": "",
	}[branch]
	for _, id := range []string{branch, path.Dir(branch)} {
		if !differs && slices.Contains(rows, id) {
			return id
		}
	}
	return row
}

// draft is a server's edition on its way to an overlay's. Each edit goes to both readings at once, so that an error has its line.
type draft struct {
	Edition
	name string
	base *spec.Catalogue
	// rows and branches are what the present entry of the overlay is about.
	rows, branches []string
}

func (e Edition) serverDraft(name string, entries []textfile.Pair) (Edition, error) {
	d := &draft{Edition: e, name: name, base: e.Catalogue}
	d.Server = d.Server.Named(name)
	for _, entry := range entries {
		if err := errorAt(entry.KeyNode, d.choose(strings.ToLower(entry.Key))); err != nil {
			return e, err
		}
		for _, branch := range d.branches {
			d.places = append(d.places, place{branch, entry.KeyNode})
		}
		c, err := readChange(entry)
		if err == nil {
			err = d.apply(c)
		}
		if err != nil {
			return e, err
		}
	}
	return d.Edition, nil
}

type place struct {
	branch string
	at     textfile.Node
}

// ErrorAbout is an error at the line of a server's overlay that changes a requirement, or else at its first change.
func (e Edition) ErrorAbout(requirement, cause string) error {
	at := slices.IndexFunc(e.places, func(p place) bool { return p.branch == path.Dir(requirement) })
	return e.places[max(at, 0)].at.Errorf("%s", cause)
}

// choose finds the rows and branches of a row's ID, or of a clause.
func (d *draft) choose(key string) error {
	var all []string
	for _, row := range d.Rows() {
		all = append(all, row.ID)
	}
	d.rows, d.branches = []string{key}, nil
	if !slices.Contains(all, key) {
		d.rows = slices.DeleteFunc(slices.Clone(all), func(id string) bool { return !strings.HasPrefix(id, key+"/") })
	}
	for _, b := range d.base.Branches {
		if slices.Contains(d.rows, rowOf(b.ID, all)) {
			d.branches = append(d.branches, b.ID)
		}
	}
	switch {
	case len(d.branches) > 0:
		return nil
	case len(d.rows) > 0:
		return fmt.Errorf("%s has no requirement to change: it only fills a gap in the text", key)
	case d.base.Branch(key) == nil:
		return &fsm.UnknownError{What: "row", Name: key, Known: all}
	case rowOf(key, all) == "":
		return fmt.Errorf("%s has no row in the reference, and an overlay cannot add one", key)
	}
	return fmt.Errorf("%s is part of the row %s: change that", key, rowOf(key, all))
}

func (d *draft) apply(c change) error {
	for i, n := range slices.Concat(c.remove, c.add) {
		step, err := n.Text()
		if err != nil {
			return err
		}
		edit := d.add
		if i < len(c.remove) {
			edit = d.remove
		}
		if err := edit(strings.ToLower(step)); err != nil {
			return errorAt(n, err)
		}
	}
	for _, pair := range c.levels {
		level, err := pair.Value.OneOf(string(spec.Shall), string(spec.Should), string(spec.May))
		if err == nil {
			err = errorAt(pair.KeyNode, d.weigh(strings.ToLower(pair.Key), spec.Level(level)))
		}
		if err != nil {
			return err
		}
	}
	if c.enter == nil {
		return nil
	}
	state, err := d.stateAt(*c.enter)
	if err != nil {
		return err
	}
	return errorAt(*c.enter, d.enter(state))
}

func (d *draft) remove(step string) error {
	_, lacking := d.Server.Edit(fsm.Edit{Row: d.rows[0], Remove: []string{step}})
	switch known := d.steps(); {
	case !slices.Contains(known, step) && lacking != nil:
		return &fsm.UnknownError{What: "step", Name: step, Known: known}
	case !isEditable(step) && !strings.HasPrefix(step, "no-"):
		return errNotEditable(step)
	case strings.HasPrefix(step, "count-"):
		return fmt.Errorf("without %s the repeats would never end", step)
	case !slices.Contains(known, step):
		return fmt.Errorf("no requirement of this row asks for %s (floorcheck list requirements shows them)", step)
	}
	for _, row := range d.rows {
		// Some rows of a clause may not have it, and none has a field or a ban as a step.
		table, _ := d.Server.Edit(fsm.Edit{Row: row, Remove: []string{step}})
		d.Server = cmp.Or(table, d.Server)
	}
	return d.editBranches(func(*spec.Branch) spec.Edit { return spec.Edit{Remove: []string{step}} })
}

// add makes a step a shall where it is there already, as it does for a participant.
func (d *draft) add(step string) error {
	var ids []string
	for _, b := range d.base.Branches {
		ids = append(ids, b.ID)
	}
	known := slices.Concat(d.Server.StepNames(), stepsOf(d.base, ids))
	switch sender := spec.SenderOf(step); {
	case !slices.Contains(known, step):
		return &fsm.UnknownError{What: "step", Name: step, Known: slices.DeleteFunc(known, func(name string) bool { return !isEditable(name) })}
	case !isEditable(step):
		return errNotEditable(step)
	case slices.Contains(d.steps(), "pass-on") && strings.HasPrefix(step, "send-"):
		return errors.New("this row only passes a message on: change the row of 6.3.4 or 6.3.6 that sends it")
	case slices.ContainsFunc(d.branches, func(id string) bool { return repeatsForEver(d.Catalogue.Branch(id), step) }):
		return fmt.Errorf("with %s the repeats would never end", step)
	case sender != "" && !slices.Contains(d.steps(), sender):
		return fmt.Errorf("%s is a field, and this row has no %s", step, sender)
	case sender == "":
		if err := d.addToRows(step); err != nil {
			return err
		}
	}
	return d.editBranches(func(b *spec.Branch) spec.Edit {
		if sender := spec.SenderOf(step); b.Has(step) || sender != "" && !b.Has(sender) {
			return spec.Edit{Levels: map[string]spec.Level{step: spec.Shall}}
		}
		return spec.Edit{Add: []string{step}}
	})
}

func (d *draft) addToRows(step string) error {
	for _, row := range d.rows {
		if _, lacking := d.Server.Edit(fsm.Edit{Row: row, Remove: []string{step}}); lacking == nil {
			continue
		}
		table, err := d.Server.Edit(fsm.Edit{Row: row, Add: []string{step}})
		if err != nil {
			return err
		}
		d.Server = table
	}
	return nil
}

func (d *draft) weigh(step string, level spec.Level) error {
	if known := d.steps(); !slices.Contains(known, step) {
		return &fsm.UnknownError{What: "step", Name: step, Known: known}
	}
	return d.editBranches(func(*spec.Branch) spec.Edit { return spec.Edit{Levels: map[string]spec.Level{step: level}} })
}

func (d *draft) enter(state string) error {
	if !spec.Under(d.rows[0], "6.3.5") {
		return errors.New("an overlay changes the next state only in a participant's machine (6.3.5): the call's states go with its talkers and timers")
	}
	if slices.ContainsFunc(d.branches, func(id string) bool { return d.base.Branch(id).On == "entry" }) {
		return errors.New("this row is a state's own procedure: change the row that enters that state")
	}
	for _, row := range d.rows {
		table, err := d.Server.Edit(fsm.Edit{Row: row, Enter: state})
		if err != nil {
			return err
		}
		d.Server = table
	}
	return d.editBranches(func(*spec.Branch) spec.Edit { return spec.Edit{Enter: state} })
}

func (d *draft) editBranches(editOf func(*spec.Branch) spec.Edit) error {
	var edits []spec.Edit
	for _, id := range d.branches {
		edit := editOf(d.Catalogue.Branch(id))
		edit.Row = id
		edits = append(edits, edit)
	}
	changed, err := d.Catalogue.With(d.name, edits)
	d.Catalogue = cmp.Or(changed, d.Catalogue)
	return err
}

func (d *draft) steps() []string { return stepsOf(d.Catalogue, d.branches) }

// stepsOf leaves out "nothing-else", which closes every branch.
func stepsOf(cat *spec.Catalogue, branches []string) (names []string) {
	for _, id := range branches {
		steps := cat.Branch(id).Steps
		for _, step := range steps[:len(steps)-1] {
			names = append(names, step.Name)
		}
	}
	return names
}

// repeatsForEver reports whether a new step has a branch undo its own count, or restart the timer that it is on.
func repeatsForEver(b *spec.Branch, step string) bool {
	counter, resets := strings.CutPrefix(step, "reset-")
	return resets && b.Has("count-"+counter) || step == "start-"+b.On && !b.Has(step)
}

func isEditable(step string) bool { return editable.MatchString(step) || spec.SenderOf(step) != "" }

func errNotEditable(step string) error {
	return fmt.Errorf("%s holds the server's machines together: an overlay adds and removes only timers, counters, floor messages and their fields", step)
}
