package sip

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/emiago/sipgo"
	message "github.com/emiago/sipgo/sip"
	"golang.org/x/net/netutil"
)

// The limits on what the other side may have open at one agent.
const (
	maxConnections = 64
	maxDialogs     = 1024
	maxRequests    = 256
)

// Message is one that has passed, with its secrets hidden. With no Text, Remark says what was left out.
type Message struct {
	At time.Time
	// Sent is false for one that has come.
	Sent         bool
	CallID, Text string
	// Users are those whom it names in From and To.
	Users [2]string
	// SignsOn marks a REGISTER or PUBLISH, or its response.
	SignsOn bool
	Remark  string
}

// agentOptions are an agent's place.
type agentOptions struct {
	plan   *Plan
	listen netip.AddrPort
	// hears reports whether SIP is taken from a host.
	hears   func(netip.Addr) bool
	tls     *tls.Config
	secrets []Secret
	trace   func(Message)
	// serve takes the requests outside any dialog, and reports whether it has answered.
	serve func(*Agent, *incoming) bool
}

// Agent sends and receives SIP at one address.
type Agent struct {
	agentOptions
	Local   netip.AddrPort
	ua      *sipgo.UserAgent
	sockets []interface{ Close() error }
	busy    chan struct{}
	// unsettled counts the INVITEs that were given up, and may yet be answered.
	unsettled sync.WaitGroup

	mu      sync.Mutex
	dialogs map[string]*Dialog
}

// configure is for sipgo's settings of the whole process. Its log would quote messages, secrets and all.
var configure = sync.OnceFunc(func() {
	message.SetDefaultLogger(slog.New(slog.DiscardHandler))
	// Known stacks send INVITEs of over 2,000 octets on UDP, and take no TCP.
	message.UDPMTUSize = int(message.TransportBufferReadSize)
})

func openAgent(o agentOptions) (a *Agent, err error) {
	configure()
	o.secrets = slices.DeleteFunc(slices.Clone(o.secrets), func(s Secret) bool { return s == nil })
	a = &Agent{agentOptions: o, busy: make(chan struct{}, maxRequests), dialogs: map[string]*Dialog{}}
	a.ua, err = sipgo.NewUA(sipgo.WithUserAgenTLSConfig(o.tls), sipgo.WithUserAgentTransactionLayerOptions(message.WithTransactionLayerTerminateOnConnClose()),
		sipgo.WithUserAgentTransportLayerOptions(
			message.WithTransportLayerReadFilter(a.filter), message.WithTransportLayerLogger(slog.New(unreadable{a})),
			func(l *message.TransportLayer) { l.OnMessage(func(m message.Message) { a.note(m, false) }) }))
	if err != nil {
		return nil, err
	}
	a.ua.TransactionLayer().OnRequest(a.receive)
	// A free UDP port may be taken on TCP.
	for try := 0; try == 0 || err != nil && o.listen.Port() == 0 && try < 10; try++ {
		err = a.bind()
	}
	if err != nil {
		a.Close()
		return nil, fmt.Errorf("listening for SIP: %w", err)
	}
	return a, nil
}

// readBuffer holds the INVITEs of many calls that begin at once.
const readBuffer = 4 << 20

// bind listens on UDP and TCP, as RFC 3261 18.2.1 asks, or on TLS alone. Without a certificate it hears only on the connections that it makes.
func (a *Agent) bind() error {
	stream, err := net.ListenTCP("tcp", net.TCPAddrFromAddrPort(a.listen))
	if err != nil {
		return err
	}
	a.sockets, a.Local = append(a.sockets, stream), netip.AddrPortFrom(a.listen.Addr(), stream.Addr().(*net.TCPAddr).AddrPort().Port())
	layer, limited := a.ua.TransportLayer(), netutil.LimitListener(heard{stream, a}, maxConnections)
	// Each ends, with an error that says so, when its socket is closed.
	if a.plan.Transport == TLS {
		go func() { _ = layer.ServeTLS(tls.NewListener(limited, a.tls)) }()
		return nil
	}
	datagrams, err := net.ListenUDP("udp", net.UDPAddrFromAddrPort(a.Local))
	if err != nil {
		return err
	}
	a.sockets = append(a.sockets, datagrams)
	_ = datagrams.SetReadBuffer(readBuffer) // with less, more is sent again
	ready := &reading{PacketConn: datagrams, began: make(chan struct{})}
	go func() { _ = layer.ServeTCP(limited) }()
	go func() { _ = layer.ServeUDP(ready) }()
	<-ready.began
	return nil
}

// reading tells when sipgo has taken a socket over, before which it would send from another.
type reading struct {
	net.PacketConn
	once  sync.Once
	began chan struct{}
}

func (r *reading) ReadFrom(b []byte) (int, net.Addr, error) {
	r.once.Do(func() { close(r.began) })
	return r.PacketConn.ReadFrom(b)
}

