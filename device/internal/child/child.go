// Package child runs a program so that neither it nor anything it starts is
// left behind, and keeps the end of what it wrote to stderr.
package child

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"time"
)

// Process is a running program. Read is its stdout and Write its stdin.
type Process struct {
	stdin, stdout, stderr *os.File

	cmd      *exec.Cmd
	killTree func()
	tail     tail
	drained  chan struct{}
	exited   chan struct{}
}

// Start runs command, without a shell, in dir.
func Start(dir string, command []string) (*Process, error) {
	program, err := locate(dir, command[0])
	if err != nil {
		return nil, err
	}
	// The pipes are ours and not exec's, whose Wait would close stdout before it is read.
	var ends [3][2]*os.File
	for i := range ends {
		if ends[i][0], ends[i][1], err = os.Pipe(); err != nil {
			closeAll(ends[0][0], ends[0][1], ends[1][0], ends[1][1])
			return nil, err
		}
	}
	defer closeAll(ends[0][0], ends[1][1], ends[2][1])

	cmd := exec.Command(program, command[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, ends[0][0], ends[1][1], ends[2][1]
	p := &Process{
		stdin: ends[0][1], stdout: ends[1][0], stderr: ends[2][0],
		cmd: cmd, drained: make(chan struct{}), exited: make(chan struct{}),
	}
	if p.killTree, err = startTree(cmd); err != nil {
		closeAll(p.stdin, p.stdout, p.stderr)
		return nil, err
	}
	go func() {
		_, _ = io.Copy(&p.tail, p.stderr)
		close(p.drained)
	}()
	go func() {
		_ = cmd.Wait() // the status is read from ProcessState
		p.killTree()
		close(p.exited)
	}()
	return p, nil
}

// locate finds a program as a shell in dir would, but for "floorcheck", which
// is this executable, so that a profile works under "go run" too.
func locate(dir, program string) (string, error) {
	if build, ok := debug.ReadBuildInfo(); ok && program == "floorcheck" && strings.HasSuffix(build.Path, "/cmd/floorcheck") {
		return os.Executable()
	}
	bare := filepath.Base(program) == program
	path := program
	if !bare && !filepath.IsAbs(program) {
		path = filepath.Join(dir, program)
	}
	found, err := exec.LookPath(path)
	switch {
	case err == nil:
		return found, nil
	case errors.Is(err, fs.ErrPermission):
		return "", fmt.Errorf("%q is not executable", path)
	case !errors.Is(err, exec.ErrNotFound) && !errors.Is(err, fs.ErrNotExist):
		return "", err
	case !bare:
		return "", fmt.Errorf("there is no program %q", path)
	}
	if _, err := os.Stat(filepath.Join(dir, program)); err == nil {
		return "", fmt.Errorf("there is no program %q on the PATH; for the one beside the profile, write %q", program, "./"+program)
	}
	return "", fmt.Errorf("there is no program %q on the PATH", program)
}

func (p *Process) Read(b []byte) (int, error)  { return p.stdout.Read(b) }
func (p *Process) Write(b []byte) (int, error) { return p.stdin.Write(b) }

// End closes the program's input, gives it grace to exit, and kills all that is
// left. It returns the exit status, if the program ended by itself, and its last
// lines of stderr. It is called once, and ends any Read or Write.
func (p *Process) End(grace time.Duration) (status string, stderr []string) {
	closeAll(p.stdin)
	select {
	case <-p.exited:
		status = p.cmd.ProcessState.String()
	case <-time.After(grace):
		p.killTree()
		_ = p.cmd.Process.Kill() // in case it left its own group
		<-p.exited
	}
	// A daemon that left the group may hold stderr open for ever.
	select {
	case <-p.drained:
	case <-time.After(time.Second):
	}
	closeAll(p.stdout, p.stderr)
	return status, p.tail.lines()
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close() // a pipe has nothing to flush, and nil is allowed
	}
}

// Succeeds closes the program's input, and reports whether it exits with status 0 before ctx ends. End must follow.
func (p *Process) Succeeds(ctx context.Context) bool {
	closeAll(p.stdin)
	select {
	case <-p.exited:
		return p.cmd.ProcessState.Success()
	case <-ctx.Done():
		return false
	}
}
