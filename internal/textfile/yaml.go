package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

// The limits of a YAML file, counted with its aliases written out.
const (
	MaxDepth  = 32
	MaxValues = 100_000
)

// ReadYAML reads the file at path, of at most limit bytes, with ParseYAML.
func ReadYAML(path string, limit int64) (Node, error) {
	text, err := Read(path, limit)
	if err != nil {
		return Node{}, err
	}
	return ParseYAML(path, text)
}

// ParseYAML returns the one document in text, which is clean UTF-8. An empty
// file gives a null Node. The name is for errors.
func ParseYAML(name string, text []byte) (Node, error) {
	root := Node{file: name}
	for decoder := yaml.NewDecoder(bytes.NewReader(plainSpaces(text))); ; {
		var doc yaml.Node
		if err := decoder.Decode(&doc); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return Node{}, syntaxError(name, text, err)
		}
		next := Node{file: name, node: doc.Content[0]}
		if next.IsNull() {
			continue
		}
		if !root.IsNull() {
			return Node{}, next.Errorf("a second YAML document; the file holds only one")
		}
		root = next
	}
	if root.node == nil {
		return root, nil
	}
	budget := MaxValues
	return root, root.checkSize(1, &budget)
}

// lineLead is what stands before a value: the indent, a list's dash and a key.
var lineLead = regexp.MustCompile(`(?m)^[ \x{a0}]*(-[ \x{a0}]+)?([\w-]+:[ \x{a0}]+)?`)

// plainSpaces replaces the no-break spaces that lay out text copied from a web page.
func plainSpaces(text []byte) []byte {
	nbsp := []byte("\u00a0")
	if !bytes.Contains(text, nbsp) {
		return text
	}
	return lineLead.ReplaceAllFunc(text, func(lead []byte) []byte { return bytes.ReplaceAll(lead, nbsp, []byte(" ")) })
}

var yamlErrorLine = regexp.MustCompile(`^line (\d+): `)

func syntaxError(name string, text []byte, err error) error {
	cause, line := strings.TrimPrefix(err.Error(), "yaml: "), 1
	if m := yamlErrorLine.FindStringSubmatch(cause); m != nil {
		line, _ = strconv.Atoi(m[1])
		cause = cause[len(m[0]):]
	} else if i := bytes.IndexFunc(text, func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' }); i >= 0 {
		line = lineAt(text, i)
	}
	switch lines := bytes.Split(text, []byte("\n")); {
	case strings.Contains(cause, "exceeded max depth"):
		cause = fmt.Sprintf("nested deeper than the limit of %d levels", MaxDepth)
	case line <= len(lines) && bytes.HasPrefix(bytes.TrimLeft(lines[line-1], " "), []byte("\t")):
		cause = "indented with a tab; YAML needs spaces"
	}
	return fmt.Errorf("%s:%d: not valid YAML: %s", name, line, Printable(Clip(cause, longestWord)))
}

// checkSize also ends an alias that holds itself, which nests without end.
func (n Node) checkSize(depth int, budget *int) error {
	if depth > MaxDepth {
		return n.Errorf("nested deeper than the limit of %d levels", MaxDepth)
	}
	if *budget--; *budget < 0 {
		return n.Errorf("more than the limit of %d values, with aliases written out", MaxValues)
	}
	for _, c := range n.node.Content {
		if err := n.child(c, "").checkSize(depth+1, budget); err != nil {
			return err
		}
	}
	return nil
}
