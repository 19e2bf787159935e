package reports_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/reports"
)

func TestJUnitCountsEachScenariosTimeOnce(t *testing.T) {
	r := runWith("1/a=pass 1/b=pass 1/c=pass 2/a=pass 2/b=not_observable")
	r.Requirements[2].Scenarios, r.Requirements[3].Scenarios, r.Requirements[4].Scenarios = []string{"s", "t"}, []string{"t"}, nil
	r.Scenarios = []reports.Scenario{
		{ID: "s", Trace: []reports.Entry{{AtMS: 5}, {AtMS: 400}}, Probes: []reports.Probe{{Trace: []reports.Entry{{AtMS: 20, UntilMS: 600}, {AtMS: 30}}}}},
		{ID: "t", Trace: []reports.Entry{{AtMS: 3999.8}}},
	}
	var times []string
	for _, found := range regexp.MustCompile(`<(\w+) .*time="(.*?)"`).FindAllStringSubmatch(contentOf(t, writtenTo(t, r), "junit.xml"), -1) {
		times = append(times, found[1]+" "+found[2])
	}
	assert.Equal(t, []string{
		"testsuites 5.000",
		"testsuite 3.000", "testcase 0.333", "testcase 0.333", "testcase 2.334",
		"testsuite 2.000", "testcase 2.000", "testcase 0.000",
	}, times)
}
