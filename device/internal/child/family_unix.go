//go:build unix

package child

import (
	"os/exec"
	"sync"
	"syscall"
)

// family is a program and its descendants: here, a process group.
type family struct {
	group int
	once  sync.Once
}

func startFamily(cmd *exec.Cmd) (*family, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &family{group: cmd.Process.Pid}, nil
}

// kill acts once, because the group's number may later be another's.
func (f *family) kill() {
	f.once.Do(func() { _ = syscall.Kill(-f.group, syscall.SIGKILL) })
}