// heard closes the connections of strangers at once.
type heard struct {
	net.Listener
	agent *Agent
}

func (l heard) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil || l.agent.isHeard(conn.RemoteAddr()) {
			return conn, err
		}
		_ = conn.Close() // nothing was read or written
	}
}

func (a *Agent) isHeard(from net.Addr) bool {
	address, _ := netip.ParseAddrPort(from.String())
	heard := a.hears(address.Addr().Unmap().WithZone(""))
	if !heard {
		a.trace(Message{At: time.Now(), Remark: fmt.Sprintf("left out: SIP from %v, which is not the device", address.Addr())})
	}
	return heard
}

func (a *Agent) filter(from message.TransportReadProps, data []byte) ([]byte, error) {
	if !a.isHeard(from.RemoteAddr) {
		return nil, nil
	}
	return data, nil
}

// unreadable turns sipgo's word of a message that it cannot parse into a remark, without the message.
type unreadable struct{ agent *Agent }

func (unreadable) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelError }
func (u unreadable) WithAttrs([]slog.Attr) slog.Handler             { return u }
func (u unreadable) WithGroup(string) slog.Handler                  { return u }

func (u unreadable) Handle(_ context.Context, r slog.Record) error {
	if strings.Contains(r.Message, "parse") {
		u.agent.trace(Message{At: time.Now(), Remark: "refused: SIP that is malformed or too long"})
	}
	return nil
}

func (a *Agent) note(m message.Message, sent bool) {
	noted := Message{At: time.Now(), Sent: sent, Text: a.redact(m.String())}
	if from, to, id := m.From(), m.To(), m.CallID(); from != nil && to != nil && id != nil {
		noted.Users, noted.CallID = [2]string{from.Address.String(), to.Address.String()}, id.Value()
	}
	noted.SignsOn = m.CSeq() != nil && (m.CSeq().MethodName == message.REGISTER || m.CSeq().MethodName == message.PUBLISH)
	a.trace(noted)
}

// contact is the agent's address for a user, with the feature tags of MCPTT.
func (a *Agent) contact(user, transport string, more ...string) message.ContactHeader {
	c := message.ContactHeader{Address: message.Uri{Scheme: "sip", User: user, Host: a.Local.Addr().String(), Port: int(a.Local.Port())}}
	if transport != UDP {
		c.Address.UriParams.Add("transport", transport)
	}
	c.Params.Add(mcpttTag, "")
	c.Params.Add(icsiTag, icsiRef)
	for _, name := range more {
		c.Params.Add(name, "")
	}
	return c
}

// target is where requests go.
type target struct {
	address   netip.AddrPort
	transport string
}

// hop sends every request of a client to one target, whatever its Request-URI and Route say.
type hop struct {
	agent *Agent
	target
}

func (a *Agent) clientTo(t target) *sipgo.Client {
	client, _ := sipgo.NewClient(a.ua, sipgo.WithClientHostname(a.Local.Addr().String()), sipgo.WithClientPort(int(a.Local.Port())), sipgo.WithClientNAT()) // these cannot fail
	client.TxRequester = hop{a, t}
	return client
}

// Request implements sipgo.ClientTransactionRequester.
func (h hop) Request(ctx context.Context, req *message.Request) (message.ClientTransaction, error) {
	a := h.agent
	req.SetTransport(strings.ToUpper(h.transport))
	req.SetDestination(h.address.String())
	if req.Via().Transport, req.Laddr = req.Transport(), (message.Addr{IP: a.Local.Addr().AsSlice()}); h.transport == UDP {
		req.Laddr.Port = int(a.Local.Port())
	}
	if req.ContentLength() == nil {
		req.SetBody(nil)
	}
	if a.note(req, true); req.IsAck() {
		return nil, a.ua.TransportLayer().WriteMsg(req)
	}
	tx, err := a.ua.TransactionLayer().Request(ctx, req)
	if err != nil {
		return nil, err
	}
	return tx, nil
}

// unanswered words the error of a request that got no final response.
func (a *Agent) unanswered(to target, err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("no answer from %v over %s within %v", to.address, strings.ToUpper(to.transport), a.plan.Timeout)
	}
	return err
}

// hangUp ends every dialog, and gives the INVITEs that were given up a moment to be cancelled.
func (a *Agent) hangUp() {
	var byes sync.WaitGroup
	a.mu.Lock()
	for _, d := range a.dialogs {
		byes.Go(d.Bye)
	}
	a.mu.Unlock()
	settled := make(chan struct{})
	go func() { a.unsettled.Wait(); close(settled) }()
	select {
	case <-settled:
	case <-time.After(min(a.plan.Timeout, time.Second)):
	}
	byes.Wait()
}

// Close ends every dialog that is left, and closes the sockets.
func (a *Agent) Close() {
	a.hangUp()
	// Nothing is buffered, so nothing can be lost.
	_ = a.ua.Close()
	for _, socket := range a.sockets {
		_ = socket.Close()
	}
}
