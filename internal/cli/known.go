package cli

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/reports"
)

// knownList is the file of --write-known-failures.
type knownList struct {
	path string
	// earlier is the list that is brought up to date, if there is one.
	earlier *reports.KnownFailures
}

// read finds what is wrong with the file before the run. A new file starts from the gate's list.
func (l *knownList) read(gate reports.Gate, ids []string) error {
	if l.path == "" {
		return nil
	}
	info, err := os.Stat(l.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		l.earlier, err = gate.Known, nil
	case err != nil:
	case !info.Mode().IsRegular():
		err = fmt.Errorf("%s is not a file", l.path)
	default:
		l.earlier, err = reports.ReadKnownFailures(l.path, ids)
	}
	if err == nil {
		err = checkWritable(filepath.Dir(l.target()))
	}
	if err != nil {
		return fmt.Errorf("--write-known-failures: %w", err)
	}
	return nil
}

// target is the file behind any link, which is to stay a link.
func (l *knownList) target() string {
	if resolved, err := filepath.EvalSymlinks(l.path); err == nil {
		return resolved
	}
	return l.path
}

func (l *knownList) write(w io.Writer, report *reports.Report, strict bool) error {
	if l.path == "" {
		return nil
	}
	if report.Interrupted {
		_, _ = fmt.Fprintf(w, "The run was interrupted, so %s was not written\n", textfile.Printable(l.path))
		return nil
	}
	// By way of a draft, so that a full disk does not lose the reasons.
	target := l.target()
	draft := target + "." + rand.Text()
	defer func() { _ = os.Remove(draft) }()
	err := os.WriteFile(draft, l.earlier.Updated(report, strict), 0o666)
	if info, missing := os.Stat(target); err == nil && missing == nil {
		err = os.Chmod(draft, info.Mode())
	}
	if err == nil {
		err = os.Rename(draft, target)
	}
	if err != nil {
		return fmt.Errorf("--write-known-failures: %w", err)
	}
	_, _ = fmt.Fprintf(w, "Known failures are in %s\n", textfile.Printable(l.path))
	return nil
}
