package sip

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"net"
	"net/http/httptest"
	"net/netip"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	ana         = "sip:ana@example.test"
	group       = "sip:fire@example.test"
	description = "v=0\r\n"
	password    = "correct-horse"
	token       = "eyJ0b2tlbi1vZi1hbmEifQ"
)

// pair is a service and the plan of its one user.
type pair struct {
	*Service
	plan    Plan
	dialogs chan *Dialog

	mu    sync.Mutex
	trace strings.Builder
}

func (p *pair) note(m Message) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.trace.WriteString(m.Text + m.Remark)
}

func (p *pair) traced() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.trace.String()
}

func newPair(t *testing.T, transport string) *pair {
	t.Helper()
	account := Account{UserID: ana, Password: NewSecret(password), Token: NewSecret(token)}
	p := &pair{dialogs: make(chan *Dialog, 1), plan: Plan{
		Transport: transport, Service: "sip:mcptt@example.test", Timeout: 20 * time.Second, Groups: []Group{{ID: group, Users: []Account{account}}},
	}}
	own := p.plan
	if transport == TLS {
		// Only its certificate for 127.0.0.1 is wanted.
		web := httptest.NewTLSServer(nil)
		web.Close()
		own.TLS, p.plan.TLS = &tls.Config{Certificates: web.TLS.Certificates}, &tls.Config{RootCAs: x509.NewCertPool()}
		p.plan.TLS.RootCAs.AddCert(web.Certificate())
	}
	var err error
	p.Service, err = OpenService(ServiceOptions{
		Plan: &own, Listen: netip.MustParseAddrPort("127.0.0.1:0"), Trace: p.note,
		Hears:   func(from netip.Addr) bool { return from.String() == "127.0.0.1" },
		Account: func(id string) (Account, bool) { return account, SameUser(id, ana) },
		Called: func(i *Invite) {
			d, _ := i.Accept(Body{SDP: description}, func(b Body) string { return description + "i=" + b.Indicator() + "\r\n" })
			p.dialogs <- d
		},
	})
	require.NoError(t, err)
	t.Cleanup(p.Close)
	p.plan.Server, p.plan.Groups = p.Local.String(), []Group{{ID: group, Users: []Account{account}}}
	return p
}

func (p *pair) signOn(t *testing.T) (*Clients, error) {
	t.Helper()
	clients, err := OpenClients(context.Background(), &p.plan, p.note, func(_ *User, i *Invite) { _, _ = i.Accept(Body{SDP: description}, nil) })
	require.NoError(t, err)
	return clients, clients.SignOn(t.Context())
}

func TestCallsGoBothWaysAndNothingIsLeft(t *testing.T) {
	for _, transport := range []string{UDP, TCP, TLS} {
		t.Run(transport, func(t *testing.T) {
			p := newPair(t, transport)
			clients, err := p.signOn(t)
			require.NoError(t, err)
			require.Len(t, p.Bindings(), 1)
			assert.Equal(t, []string{group}, p.Bindings()[0].Groups)

			outgoing, answer, err := clients.User(ana).Call(t.Context(), Outgoing{Body: Body{SDP: description, Info: InfoFor("group", "", false)}, CallID: NewCallID()})
			require.NoError(t, err)
			assert.Equal(t, description, answer.SDP)
			answered := <-p.dialogs
			<-answered.Confirmed
			answer, err = outgoing.Offer(ana, Body{SDP: description, Info: InfoFor("group", "emergency", false)})
			require.NoError(t, err)
			assert.Contains(t, answer.SDP, "i=emergency")
			invited, _, err := p.Invite(t.Context(), p.Bindings()[0], Outgoing{Body: Body{SDP: description}, CallID: NewCallID()})
			require.NoError(t, err)

			clients.Close()
			<-answered.Ended
			<-invited.Ended
			assert.Empty(t, p.Bindings())
			assert.Contains(t, p.traced(), "mcptt-access-token")
			assert.NotContains(t, p.traced(), token)
			assert.NotRegexp(t, `response="[0-9a-f]{32}"`, p.traced())
		})
	}
}

func TestAFailureNamesItsStepStatusAndWarning(t *testing.T) {
	for want, spoil := range map[string]func(*Account){
		"REGISTER.*401":                           func(a *Account) { a.Password = nil },
		"REGISTER.*403.*the password is wrong":    func(a *Account) { a.Password = NewSecret("wrong-horse") },
		"REGISTER.*404.*141 user unknown":         func(a *Account) { a.UserID = "sip:nobody@example.test" },
		"PUBLISH.*403.*101 service authorisation": func(a *Account) { a.Token = NewSecret("wrong-token") },
	} {
		p := newPair(t, UDP)
		spoil(&p.plan.Groups[0].Users[0])
		clients, err := p.signOn(t)
		clients.Close()
		assert.Regexp(t, want, err)
		assert.NotContains(t, fmt.Sprintf("%v %+v", err, p.plan)+p.traced(), "wrong-")
		assert.Empty(t, p.Bindings())
	}
}

