package buttons

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"
)

// Operator asks a person.
type Operator struct {
	In  io.Reader
	Out io.Writer
	// Ops are the operations that the radio has a control for.
	Ops     []string
	Timeout time.Duration

	// A read of a terminal can't be interrupted, so one reader serves every prompt.
	reader sync.Once
	lines  chan string
}

// Cannot implements Buttons.
func (o *Operator) Cannot(job Job) string {
	switch {
	case !slices.Contains(o.Ops, job.Op):
		return fmt.Sprintf("%q is not among the operator's operations", job.Op)
	case job.Priority != nil:
		return "an operator cannot choose the priority of a press"
	}
	return ""
}

// Do implements Buttons.
func (o *Operator) Do(ctx context.Context, job Job, seen <-chan struct{}) error {
	o.reader.Do(o.startReading)
	// What was typed before the prompt is no answer to it.
	for len(o.lines) > 0 {
		<-o.lines
	}
	how := "then Enter"
	if job.Shows {
		how = "Enter only if nothing happens"
	}
	timeout := time.NewTimer(o.Timeout)
	defer timeout.Stop()
	for {
		o.Say(fmt.Sprintf("\n%s  [%s; s skips, r repeats the play] ", prompt(job), how))
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-seen:
			o.Say("going on\n")
			return nil
		case <-timeout.C:
			return fmt.Errorf("the operator did not answer within %v", o.Timeout)
		case line, open := <-o.lines:
			if !open {
				return ErrGone
			}
			switch strings.ToLower(strings.TrimSpace(line)) {
			case "":
				return nil
			case "s", "skip":
				return ErrSkipped
			case "r", "repeat":
				return ErrRepeat
			}
		}
	}
}

func (o *Operator) startReading() {
	o.lines = make(chan string, 64)
	go func() {
		defer close(o.lines)
		for input := bufio.NewScanner(o.In); input.Scan(); {
			o.lines <- input.Text()
		}
	}()
}

// Say has nobody to tell of a terminal that has gone; the prompt then times out.
func (o *Operator) Say(text string) { _, _ = io.WriteString(o.Out, text) }

func prompt(job Job) string {
	call := job.Type + " call"
	if job.Indicator != "" {
		call += " (" + strings.ReplaceAll(job.Indicator, "_", " ") + ")"
	}
	own := call
	if job.Type == Private {
		own += " to " + Peer
	}
	return map[string]string{
		Press:            "Hold PTT now.",
		Release:          "Let go of PTT now.",
		Call:             "Start a " + own + map[bool]string{false: " now, and keep holding PTT.", true: " now, without asking for the floor."}[job.Quiet],
		Join:             "Have the radio join a " + call + " now.",
		Upgrade:          "Make the call an " + job.Words() + " call now.",
		Hangup:           "Leave the call now.",
		"cancel":         "Withdraw the queued request now.",
		"queue_position": "Ask for the queue position now.",
		Reset:            "Restart the radio's MCPTT client now.",
	}[job.Op]
}
