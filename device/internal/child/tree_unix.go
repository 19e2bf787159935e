//go:build unix

package child

import (
	"os/exec"
	"sync"
	"syscall"
)

// startTree starts a program in a process group, and returns what kills it and its descendants.
// That acts once, because the group's number may later be another's.
func startTree(cmd *exec.Cmd) (kill func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return sync.OnceFunc(func() { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }), cmd.Start()
}
