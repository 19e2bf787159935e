package device

import (
	"cmp"
	"net"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/textfile"
)

const (
	answerTimeout = 5 * time.Second
	startTimeout  = 15 * time.Second
)

func (p *Profile) readControl(control textfile.Node) error {
	t := &p.adapter
	if !control.IsMap() && !control.IsList() && !control.IsNull() {
		return p.readControlWord(control)
	}
	var lag textfile.Node
	radio := &radioProfile{}
	err := control.Decode(textfile.Fields{
		"commands":      radio.readCommands,
		"operator":      radio.readOperator,
		"lag":           func(n textfile.Node) error { lag = n; return nil },
		"command":       func(n textfile.Node) (err error) { t.Command, err = readCommand(n); return err },
		"tcp":           func(n textfile.Node) (err error) { t.TCP, err = readHostPort(n); return err },
		"timeout":       readDuration(&t.Timeout, time.Millisecond, time.Hour),
		"start_timeout": readDuration(&t.StartTimeout, time.Millisecond, time.Hour),
	})
	if err != nil {
		return err
	}
	kinds := slices.DeleteFunc([]bool{t.Command != nil, t.TCP != "", radio.commands != nil, radio.operator != nil}, func(given bool) bool { return !given })
	if len(kinds) != 1 {
		return control.Errorf(`expected either "command" or "tcp" for an adapter, or "commands" or "operator" for a radio`)
	}
	if radio.commands == nil && radio.operator == nil {
		t.Timeout = cmp.Or(t.Timeout, answerTimeout)
		t.StartTimeout = cmp.Or(t.StartTimeout, max(startTimeout, t.Timeout))
		return notForAdapter(lag)
	}
	if p.radio = radio; !lag.IsNull() {
		radio.lag, err = lag.Duration(0, time.Minute)
	}
	return err
}

func readCommand(n textfile.Node) ([]string, error) {
	var command []string
	for _, item := range n.List() {
		argument, err := item.Verbatim()
		if err != nil {
			return nil, err
		}
		command = append(command, argument)
	}
	if len(command) == 0 || command[0] == "" {
		return nil, n.Errorf("expected a program and its arguments, such as [python3, adapter.py]")
	}
	if words := strings.Fields(command[0]); !n.IsList() && len(words) > 1 {
		list := textfile.Printable(textfile.Clip(strings.Join(words, ", "), 200))
		return nil, n.Errorf("no shell splits the command; write it as a list: [%s]", list)
	}
	return command, nil
}

// readHostPort takes a port alone to be on loopback.
func readHostPort(n textfile.Node) (string, error) {
	text, err := n.Text()
	if err != nil {
		return "", err
	}
	host, port, err := net.SplitHostPort(text)
	if err != nil {
		host, port = "", text
	}
	if number, err := strconv.ParseUint(port, 10, 16); err != nil || number == 0 {
		return "", n.Errorf(`expected HOST:PORT, such as 127.0.0.1:7000 or "[::1]:7000", found %q`, textfile.Clip(text, 60))
	}
	return net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port), nil
}
