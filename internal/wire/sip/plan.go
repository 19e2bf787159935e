// Package sip is the signalling of on-network MCPTT (TS 24.379), on emiago/sipgo: the clients' side and the server's.
// It sends only to the addresses of its plan, and hears only from those.
package sip

import (
	"cmp"
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strings"
	"time"
)

// The transports.
const (
	UDP = "udp"
	TCP = "tcp"
	TLS = "tls"
)

// Plan is what a profile says of SIP.
type Plan struct {
	Transport string
	// Service is the server's public service identity.
	Service string
	// Server is a server under test, and Proxy, if set, the next hop to it. Each is HOST:PORT.
	Server, Proxy string
	// Core has floorcheck stand as the SIP core, at Listen, and assert its users' identities.
	Core bool
	// Listen is floorcheck's address as the server or the core. Contact is that of a client which does not register.
	Listen, Contact netip.AddrPort
	// Password, if set, is asked of a client that registers.
	Password Secret
	// TLS has the roots that are trusted, and floorcheck's own certificate if it has one.
	TLS     *tls.Config
	Timeout time.Duration
	// RegisterWait is how long a client may take to register.
	RegisterWait time.Duration
	Groups       []Group
}

// Group is one that exists on the server.
type Group struct {
	ID string
	// Chat is set where members call in, and nobody is invited.
	Chat bool
	// Floor is how it shares the floor, as the adapter protocol spells that.
	Floor      string
	MaxTalkers int
	Users      []Account
}

// Account is a user who exists on the server.
type Account struct {
	UserID, ClientID string
	// Username is that of a digest; the user's ID without its scheme, if it is empty.
	Username        string
	Token, Password Secret
	// Address has port 0 where any will do.
	Address                      netip.AddrPort
	ReceiveOnly, MayCancelOthers bool
}

// Secret is a password or a token. The text stands behind a function, where neither fmt nor encoding/json can reach it.
type Secret func() string

// NewSecret returns nil for no text.
func NewSecret(text string) Secret {
	if text == "" {
		return nil
	}
	return func() string { return text }
}

func (s Secret) text() string {
	if s == nil {
		return ""
	}
	return s()
}

// Accounts lists each user once.
func (p *Plan) Accounts() (list []Account) {
	for _, g := range p.Groups {
		for _, a := range g.Users {
			if !slices.ContainsFunc(list, func(other Account) bool { return other.UserID == a.UserID }) {
				list = append(list, a)
			}
		}
	}
	return list
}

// GroupsOf lists the IDs of a user's groups.
func (p *Plan) GroupsOf(userID string) (ids []string) {
	for _, g := range p.Groups {
		if slices.ContainsFunc(g.Users, func(a Account) bool { return a.UserID == userID }) {
			ids = append(ids, g.ID)
		}
	}
	return ids
}

// NextHop is where requests for the server go, with the name that its certificate must have.
func (p *Plan) NextHop(ctx context.Context) (netip.AddrPort, string, error) {
	host, port, _ := net.SplitHostPort(cmp.Or(p.Proxy, p.Server)) // the profile has checked it
	addresses, err := net.DefaultResolver.LookupNetIP(ctx, "ip", host)
	if err != nil {
		return netip.AddrPort{}, "", fmt.Errorf("looking up %s: %w", host, err)
	}
	at := max(slices.IndexFunc(addresses, func(a netip.Addr) bool { return a.Unmap().Is4() }), 0)
	address, err := netip.ParseAddrPort(net.JoinHostPort(addresses[at].Unmap().String(), port))
	return address, host, err
}

// SameUser reports whether two URIs name one user or group, whatever their parameters, ports and the case of their hosts.
func SameUser(a, b string) bool {
	user, host := identity(a)
	otherUser, otherHost := identity(b)
	return a != "" && user == otherUser && strings.EqualFold(host, otherHost)
}

// identity does without the parser, since each request is compared with every user.
func identity(uri string) (user, host string) {
	_, rest, _ := strings.Cut(uri, ":")
	user, host, named := strings.Cut(rest, "@")
	if !named {
		user, host = "", rest
	}
	end := strings.IndexAny(host, ":;?>")
	if strings.HasPrefix(host, "[") {
		end = strings.IndexByte(host, ']')
	}
	if end >= 0 {
		host = host[:end]
	}
	return user, cmp.Or(host, uri)
}

// CheckURI says why a text is no SIP URI.
func CheckURI(text string) error {
	_, err := parseURI(text)
	return err
}
