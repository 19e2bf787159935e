// Package siptest has SIPp play a client or a server in tests, with the odd forms that real stacks send.
package siptest
