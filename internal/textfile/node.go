package textfile

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"gopkg.in/yaml.v3"
)

// Node is a value in a YAML file. Every error from it starts with the file, the line and its key.
type Node struct {
	file string
	key  string
	node *yaml.Node
}

// Pair is one entry of a mapping. Errors about the key itself come from KeyNode.
type Pair struct {
	Key            string
	KeyNode, Value Node
}

// Fields says what to do with the value of each key that a mapping may have.
type Fields map[string]func(Node) error

func (n Node) child(c *yaml.Node, key string) Node {
	for c.Kind == yaml.AliasNode {
		c = c.Alias
	}
	return Node{file: n.file, key: key, node: c}
}

// Line is where the value starts, from 1.
func (n Node) Line() int {
	if n.node == nil {
		return 1
	}
	return n.node.Line
}

// Errorf returns an error that points at the value.
func (n Node) Errorf(format string, args ...any) error {
	where := fmt.Sprintf("%s:%d", n.file, n.Line())
	if n.key != "" {
		where += ": " + Printable(Clip(n.key, 80))
	}
	return fmt.Errorf("%s: %w", where, fmt.Errorf(format, args...))
}

// IsNull reports whether the value is absent or left empty.
func (n Node) IsNull() bool {
	return n.node == nil || n.node.Kind == yaml.ScalarNode && n.node.Tag == "!!null"
}

// IsMap reports whether the value is a mapping.
func (n Node) IsMap() bool { return n.node != nil && n.node.Kind == yaml.MappingNode }

// IsList reports whether the value is a list.
func (n Node) IsList() bool { return n.node != nil && n.node.Kind == yaml.SequenceNode }

func (n Node) expected(what string) error {
	switch {
	case n.IsNull():
		return n.Errorf("expected %s, found nothing", what)
	case n.IsMap():
		return n.Errorf("expected %s, found a mapping", what)
	case n.IsList():
		return n.Errorf("expected %s, found a list", what)
	}
	return n.Errorf("expected %s, found %q", what, Clip(n.node.Value, 60))
}

// Pairs returns a mapping's entries in order, and refuses a key that stands twice. Null has none.
func (n Node) Pairs() ([]Pair, error) {
	if n.IsNull() {
		return nil, nil
	}
	if !n.IsMap() {
		return nil, n.expected(`lines of "key: value"`)
	}
	var pairs []Pair
	seen := map[string]int{}
	for i := 0; i+1 < len(n.node.Content); i += 2 {
		keyNode := n.child(n.node.Content[i], n.key)
		key, err := keyNode.Text()
		if err != nil {
			return nil, err
		}
		if first, ok := seen[fold(key)]; ok {
			return nil, keyNode.Errorf("key %q is given twice; the first is on line %d", Clip(key, 60), first)
		}
		seen[fold(key)] = keyNode.Line()
		pairs = append(pairs, Pair{Key: key, KeyNode: keyNode, Value: n.child(n.node.Content[i+1], key)})
	}
	return pairs, nil
}

// Decode calls the field of each key of a mapping, in the file's order. Keys are
// compared as Match does; an unknown one is an error that names the nearest.
func (n Node) Decode(fields Fields) error {
	pairs, err := n.Pairs()
	if err != nil {
		return err
	}
	known := slices.Sorted(maps.Keys(fields))
	for _, p := range pairs {
		key, ok := Match(p.Key, known)
		if !ok {
			return p.KeyNode.Errorf("unknown key %q; the nearest known key is %q", Clip(p.Key, 60), Nearest(p.Key, known))
		}
		if err := fields[key](p.Value); err != nil {
			return err
		}
	}
	return nil
}

// List returns a list's items. Null has none, and any other value is a list of itself.
func (n Node) List() []Node {
	if n.IsNull() {
		return nil
	}
	if !n.IsList() {
		return []Node{n}
	}
	items := make([]Node, len(n.node.Content))
	for i, c := range n.node.Content {
		items[i] = n.child(c, n.key)
	}
	return items
}

// Verbatim returns a single value exactly as it is written: 7.10 stays "7.10".
func (n Node) Verbatim() (string, error) {
	if n.IsNull() || n.node.Kind != yaml.ScalarNode {
		return "", n.expected("a single value")
	}
	return n.node.Value, nil
}

// Text is Verbatim without the space around it.
func (n Node) Text() (string, error) {
	s, err := n.Verbatim()
	return strings.TrimSpace(s), err
}

// OneOf returns the known word that the value spells, as Match does.
func (n Node) OneOf(known ...string) (string, error) {
	s, err := n.Text()
	if err != nil {
		return "", err
	}
	if word, ok := Match(s, known); ok {
		return word, nil
	}
	if len(known) <= 4 {
		return "", n.expected("one of " + strings.Join(known, ", "))
	}
	return "", n.Errorf("unknown value %q; the nearest known one is %q", Clip(s, 60), Nearest(s, known))
}

// Int returns a whole number from lowest to highest: decimal, or hexadecimal after 0x.
func (n Node) Int(lowest, highest int64) (int64, error) {
	s, _ := n.Text()
	// Base 0 would read 010 as 8.
	digits, base := strings.ToLower(strings.ReplaceAll(s, "_", "")), 10
	if rest, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = rest, 16
	}
	v, err := strconv.ParseInt(strings.TrimSuffix(digits, ".0"), base, 64)
	if err != nil || v < lowest || v > highest {
		return 0, n.expected(fmt.Sprintf("a whole number from %d to %d", lowest, highest))
	}
	return v, nil
}

// Bool takes true, yes and on, or false, no and off.
func (n Node) Bool() (bool, error) {
	switch s, _ := n.Text(); strings.ToLower(s) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	}
	return false, n.expected("true or false")
}

// Duration returns a time from lowest to highest. A number without a unit is refused.
func (n Node) Duration(lowest, highest time.Duration) (time.Duration, error) {
	s, _ := n.Text()
	s = strings.ToLower(strings.Join(strings.Fields(s), ""))
	d, err := time.ParseDuration(strings.NewReplacer("min", "m", "sec", "s").Replace(s))
	if err != nil {
		return 0, n.expected("a time with its unit, such as 40ms or 1.5s")
	}
	if d < lowest || d > highest {
		return 0, n.expected(fmt.Sprintf("a time from %v to %v", lowest, highest))
	}
	return d, nil
}
