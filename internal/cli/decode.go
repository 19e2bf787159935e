package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/floorcheck/floorcheck/internal/reporting"
	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/capture"
	"github.com/floorcheck/floorcheck/internal/wire/datagram"
	"github.com/floorcheck/floorcheck/internal/wire/mediaplane"
)

const maxHexText = 16 << 20

func newDecodeCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "decode HEX-or-FILE...",
		Short: "Show floor messages field by field",
		Long: `Show floor messages field by field, as Release 18 codes them, with any fault in
their coding; also those of pre-established sessions, MBMS and MBS. Give hex
as it was copied (spaces, colons, 0x, a Wireshark dump), a text file of such
hex, or captures; - is standard input. The exit code is 1 if a message could
not be read, and 3 if there was none.`,
		Example: `  floorcheck decode 80 cc 00 03 d7 41 f4 72 4d 43 50 54 0d 02 80 00
  floorcheck decode --json call.pcapng`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			out := bufio.NewWriter(cmd.OutOrStdout())
			printer := &decodePrinter{out: out, asJSON: asJSON}
			notes, err := printer.decode(cmd, args)
			if err = errors.Join(err, out.Flush()); err != nil {
				return err
			}
			for _, note := range notes {
				cmd.PrintErrln(textfile.Printable(note))
			}
			switch {
			case printer.unreadable > 0:
				return exitCode(exitFailed)
			case printer.messages == 0:
				cmd.PrintErrln("There is no floor message: no RTCP APP packet is named MCPT.")
				return exitCode(exitNotJudged)
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object for each message")
	return cmd
}

// decode tells hex, files of hex and captures apart. It returns notes for the user.
func (p *decodePrinter) decode(cmd *cobra.Command, args []string) ([]string, error) {
	stdin := bufio.NewReader(cmd.InOrStdin())
	if _, err := os.Stat(args[0]); err != nil && args[0] != capture.Stdin && !looksLikePath(args[0]) {
		return nil, p.hex("the hex", []byte(strings.Join(args, " ")))
	}
	if slices.ContainsFunc(args, func(path string) bool { return startsAsCapture(path, stdin) }) {
		return p.captures(cmd, args, stdin)
	}
	for _, path := range args {
		var text []byte
		var err error
		if path == capture.Stdin {
			path = "standard input"
			if text, err = io.ReadAll(io.LimitReader(stdin, maxHexText+1)); len(text) > maxHexText {
				err = fmt.Errorf("%s: the text is larger than the limit of %d MiB", path, maxHexText>>20)
			}
		} else {
			text, err = textfile.Read(path, maxHexText)
		}
		if err == nil {
			err = p.hex(path, text)
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// looksLikePath lets a mistyped name be told as a missing file, and not as bad hex.
func looksLikePath(arg string) bool {
	return !strings.ContainsAny(arg, " \n") && regexp.MustCompile(`/|\.[A-Za-z]`).MatchString(arg)
}

// startsAsCapture takes a pipe for a capture, since looking into one would use it up.
func startsAsCapture(path string, stdin *bufio.Reader) bool {
	if path == capture.Stdin {
		start, _ := stdin.Peek(4) // an error comes again when it is read
		return capture.IsCapture(start)
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return err == nil && !info.IsDir()
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start, _ := bufio.NewReader(file).Peek(4)
	return capture.IsCapture(start)
}

func (p *decodePrinter) hex(name string, raw []byte) error {
	text, err := textfile.Decode(name, raw)
	if err != nil {
		return err
	}
	pasted, err := capture.ParseHex(name, string(text))
	if err != nil {
		return err
	}
	for _, d := range pasted {
		p.datagram(decodedAt{Line: d.Line}, d.Payload)
	}
	return nil
}

func (p *decodePrinter) captures(cmd *cobra.Command, paths []string, stdin io.Reader) ([]string, error) {
	from, err := capture.Open(paths, stdin)
	if err != nil {
		return nil, err
	}
	defer from.Close()
	names, encrypted := from.Names(), 0
	for d := from.Next(); d != nil && cmd.Context().Err() == nil; d = from.Next() {
		kind := datagram.Classify(d.Payload, d.Cut)
		if kind == datagram.Encrypted {
			encrypted++
		}
		if kind != datagram.Floor && !mediaplane.Holds(d.Payload) {
			continue
		}
		ms := reporting.Milliseconds(d.At)
		at := decodedAt{Frame: d.Frame, AtMS: &ms, From: d.Src.String(), To: d.Dst.String(), Cut: d.Cut}
		if len(names) > 1 {
			at.File = names[d.File]
		}
		p.datagram(at, datagram.FloorOctets(d.Payload))
	}
	notes := from.Notes()
	if encrypted > 0 {
		notes = append(notes, fmt.Sprintf("The capture looks encrypted: %d datagrams are RTCP APP packets under SRTCP.", encrypted))
	}
	return notes, cmd.Context().Err()
}
