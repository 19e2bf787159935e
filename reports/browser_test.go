package reports_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/reports"
)

type browserPage struct {
	t   *testing.T
	ctx context.Context
}

func openInBrowser(t *testing.T, r *reports.Report, fragment string) browserPage {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(needTool(t, "chromium")), chromedp.NoSandbox,
		chromedp.WindowSize(1280, 800), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	server := httptest.NewServer(http.FileServer(http.Dir(writtenTo(t, r))))
	t.Cleanup(server.Close)
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)

	p := browserPage{t, ctx}
	p.do(chromedp.Navigate(server.URL + "/report.html" + fragment))
	return p
}

func (p browserPage) do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	require.NoError(p.t, chromedp.Do(p.ctx, actions...))
}

func (p browserPage) strings(expression string) []string {
	p.t.Helper()
	got, err := chromedp.Run(p.ctx, chromedp.Evaluate[[]string](expression))
	require.NoError(p.t, err)
	return got
}

// visible returns the IDs of the elements that match selector and can be seen.
func (p browserPage) visible(selector string) []string {
	p.t.Helper()
	return p.strings(`[...document.querySelectorAll('` + selector + `')].filter(e => e.checkVisibility()).map(e => e.id)`)
}

func TestPageInABrowser(t *testing.T) {
	p := openInBrowser(t, sampleReport(t), "#"+samplePass)
	assert.Contains(t, p.visible(".req"), samplePass, "an address opens the clause that it points into")
	assert.Empty(t, p.strings(`[...document.links].map(a => decodeURIComponent(a.hash.slice(1))).filter(id => !document.getElementById(id))`),
		"every link has a target")
	assert.Empty(t, p.strings(`performance.getEntriesByType("resource").map(e => e.name)`), "nothing is fetched")

	p.do(chromedp.Click(chromedp.CSS(`#filter [value=fail]`)))
	assert.Equal(t, []string{sampleFail}, p.visible(".req"))
	assert.Equal(t, []string{"scenario:candidate-grants"}, p.visible(".scenario"))

	p.do(chromedp.Click(chromedp.CSS(`#filter [type=reset]`)), chromedp.SendKeys(chromedp.CSS("#search"), "t201 START"))
	assert.Equal(t, []string{"7.2.3.4.2/start-t201"}, p.visible(".req"))

	// A link to what the filter hides clears the filter.
	p.do(chromedp.Click(chromedp.CSS(`.grid a.inconclusive`)), chromedp.WaitVisible(chromedp.CSS(`.req:target`)))
	assert.Equal(t, []string{sampleBlocked}, p.visible(".req:target"))

	p.do(chromedp.Click(chromedp.CSS(`.req:target a[href^="#scenario"]`)), chromedp.WaitVisible(chromedp.CSS(`.scenario:target .seq`)))
	p.do(chromedp.Focus(chromedp.CSS(`.scenario:target .seq button`)), chromedp.KeyEvent(kb.Enter), chromedp.WaitVisible(chromedp.CSS(`:popover-open`)))
	shown := p.strings(`[document.querySelector(":popover-open").textContent]`)[0]
	assert.Contains(t, shown, "sip:alice@example.org")
	assert.Contains(t, shown, "4d435054")
}

func TestHostileTextRunsNothingInABrowser(t *testing.T) {
	p := openInBrowser(t, hostileReport(t), "")
	got := p.strings(`[typeof window.owned, String(document.images.length), document.querySelector("h1").textContent]`)
	assert.Equal(t, []string{"undefined", "0"}, got[:2])
	assert.Contains(t, got[2], "<script>window.owned=1</script>")
}
