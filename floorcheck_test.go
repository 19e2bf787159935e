package floorcheck_test

import (
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck"
	"github.com/floorcheck/floorcheck/device"
)

const faultVariable = "FLOORCHECK_TEST_FAULT"

func TestOffNetwork(t *testing.T) {
	reference, err := device.NewReference(device.ReferenceOptions{Fault: os.Getenv(faultVariable)})
	require.NoError(t, err)
	floorcheck.Test(t, reference)
}

func TestOnNetwork(t *testing.T) {
	reference, err := device.NewReference(device.ReferenceOptions{Mode: device.OnNetwork})
	require.NoError(t, err)
	floorcheck.Test(t, reference)
}

func TestAFaultFailsTheSubtestOfItsClause(t *testing.T) {
	cmd := exec.Command(os.Args[0], "-test.run=^TestOffNetwork$", "-test.v")
	cmd.Env = append(os.Environ(), faultVariable+"=7.2.3.7.10/wrong-cause")
	out, err := cmd.CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(out), "--- FAIL: TestOffNetwork/7.2.3.7.10 ")
	assert.Contains(t, string(out), "--- PASS: TestOffNetwork/7.2.3.7.9 ")
}
