package device_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

const scriptedFlag = "-be-an-adapter"

// TestMain lets the test binary stand in for an adapter, so that these tests need no shell.
func TestMain(m *testing.M) {
	if len(os.Args) > 2 && os.Args[1] == scriptedFlag {
		beAnAdapter(os.Args[2], os.Args[3], os.Args[4])
		return
	}
	m.Run()
}

// beAnAdapter answers "ok" to everything, and misbehaves as told at the request op.
func beAnAdapter(op, behaviour, argument string) {
	if behaviour == "linger" {
		linger(argument)
	}
	for in := bufio.NewScanner(os.Stdin); in.Scan(); {
		var req protocol.Request
		if json.Unmarshal(in.Bytes(), &req) != nil {
			os.Exit(9)
		}
		if req.Op == op {
			fmt.Fprintln(os.Stderr, "last words\x1b[2J")
			switch behaviour {
			case "exit":
				os.Exit(7)
			case "hang":
				_, _ = io.Copy(io.Discard, os.Stdin)
			case "print":
				fmt.Println(argument)
			case "flood":
				for {
					fmt.Print(argument)
				}
			case "answer":
				fmt.Printf(`{"id":%d,%s}`+"\n", req.ID, argument)
				continue
			case "spawn":
				spawnLingerer(argument)
			}
		}
		// Where no test delivers anything, the harness's own ports serve as the device's.
		fmt.Printf(`{"id":%d,"ok":true,"can":["lockstep","notifications","state","lateness"],"floor":%q,"media":%q}`+"\r\n", req.ID, req.FloorTo, req.MediaTo)
	}
}

func spawnLingerer(address string) {
	self, _ := os.Executable()
	grandchild := exec.Command(self, scriptedFlag, "", "linger", address)
	grandchild.Stdout, grandchild.Stderr = os.Stdout, os.Stderr
	if grandchild.Start() != nil {
		os.Exit(9)
	}
}

// linger holds a connection to the test for as long as the process lives.
func linger(address string) {
	if conn, err := net.Dial("tcp", address); err == nil {
		_, _ = io.Copy(io.Discard, conn)
	}
	os.Exit(0)
}

func scriptedProfile(transport, op, behaviour, argument string) string {
	self, _ := os.Executable()
	command, _ := json.Marshal([]string{self, scriptedFlag, op, behaviour, argument})
	return strings.Join([]string{"transport: " + transport, "control:", "  command: " + string(command), "  start_timeout: 1m", ""}, "\n")
}
