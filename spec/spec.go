// Package spec is the catalogue: what each edition of TS 24.380 asks of a floor
// participant or server, one requirement for each step, in our own words.
package spec

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Level is how strongly a requirement is meant.
type Level string

// The levels. An advisory ruling is a Should.
const (
	Shall  Level = "shall"
	Should Level = "should"
	May    Level = "may"
)

// Requirement is one thing that a device is judged on.
type Requirement struct {
	// ID is CLAUSE/BRANCH/WHAT, and the same in every edition that has it.
	ID     string
	Clause string
	// Step is the number in this edition's text; a ruling's step may have none.
	Step  string
	Level Level
	// Source is "text", "ruling", "reconstructed" or "overlay".
	Source string
	Ruling string
	// Since is the version that brought it, where that was after Release 13.
	Since Version
	Text  string
	// Unseen says why the wire may have no way to show it.
	Unseen string
	// State and Trigger are set on the rows of the transition table.
	State, Trigger string
}

// Branch is one procedure: in a state, on a trigger, if its conditions hold.
type Branch struct {
	// ID is CLAUSE or CLAUSE/BRANCH.
	ID     string
	In, On string
	// If names conditions, each perhaps after "not ".
	If    []string
	Steps []Step
	// Enter is the state afterwards, which may be In.
	Enter string
	// Open names what a right device may or may not change besides, such as "candidate" or "t103".
	Open  []string
	Since Version
}

// Step is one step of a branch. Its name is Verb-Object, as in "stop-t201".
type Step struct {
	Name, Verb, Object string
	Level              Level
	// UnlessRunning marks the start of a timer that leaves a running one alone.
	UnlessRunning bool
	Since         Version
}

// Has reports whether the branch has the named step.
func (b *Branch) Has(name string) bool {
	return slices.ContainsFunc(b.Steps, func(s Step) bool { return s.Name == name })
}

// Catalogue is one edition.
type Catalogue struct {
	Edition string
	// Base is the built-in edition: Edition itself, unless this is an overlay.
	Base string
	// Mode is "off-network", "on-network" or "server".
	Mode string
	// Release, unless it is 0, is that of the device: what came later is not judged.
	Release int
	// Requirements are in the order of the text.
	Requirements []*Requirement
	Branches     []*Branch

	source   document
	byID     map[string]*Requirement
	branches map[string]*Branch
	byCell   map[[2]string][]*Branch
}

// Requirement finds a requirement by ID; nil if the edition has none.
func (c *Catalogue) Requirement(id string) *Requirement { return c.byID[id] }

// Branch finds a branch by ID; nil if the edition has none.
func (c *Catalogue) Branch(id string) *Branch { return c.branches[id] }

// Procedures lists the branches that a trigger may take in a state, in the order they are tested.
func (c *Catalogue) Procedures(state, trigger string) []*Branch {
	return c.byCell[[2]string{state, trigger}]
}

// TableRow is the ID that the transition table's row for a branch would have.
func (c *Catalogue) TableRow(b *Branch) string {
	return c.source.Table.Clause + "/" + b.In + "/" + b.On
}

// StateName gives the specification's name for a state, such as "O: silence" for "silence".
func (c *Catalogue) StateName(state string) string { return c.source.States[state] }

// State is the inverse of StateName, whatever the letter case.
func (c *Catalogue) State(name string) (string, bool) {
	for state, n := range c.source.States {
		if strings.EqualFold(n, name) {
			return state, true
		}
	}
	return "", false
}

// LeftOut says, by subclause, what has no requirement and why.
func (c *Catalogue) LeftOut() map[string]string { return maps.Clone(c.source.LeftOut) }

// Title is a clause's heading.
func (c *Catalogue) Title(clause string) string { return c.source.Titles[clause] }

// Section is the heading above a clause: its state, or a general part.
func (c *Catalogue) Section(clause string) string {
	for prefix, name := range c.source.Sections {
		if Under(clause, prefix) {
			return name
		}
	}
	return ""
}

// Under reports whether a clause or ID is prefix or lies below it, so that
// 7.2.3.6.10 is under 7.2.3.6 and not under 7.2.3.6.1.
func Under(id, prefix string) bool {
	if len(id) < len(prefix) || !strings.EqualFold(id[:len(prefix)], prefix) {
		return false
	}
	return len(id) == len(prefix) || id[len(prefix)] == '.' || id[len(prefix)] == '/'
}

// ClauseOf is the clause that an ID starts with.
func ClauseOf(id string) string {
	clause, _, _ := strings.Cut(id, "/")
	return clause
}

// CompareClauses orders clauses as a table of contents does.
func CompareClauses(a, b string) int {
	return slices.CompareFunc(strings.Split(a, "."), strings.Split(b, "."), func(x, y string) int {
		// A subclause that was put in later has a letter, as 6.3.4.4.7a has.
		m, errX := strconv.Atoi(strings.TrimSuffix(x, "a"))
		n, errY := strconv.Atoi(strings.TrimSuffix(y, "a"))
		if errX != nil || errY != nil {
			return cmp.Compare(x, y)
		}
		return cmp.Or(cmp.Compare(m, n), cmp.Compare(len(x), len(y)))
	})
}
