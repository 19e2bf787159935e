package suite

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/spec"
)

// finder lists a user's feature files, each once however many links and roots lead to it.
type finder struct {
	paths []string
	notes []string
	// seen holds the real paths of files and folders.
	seen map[string]bool
}

// findFeatures takes folders and single files.
func findFeatures(roots []string) (*finder, error) {
	all := &finder{seen: map[string]bool{}}
	for _, root := range roots {
		// Each root is searched afresh, so that one which adds nothing new is not taken for empty.
		f := &finder{seen: map[string]bool{}}
		if err := f.search(root); err != nil {
			return nil, fmt.Errorf("reading features: %w", err)
		}
		if len(f.paths) == 0 {
			return nil, fmt.Errorf("%s: no .feature file in it", root)
		}
		for _, path := range f.paths {
			all.add(path)
		}
		if all.notes = append(all.notes, f.notes...); len(all.paths) > maxFeatures {
			return nil, fmt.Errorf("%s: more than %d feature files", root, maxFeatures)
		}
	}
	return all, nil
}

// search leaves linked folders till last, so that a file goes by its own path and they shift no other's ID.
func (f *finder) search(root string) error {
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		f.add(root)
		return err
	}
	for folders := []string{root}; len(folders) > 0; folders = folders[1:] {
		first := len(f.paths)
		links, err := f.walk(folders[0])
		if err != nil {
			return err
		}
		for _, link := range links {
			switch info, err := os.Stat(link); {
			case err == nil && info.IsDir():
				folders = append(folders, link)
			case isFeature(link):
				f.add(link)
			case err != nil:
				f.notes = append(f.notes, fmt.Sprintf("The link %s leads nowhere, so no feature behind it was run.", link))
			}
		}
		slices.SortStableFunc(f.paths[first:], spec.CompareClauses)
	}
	return nil
}

// walk adds the features below a folder, and returns the links there.
func (f *finder) walk(folder string) (links []string, err error) {
	// The trailing separator makes the walk follow a folder that is a link.
	err = filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case len(f.paths) > maxFeatures:
			return fs.SkipAll
		case entry.IsDir():
			if !f.isNew(path) {
				return fs.SkipDir
			}
		// A junction on Windows is irregular.
		case entry.Type()&(fs.ModeSymlink|fs.ModeIrregular) != 0:
			links = append(links, path)
		case isFeature(path):
			f.add(path)
		}
		return err
	})
	return links, err
}

func (f *finder) add(path string) {
	if f.isNew(path) {
		f.paths = append(f.paths, path)
	}
}

func (f *finder) isNew(path string) bool {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	seen := f.seen[path]
	f.seen[path] = true
	return !seen
}

// isFeature passes over "._" files, which macOS leaves beside a copy.
func isFeature(path string) bool {
	return strings.EqualFold(filepath.Ext(path), ".feature") && !strings.HasPrefix(filepath.Base(path), "._")
}
