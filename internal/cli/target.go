package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/suite"
	"github.com/floorcheck/floorcheck/internal/textfile"
)

// editionFlags choose the text that is judged against.
type editionFlags struct {
	edition, mode string
	release       int
}

func (f *editionFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.edition, "edition", "", "take edition `NAME`, or an overlay file (default: the profile's, or the mode's first in "+`"list editions")`)
	cmd.Flags().IntVar(&f.release, "release", 0, "under r18, leave out what came after Release `N`, from 14 to 18 (default: the profile's)")
	cmd.Flags().StringVar(&f.mode, "mode", "", "`MODE` is off-network (the default), on-network or server")
}

func (f *editionFlags) load() (edition.Edition, error) {
	mode, err := parseMode(f.mode)
	if err != nil {
		return edition.Edition{}, err
	}
	if f.release == 0 {
		return edition.Load(f.edition, mode)
	}
	if f.release < registry.FirstLaterRelease || f.release > registry.LatestRelease {
		return edition.Edition{}, fmt.Errorf("--release is from %d to %d, not %d", registry.FirstLaterRelease, registry.LatestRelease, f.release)
	}
	e, err := edition.Load(cmp.Or(f.edition, registry.Latest), mode)
	if err == nil && e.Catalogue.Base != registry.Latest {
		err = fmt.Errorf("--release is for the edition %s, not for %s", registry.Latest, e.Catalogue.Base)
	}
	if err == nil && e.Server != nil {
		err = errReleaseOfServer
	}
	if err != nil {
		return e, err
	}
	return e.AsOf(f.release), nil
}

// loadSuite reads the features of an edition: the built-in ones, or those in dirs.
func loadSuite(e edition.Edition, dirs ...string) (*suite.Suite, error) {
	s, err := suite.Load(e.Catalogue, dirs...)
	if err != nil || !e.IsOverlay() || cmp.Or(dirs...) != "" {
		return s, err
	}
	reference, err := e.Device(device.ReferenceOptions{})
	if err != nil {
		return nil, err
	}
	if c := s.DropOutdated(reference); c != nil {
		return nil, e.ErrorAbout(c.Requirement.ID, fmt.Sprintf("the suite and the reference take this change differently, so it cannot be judged: "+
			"for %s the suite expects %s", c.Requirement.ID, c.Expected))
	}
	return s, nil
}

// target is what a run tests: the device of a profile, or the built-in reference.
type target struct {
	editionFlags
	path      string
	reference device.ReferenceOptions
	profile   *device.Profile
}

func (t *target) addTo(cmd *cobra.Command) {
	t.editionFlags.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&t.path, "device", "", "test the device of profile `FILE`, not the built-in reference")
	flags.StringVar(&t.reference.Fault, "fault", "", "give the built-in reference the seeded fault `ID`, or several between commas")
	flags.StringArrayVar(&t.reference.Variations, "variation", nil, "give the built-in reference the legal variation `NAME` (repeatable)")
	flags.BoolVar(&t.reference.WireOnly, "wire-only", false, "use neither the built-in reference's state nor its notifications")
}

// readProfile reads the profile, if there is one, and takes the mode from it.
func (t *target) readProfile() error {
	mode, err := parseMode(t.mode)
	if err != nil || t.path == "" {
		return err
	}
	if t.reference.Fault != "" || t.reference.Variations != nil || t.reference.WireOnly {
		return errors.New("--fault, --variation and --wire-only are for the built-in reference; give them to \"floorcheck serve\" in the profile's command")
	}
	if t.profile, err = device.LoadProfile(t.path); err != nil {
		return err
	}
	if mode != "" && mode != t.profile.Mode {
		return fmt.Errorf("--mode is %s, but the mode of %s is %s: set \"mode\" there", mode, t.path, t.profile.Mode)
	}
	t.mode = string(t.profile.Mode)
	return nil
}

// load finds the edition and the release that the flags or else the profile name.
func (t *target) load() (edition.Edition, error) {
	if t.profile == nil {
		return t.editionFlags.load()
	}
	flags := t.editionFlags
	flags.edition = cmp.Or(t.edition, editionOf(t.profile))
	e, err := flags.load()
	switch {
	case err != nil && t.edition == "" && t.profile.Edition != "" && t.release == 0:
		return e, fmt.Errorf("%s: %w", t.profile.EditionAt, err)
	case err != nil:
		return e, err
	}
	return e.AsOf(cmp.Or(t.release, t.profile.Release)), nil
}

// editionOf is the edition that a profile names. An overlay's path starts at the profile's folder.
func editionOf(profile *device.Profile) string {
	if filepath.Ext(profile.Edition) == "" || filepath.IsAbs(profile.Edition) {
		return profile.Edition
	}
	return filepath.Join(filepath.Dir(profile.Path), profile.Edition)
}

// opener returns what reaches the device, and how many to run at once when jobs is 0.
func (t *target) opener(e edition.Edition, jobs int) (func(context.Context) (device.Device, error), int, error) {
	if t.profile != nil {
		return func(ctx context.Context) (device.Device, error) { return device.Open(ctx, t.profile) }, min(cmp.Or(jobs, t.profile.Jobs), t.profile.MostJobs()), nil
	}
	// A wrong fault or variation is a wrong call, not a device that cannot be reached.
	if _, err := e.Device(t.reference); err != nil {
		return nil, 0, err
	}
	return func(context.Context) (device.Device, error) { return e.Device(t.reference) }, cmp.Or(jobs, runtime.GOMAXPROCS(0)), nil
}

// words are the flags that name this target again.
func (t *target) words() string {
	words := flagWords("--device", t.path)
	if t.path == "" {
		words += flagWords("--mode", t.mode)
	}
	words += flagWords("--edition", t.edition) + flagWords("--fault", t.reference.Fault) + flagWords("--variation", t.reference.Variations...)
	if t.release != 0 {
		words += flagWords("--release", strconv.Itoa(t.release))
	}
	if t.reference.WireOnly {
		words += " --wire-only"
	}
	return words
}

// printUEValues shows how a UE initial configuration was read, since most of its units are a guess.
func printUEValues(to io.Writer, profile *device.Profile) {
	if profile == nil || len(profile.UEValues()) == 0 {
		return
	}
	_, _ = fmt.Fprintln(to, "From ue_config (the profile's timers and counters outweigh these):")
	for _, line := range profile.UEValues() {
		_, _ = fmt.Fprintln(to, "  "+textfile.Printable(line))
	}
}
