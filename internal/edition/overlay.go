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
	base := spec.Editions("")[0]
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
	var edits []spec.Edit
	for _, row := range rows {
		edit, err := e.editRow(row)
		if err != nil {
			return e, err
		}
		edits = append(edits, edit)
	}
	if e.Server != nil {
		e.Server = e.Server.Named(name)
	} else {
		e.Table = e.Table.Named(name)
	}
	e.Catalogue, err = e.Catalogue.With(name, edits)
	return e, err
}

// baseOf is an overlay's base. Where several modes have that name, it is of the one that has the row, if any has.
func baseOf(base string, mode device.Mode, row string) (Edition, error) {
	for _, each := range registry.ModeNames() {
		if e, err := builtIn(base, device.Mode(each)); err != nil || slices.ContainsFunc(e.Rows(), func(r Row) bool { return spec.Under(r.ID, row) }) {
			return e, err
		}
	}
	return builtIn(base, mode)
}

// editRow applies one row's changes to the table, a name at a time so that an error points at its line.
func (e *Edition) editRow(row textfile.Pair) (spec.Edit, error) {
	edit := spec.Edit{Row: strings.ToLower(row.Key)}
	apply := func(at textfile.Node, change fsm.Edit) error {
		change.Row = edit.Row
		err := e.edit(change)
		if unknown, ok := errors.AsType[*fsm.UnknownError](err); ok {
			return at.Errorf("no %s %q here; the nearest is %q (floorcheck list rows shows them all)",
				unknown.What, unknown.Name, textfile.Nearest(unknown.Name, unknown.Known))
		} else if err != nil {
			return at.Errorf("%v", err)
		}
		return nil
	}
	if err := apply(row.KeyNode, fsm.Edit{}); err != nil {
		return edit, err
	}
	var add, remove []textfile.Node
	err := row.Value.Decode(textfile.Fields{
		"add":    func(n textfile.Node) error { add = n.List(); return nil },
		"remove": func(n textfile.Node) error { remove = n.List(); return nil },
		"enter": func(n textfile.Node) error {
			state, err := n.Text()
			if err != nil {
				return err
			}
			if slug, ok := e.Catalogue.State(state); ok {
				state = slug
			}
			edit.Enter = strings.ToLower(state)
			return apply(n, fsm.Edit{Enter: edit.Enter})
		},
	})
	if err != nil {
		return edit, err
	}
	if len(add)+len(remove) == 0 && edit.Enter == "" {
		return edit, row.KeyNode.Errorf("the row needs \"add\", \"remove\" or \"enter\"")
	}
	for i, n := range slices.Concat(remove, add) {
		step, err := n.Text()
		if err != nil {
			return edit, err
		}
		step = strings.ToLower(step)
		change := fsm.Edit{Add: []string{step}}
		if i < len(remove) {
			change = fsm.Edit{Remove: []string{step}}
		}
		edit.Add, edit.Remove = append(edit.Add, change.Add...), append(edit.Remove, change.Remove...)
		if err := apply(n, change); err != nil {
			return edit, err
		}
	}
	return edit, nil
}

func (e *Edition) edit(change fsm.Edit) error {
	if e.Server != nil {
		table, err := e.Server.Edit(change)
		e.Server = cmp.Or(table, e.Server)
		return err
	}
	table, err := e.Table.Edit(change)
	e.Table = cmp.Or(table, e.Table)
	return err
}
