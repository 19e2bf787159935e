// Package buttons works a radio that has no adapter: by commands, or by asking a person.
package buttons

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/child"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

// What an operator may answer in place of acting.
var (
	ErrSkipped = errors.New("the operator skipped it")
	ErrRepeat  = errors.New("the operator asked to repeat it")
	ErrGone    = errors.New("the operator's input has ended")
)

// The operations and call types that floorcheck tells apart, as a profile spells them.
const (
	Press     = "press"
	Release   = "release"
	Call      = "call"
	Join      = "join"
	Hangup    = "hangup"
	Reset     = "reset"
	Upgrade   = "upgrade"
	Group     = "group"
	Private   = "private"
	Broadcast = "broadcast"
)

// Peer is the bench's only peer in a private call.
const Peer = "sip:alice@example.org"

// Job is one operation.
type Job struct {
	Op string
	// Type and Indicator are a call's; Priority is nil for the radio's own.
	Type, Indicator string
	Priority        *uint8
	// ImplicitRequest has a call ask for the floor, and Quiet marks one that could and must not.
	ImplicitRequest, Quiet bool
	// Shows is set where the wire should show it.
	Shows bool
}

// As is the job with another operation.
func (j Job) As(op string) Job {
	j.Op = op
	return j
}

// Words name the kind of its call.
func (j Job) Words() string {
	return strings.TrimSpace(strings.ReplaceAll(j.Indicator, "_", "-") + " " + j.Type)
}

// Buttons do jobs, one at a time.
type Buttons interface {
	// Cannot says why a job can't be done; it is empty if it can.
	Cannot(Job) string
	// Do returns when the job is done. seen is closed once the wire has shown it, or it no longer matters.
	Do(ctx context.Context, job Job, seen <-chan struct{}) error
}

// Commands maps each operation to a program and its arguments.
type Commands struct {
	Dir     string
	Lines   map[string][]string
	Timeout time.Duration
	// Priority is the radio's own.
	Priority uint8
}

// Cannot implements Buttons.
func (c Commands) Cannot(job Job) string {
	line := c.Lines[job.Op]
	if line == nil {
		return fmt.Sprintf("the profile has no command for %q", job.Op)
	}
	// A command may do without a placeholder only where the value is the usual one.
	unusual := map[string]bool{"priority": job.Priority != nil, "type": job.Type != "" && job.Type != Group, "indicator": job.Indicator != ""}
	for _, name := range []string{"priority", "type", "indicator"} {
		if unusual[name] && !strings.Contains(strings.Join(line, " "), "{"+name+"}") {
			return fmt.Sprintf("the command for %q takes no {%s}", job.Op, name)
		}
	}
	return ""
}

// Do implements Buttons. A command runs to its end, whatever the wire shows.
func (c Commands) Do(ctx context.Context, job Job, _ <-chan struct{}) error {
	priority := strconv.Itoa(int(*cmp.Or(job.Priority, &c.Priority)))
	fill := strings.NewReplacer("{priority}", priority, "{type}", job.Type, "{indicator}", cmp.Or(job.Indicator, "normal"), "{peer}", Peer,
		"{implicit}", strconv.FormatBool(job.ImplicitRequest))
	line := slices.Clone(c.Lines[job.Op])
	for i := 1; i < len(line); i++ {
		line[i] = fill.Replace(line[i])
	}
	process, err := child.Start(c.Dir, line)
	if err != nil {
		return fmt.Errorf("the command for %q: %w", job.Op, err)
	}
	go func() { _, _ = io.Copy(io.Discard, process) }()
	ctx, cancel := context.WithTimeout(ctx, c.Timeout)
	defer cancel()
	ok := process.Succeeds(ctx)
	status, stderr := process.End(10 * time.Millisecond)
	if ok {
		return nil
	}
	cause := "ended with " + status
	if ctx.Err() != nil {
		cause = fmt.Sprintf("did not end within %v", c.Timeout)
	}
	return fmt.Errorf("the command for %q, %s, %s", job.Op, textfile.Printable(line[0]), strings.Join(append([]string{cause}, stderr...), ": "))
}
