package fsm

import (
	"slices"
	"strconv"

	"github.com/floorcheck/floorcheck/codec"
)

// Messages lists the floor messages of the table's release.
func (t *Table) Messages() []codec.Type { return codec.Decoder{Release: t.Release}.Types() }

// AsOf is the table of a right device of an earlier release: the rows, steps and fields that came later
// are gone, and an input that would have needed them is open ground. For 0, or for a release that is
// no earlier than the table's own, it is the same table.
func (t *Table) AsOf(release int) *Table {
	if release == 0 || release >= t.Release {
		return t
	}
	d := t.MapRows(func(r *Row) {
		r.Do = slices.DeleteFunc(r.Do, func(s Step) bool { return s.Since > release })
		for i := range r.Do {
			r.Do[i].Fields = slices.DeleteFunc(r.Do[i].Fields, func(f Field) bool { return f.Since > release })
		}
	}).Definition
	d.Release = release
	d.Rows = slices.DeleteFunc(d.Rows, func(r Row) bool { return r.Since > release })
	d.Timers = slices.DeleteFunc(slices.Clone(d.Timers), func(timer Timer) bool {
		return !slices.ContainsFunc(d.Rows, func(r Row) bool { return r.On == Expired(timer) })
	})
	known, later := codec.Decoder{Release: release}.Types(), Ground{"later than Release " + strconv.Itoa(release), Free}
	d.Ground = func(c *Context, row *Row) Ground {
		if message, ok := c.Event.Trigger.Message(); ok && !slices.Contains(known, message) || t.needsLater(c, release) {
			return later
		}
		return t.Ground(c, row)
	}
	return NewTable(d)
}

// needsLater reports whether the input fires a row that came after the release, or one that has since
// gained the start of a timer, or the stop of one that runs. Without its other later steps and fields, a device goes the same way.
func (t *Table) needsLater(c *Context, release int) bool {
	for _, row := range t.RowsFor(c.State.Phase, c.Event.Trigger) {
		if allHold(row.If, c) {
			return row.Since > release || slices.ContainsFunc(row.Do, func(s Step) bool {
				return s.Since > release && (s.Op == OpStart || s.Op == OpStop && c.State.Running.Has(s.Timer))
			})
		}
	}
	return false
}
