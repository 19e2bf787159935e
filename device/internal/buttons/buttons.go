// Package buttons works a radio that has no adapter: by commands, or by asking a person.
package buttons

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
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

// Job is one operation.
type Job struct {
	Op string
	// Values fill a command's placeholders; Unusual names those that a command may not do without.
	Values  map[string]string
	Unusual []string
	// Shows is set where the wire should show it.
	Shows bool
}

// Hands do jobs, one at a time.
type Hands interface {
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
}

// Cannot implements Hands.
func (c Commands) Cannot(job Job) string {
	line := c.Lines[job.Op]
	if line == nil {
		return fmt.Sprintf("the profile has no command for %q", job.Op)
	}
	for _, name := range job.Unusual {
		if !slices.ContainsFunc(line, func(argument string) bool { return strings.Contains(argument, "{"+name+"}") }) {
			return fmt.Sprintf("the command for %q takes no {%s}", job.Op, name)
		}
	}
	return ""
}

// Do implements Hands. A command runs to its end, whatever the wire shows.
func (c Commands) Do(ctx context.Context, job Job, _ <-chan struct{}) error {
	var pairs []string
	for name, value := range job.Values {
		pairs = append(pairs, "{"+name+"}", value)
	}
	fill, line := strings.NewReplacer(pairs...), slices.Clone(c.Lines[job.Op])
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