func TestACertificateIsVerified(t *testing.T) {
	p := newPair(t, TLS)
	p.plan.TLS = &tls.Config{RootCAs: x509.NewCertPool()}
	clients, err := p.signOn(t)
	clients.Close()
	assert.ErrorContains(t, err, "certificate")
}

func request(method, from, contentType, body string) string {
	id := NewCallID()
	return fmt.Sprintf("%s sip:mcptt@example.test SIP/2.0\r\nVia: SIP/2.0/UDP %s;branch=z9hG4bK%s;rport\r\nFrom: <%s>;tag=1\r\nTo: <%[4]s>\r\nCall-ID: %[3]s\r\n"+
		"CSeq: 1 %[1]s\r\nContent-Type: %[5]s\r\nContent-Length: %[6]d\r\n\r\n%[7]s", method, from, id, ana, contentType, len(body), body)
}

func TestSIPIsTakenOnlyFromTheDevice(t *testing.T) {
	p := newPair(t, UDP)
	send := func(host string) *net.UDPConn {
		conn, err := net.DialUDP("udp", &net.UDPAddr{IP: net.ParseIP(host)}, net.UDPAddrFromAddrPort(p.Local))
		if err != nil {
			t.Skipf("%s is no address of this machine: %v", host, err)
		}
		t.Cleanup(func() { _ = conn.Close() })
		_, err = conn.Write([]byte(request("OPTIONS", conn.LocalAddr().String(), "text/plain", "from "+host)))
		require.NoError(t, err)
		return conn
	}
	send("127.0.0.2")
	answer := make([]byte, 100)
	_, err := send("127.0.0.1").Read(answer)
	require.NoError(t, err)
	assert.Contains(t, string(answer), "200 OK")
	assert.Contains(t, p.traced(), "from 127.0.0.1")
	assert.NotContains(t, p.traced(), "\r\n\r\nfrom 127.0.0.2")
}

func TestAnEndlessMessageEndsItsConnection(t *testing.T) {
	p := newPair(t, TCP)
	conn, err := net.Dial("tcp", p.Local.String())
	require.NoError(t, err)
	defer func() { _ = conn.Close() }()
	require.NoError(t, conn.SetDeadline(time.Now().Add(time.Minute)))
	_, err = conn.Write([]byte("OPTIONS sip:mcptt@example.test SIP/2.0\r\n"))
	for sent := 0; err == nil && sent < 1<<16; sent++ {
		_, err = conn.Write([]byte("Subject: " + strings.Repeat("x", 1000) + "\r\n"))
	}
	require.Error(t, err)
	assert.NotContains(t, err.Error(), "timeout")
}

func TestABodyPastItsLimitsIsRefused(t *testing.T) {
	const info, mixed = "application/vnd.3gpp.mcptt-info+xml", "multipart/mixed;boundary=b"
	nested := "x"
	for i := range 4 {
		nested = fmt.Sprintf("--n%d\r\nContent-Type: multipart/mixed;boundary=n%d\r\n\r\n%s\r\n--n%[1]d--\r\n", i, i-1, nested)
	}
	for name, c := range map[string][2]string{
		"deep":       {info, strings.Repeat("<a>", 100) + strings.Repeat("</a>", 100)},
		"long":       {info, "<a>" + strings.Repeat("x", 20_000) + "</a>"},
		"malformed":  {info, "<mcpttinfo><mcptt-Params></mcpttinfo"},
		"many parts": {mixed, strings.Repeat("--b\r\n\r\nx\r\n", 40) + "--b--\r\n"},
		"nested":     {"multipart/mixed;boundary=n3", nested},
	} {
		_, err := ParseBody(c[0], []byte(c[1]))
		assert.Error(t, err, name)
	}
}

func TestRequestsGoThroughTheProxy(t *testing.T) {
	p := newPair(t, UDP)
	p.plan.Proxy, p.plan.Server = p.plan.Server, "server.example.test:5060"
	clients, err := p.signOn(t)
	clients.Close()
	require.NoError(t, err)
	assert.Regexp(t, `Route: <sip:`+p.plan.Proxy+`;transport=udp;lr>\s+Route: <sip:server.example.test:5060;`, p.traced())
}

func TestASessionIsRefreshed(t *testing.T) {
	for byUpdate, method := range map[bool]string{false: "INVITE", true: "UPDATE"} {
		p := newPair(t, UDP)
		clients, err := p.signOn(t)
		require.NoError(t, err)
		d, _, err := clients.User(ana).Call(t.Context(), Outgoing{Body: Body{SDP: description}, CallID: NewCallID()})
		require.NoError(t, err)
		assert.Contains(t, p.traced(), "Session-Expires: 1800;refresher=uac")
		d.byUpdate = false
		d.refreshAfter(time.Millisecond, byUpdate)
		assert.Eventually(t, func() bool { return strings.Contains(p.traced(), "CSeq: 2 "+method) }, time.Minute, time.Millisecond)
		clients.Close()
	}
}
