package reports

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
)

type output struct {
	name   string
	render func(*view) ([]byte, error)
}

// outputs has report.json last, so that whoever waits for it finds the others.
func outputs() []output {
	return []output{{"junit.xml", renderJUnit}, {"report.html", renderHTML}, {"summary.md", renderMarkdown}, {"trace.pcapng", renderPcap}, {"report.json", renderJSON}}
}

// Files names what Write writes, in that order.
func Files() (names []string) {
	for _, o := range outputs() {
		names = append(names, o.name)
	}
	return names
}

// Write puts the Files in dir, which it makes if need be. No file is replaced
// until all are written in full, and a reader never sees part of one.
func Write(dir string, r *Report) error {
	outputs := outputs()
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("making the folder for the reports: %w", err)
	}
	v := newView(r)
	drafts, errs := make([]string, len(outputs)), make([]error, len(outputs))
	defer func() {
		for _, draft := range drafts {
			_ = os.Remove(draft) // gone already, unless something failed
		}
	}()
	var writers sync.WaitGroup
	for i, output := range outputs {
		drafts[i] = filepath.Join(dir, "."+output.name+"."+rand.Text())
		writers.Go(func() {
			content, err := output.render(v)
			if err == nil {
				err = os.WriteFile(drafts[i], content, 0o666)
			}
			errs[i] = err
		})
	}
	writers.Wait()
	for i, err := range errs {
		if err != nil {
			return writeError(filepath.Join(dir, outputs[i].name), err)
		}
	}
	for i, output := range outputs {
		path := filepath.Join(dir, output.name)
		if err := os.Rename(drafts[i], path); err != nil {
			return writeError(path, err)
		}
	}
	return nil
}

// writeError leaves out the draft's name, which means nothing to a user.
func writeError(path string, err error) error {
	if pathErr, ok := errors.AsType[*os.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("writing %s: %w", path, err)
}
