package fsm

import (
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
)

// Choice is another way to do something that the text and the rulings leave free.
type Choice struct {
	Name, Description string
	Apply             func(*Table) *Table
}

// Choices lists those that any table has: each free step left out, and the free forms of fields.
func Choices(t *Table) []Choice {
	choices := []Choice{
		{"bare-messages", "sends no field that the text does not ask for", withoutFreeFields},
		{"priority-unnamed", "F4: requests with no priority unless the user names one, and with the normal one above the maximum", withOwnPriorities},
		{"no-f-bit", "F5: does not set the F bit in its Floor Request", withIndicator(func(m *Message) { m.Indicator &^= codec.QueueingSupported })},
		{"f-bit-elsewhere", "F3: sets the F bit in messages other than Floor Request", withIndicator(func(m *Message) {
			if m.Type != codec.FloorRequest {
				m.Indicator |= codec.QueueingSupported
			}
		})},
		{"no-a-bit", "F3: marks a normal call with no bit at all", withIndicator(func(m *Message) { m.Indicator &^= codec.NormalCall })},
		{"deaf-after-release", "G5: ignores PTT and packets after call release", func(t *Table) *Table {
			return t.Admitting(When("not-released", func(c *Context) bool {
				return c.State.Status != Released || c.Event.Trigger == Established
			}))
		}},
	}
	if t.Release != 0 {
		// Ruling R9 has taken the place of F4. The others hold under new numbers.
		choices = slices.DeleteFunc(choices, func(c Choice) bool { return c.Name == "priority-unnamed" })
		renumber := strings.NewReplacer("F3:", "R8:", "F5:", "R30:")
		for i := range choices {
			choices[i].Description = renumber.Replace(choices[i].Description)
		}
	}
	var free []string
	for _, row := range t.Rows {
		for _, step := range row.Do {
			if step.Weight == Free && !slices.Contains(free, step.Name) {
				free = append(free, step.Name)
			}
		}
	}
	for _, name := range free {
		choices = append(choices, Choice{"no-" + name, "leaves out " + name + " wherever it is free to", func(t *Table) *Table {
			return t.MapRows(func(r *Row) {
				r.Do = slices.DeleteFunc(r.Do, func(s Step) bool { return s.Name == name && s.Weight == Free })
			})
		}})
	}
	return choices
}

// MapFields lets change edit a copy of each field that holds the item.
func (t *Table) MapFields(item Items, change func(*Row, *Field)) *Table {
	return t.MapSends(func(r *Row, s *Step) {
		for i := range s.Fields {
			if s.Fields[i].Item&item != 0 {
				change(r, &s.Fields[i])
			}
		}
	})
}

// Then is the field with a change made to the message once it is filled in.
func (f Field) Then(change func(*Message)) Field {
	fill := f.Fill
	f.Fill = func(c *Context, m *Message) bool {
		there := fill(c, m)
		if there {
			change(m)
		}
		return there
	}
	return f
}

func withIndicator(change func(*Message)) func(*Table) *Table {
	return func(t *Table) *Table {
		return t.MapFields(Indicator, func(_ *Row, f *Field) { *f = f.Then(change) })
	}
}

// withoutFreeFields keeps the priority of a request, by which the participant goes on to arbitrate.
func withoutFreeFields(t *Table) *Table {
	return t.MapFields(^Items(0), func(_ *Row, f *Field) {
		was := *f
		f.Fill = func(c *Context, m *Message) bool {
			asked := was.Weight != Free && (was.Asked == nil || was.Asked(c))
			// A queued priority shares its field with the position.
			return (asked || was.Item == QueuedPriority || was.Item == Priority && m.Type == codec.FloorRequest) && was.Fill(c, m)
		}
	})
}

func withOwnPriorities(t *Table) *Table {
	choose := Change("choose-priority", func(c *Context) {
		if c.State.PriorityOpen {
			c.State.Priority = 0
			if c.Event.HasPriority {
				c.State.Priority = min(c.Config.Priority, c.Config.MaxPriority)
			}
		}
	}).Weighing(Free)
	return t.MapRows(func(r *Row) {
		if r.On == Press && r.Sends(codec.FloorRequest) {
			r.Do = slices.Insert(r.Do, 0, choose)
		}
	}).MapFields(Priority, func(_ *Row, f *Field) {
		fill := f.Fill
		f.Fill = func(c *Context, m *Message) bool {
			unnamed := m.Type == codec.FloorRequest && c.State.PriorityOpen && c.State.Priority == 0
			return !unnamed && fill(c, m)
		}
	})
}
