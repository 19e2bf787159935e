package doctor

import (
	"errors"

	"github.com/floorcheck/floorcheck/internal/wire/sip"
)

// sipSteps name each sip.Step, for floorcheck as a server's users.
func sipSteps() []string {
	return []string{"the users register", "the service is authorised", "the users affiliate", "the call is accepted", "the members are invited", "SDP is negotiated"}
}

// passSIP says that the steps of signalling before one worked.
func (s *session) passSIP(before sip.Step) {
	for _, name := range sipSteps()[:before] {
		s.say("ok", name)
	}
}

// diagnoseSIP explains an error if it is one of signalling.
func (s *session) diagnoseSIP(err error, ofServer bool) bool {
	f, ok := errors.AsType[*sip.Failure](err)
	switch {
	case !ok:
	case ofServer:
		s.passSIP(f.Step)
		s.explain(sipSteps()[f.Step], f.Error(), []string{serverMend(f)})
	case f.Step == sip.Registration:
		s.explain("the client registers", f.Error(), []string{
			`Point the client at "listen" with the profile's "transport", check that "device" under "addresses" is its address, and restart it.`,
			`If it does not register at all, give "contact".`,
		})
	case f.Step == sip.Negotiation:
		s.explain(sipSteps()[f.Step], f.Error(), []string{"The client must offer or accept AMR-WB and a control channel, unencrypted, at its own address."})
	default:
		s.explain("the client answers a call", f.Error(), []string{`Set it to answer automatically, and check "user_id", "group_id" and "contact".`})
	}
	return ok
}

func serverMend(f *sip.Failure) string {
	switch {
	case f.Step == sip.Negotiation:
		return "The server must offer or accept AMR-WB and a control channel, unencrypted, at an address that the users reach."
	case f.Step == sip.MemberInvitation:
		return `Check that every user is a member of the group. If members call in and nobody is invited, write "chat: true".`
	case f.Status == 0:
		return `Check "server", "transport" and "tls", and any firewall. If the server is slow, raise "timeout" under "call_control".`
	case f.Status == 401 || f.Status == 407 || f.Status == 403 && f.Step == sip.Registration:
		return `Check the user's "password" and "username". If the server expects an IMS core before it, write "core: true".`
	case f.Step == sip.Registration:
		return `Check that "user_id" exists on the server. If the server expects an IMS core before it, write "core: true".`
	case f.Step == sip.Authorisation:
		return `Check the user's "token" and "client_id", and "service".`
	case f.Status == 488:
		return "The server must accept AMR-WB and a control channel, unencrypted."
	}
	return `Check "service" and "group_id", and that the user is a member of that group who may call it.`
}
