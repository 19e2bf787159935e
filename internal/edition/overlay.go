package edition

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
)

const maxOverlaySize = 256 << 10

func readOverlay(path string, mode device.Mode) (Edition, error) {
	root, err := textfile.ReadYAML(path, maxOverlaySize)
	if err != nil {
		return Edition{}, err
	}
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	base := ""
	var rows []textfile.Pair
	err = root.Decode(textfile.Fields{
		"format": func(n textfile.Node) error { _, err := n.Int(1, 1); return err },
		"name":   func(n textfile.Node) (err error) { name, err = n.Text(); return err },
		"base":   func(n textfile.Node) (err error) { base, err = n.OneOf(spec.Editions("")...); return err },
		"rows":   func(n textfile.Node) (err error) { rows, err = n.Pairs(); return err },
	})
	if err != nil {
		return Edition{}, err
	}
	if len(rows) == 0 {
		return Edition{}, root.Errorf("the overlay changes nothing: it needs \"rows\"")
	}
	if _, taken := textfile.Match(name, spec.Editions("")); taken || name == "" {
		name += "-overlay"
	}
	e, err := baseOf(base, mode, strings.ToLower(rows[0].Key))
	if err != nil {
		return e, err
	}
	if e.Server != nil {
		return e.serverDraft(name, rows)
	}
	var edits []spec.Edit
	for _, row := range rows {
		edit, err := e.editRow(row)
		if err != nil {
			return e, err
		}
		edits = append(edits, edit)
	}
	e.Table = e.Table.Named(name)
	e.Catalogue, err = e.Catalogue.With(name, edits)
	return e, err
}

// baseOf is an overlay's base. Where several modes have that name, it is of the one that has the row, if any has.
func baseOf(base string, mode device.Mode, row string) (Edition, error) {
	if spec.Under(row, serverClause) && cmp.Or(base, registry.Latest) == registry.Latest {
		return builtIn(registry.Latest, device.Server)
	}
	base = cmp.Or(base, spec.Editions("")[0])
	for _, each := range registry.ParticipantModes() {
		if e, err := builtIn(base, device.Mode(each)); err != nil || slices.ContainsFunc(e.Rows(), func(r Row) bool { return spec.Under(r.ID, row) }) {
			return e, err
		}
	}
	return builtIn(base, mode)
}

// change is what an overlay says of one row.
type change struct {
	add, remove []textfile.Node
	enter       *textfile.Node
	levels      []textfile.Pair
}

func readChange(row textfile.Pair) (c change, err error) {
	err = row.Value.Decode(textfile.Fields{
		"add":    func(n textfile.Node) error { c.add = n.List(); return nil },
		"remove": func(n textfile.Node) error { c.remove = n.List(); return nil },
		"enter":  func(n textfile.Node) error { c.enter = &n; return nil },
		"level":  func(n textfile.Node) (err error) { c.levels, err = n.Pairs(); return err },
	})
	if err == nil && len(c.add)+len(c.remove)+len(c.levels) == 0 && c.enter == nil {
		err = row.KeyNode.Errorf("the row needs \"add\", \"remove\" or \"enter\"")
	}
	return c, err
}

// stateAt reads a state by the specification's name or by the catalogue's.
func (e *Edition) stateAt(n textfile.Node) (string, error) {
	state, err := n.Text()
	if slug, ok := e.Catalogue.State(state); ok {
		state = slug
	}
	return strings.ToLower(state), err
}

// errorAt gives an edit's error its line.
func errorAt(at textfile.Node, err error) error {
	if unknown, ok := errors.AsType[*fsm.UnknownError](err); ok {
		return at.Errorf("no %s %q here; the nearest is %q (floorcheck list rows shows them all)",
			unknown.What, unknown.Name, textfile.Nearest(unknown.Name, unknown.Known))
	} else if err != nil {
		return at.Errorf("%v", err)
	}
	return nil
}

// editRow applies one row's changes to a participant's table, a name at a time so that an error points at its line.
func (e *Edition) editRow(row textfile.Pair) (spec.Edit, error) {
	edit := spec.Edit{Row: strings.ToLower(row.Key)}
	apply := func(at textfile.Node, one fsm.Edit) error {
		one.Row = edit.Row
		table, err := e.Table.Edit(one)
		e.Table = cmp.Or(table, e.Table)
		return errorAt(at, err)
	}
	if err := apply(row.KeyNode, fsm.Edit{}); err != nil {
		return edit, err
	}
	c, err := readChange(row)
	if err != nil {
		return edit, err
	}
	if len(c.levels) > 0 {
		return edit, c.levels[0].KeyNode.Errorf("\"level\" is for a server's rows; here, \"add\" makes a step a shall")
	}
	if c.enter != nil {
		if edit.Enter, err = e.stateAt(*c.enter); err == nil {
			err = apply(*c.enter, fsm.Edit{Enter: edit.Enter})
		}
		if err != nil {
			return edit, err
		}
	}
	for i, n := range slices.Concat(c.remove, c.add) {
		step, err := n.Text()
		if err != nil {
			return edit, err
		}
		step = strings.ToLower(step)
		one := fsm.Edit{Add: []string{step}}
		if i < len(c.remove) {
			one = fsm.Edit{Remove: []string{step}}
		}
		edit.Add, edit.Remove = append(edit.Add, one.Add...), append(edit.Remove, one.Remove...)
		if err := apply(n, one); err != nil {
			return edit, err
		}
	}
	return edit, nil
}
