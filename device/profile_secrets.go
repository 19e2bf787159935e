package device

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
)

// maxSecret bounds a token, and maxPEM a file of certificates.
const maxSecret, maxPEM = 8 << 10, 4 << 20

// secretText is a value as it stands, or that of env:NAME or file:PATH. Its errors never quote the value.
func (p *Profile) secretText(n textfile.Node) (string, error) {
	text, err := n.Text()
	if err != nil {
		return "", n.Errorf("expected env:NAME or file:PATH")
	}
	if name, indirect := strings.CutPrefix(text, "env:"); indirect {
		name = strings.TrimSpace(name)
		if text = strings.TrimSpace(os.Getenv(name)); text != "" {
			return text, nil
		} else if !regexp.MustCompile(`^\w*[G-Zg-z_]\w*$`).MatchString(name) {
			return "", n.Errorf(`expected the name of an environment variable after "env:"`)
		}
		return "", n.Errorf("the environment variable %s is not set", name)
	}
	if path, indirect := strings.CutPrefix(text, "file:"); indirect {
		content, err := p.readBeside(n, strings.TrimSpace(path), maxSecret)
		return strings.TrimSpace(string(content)), err
	}
	return text, nil
}

// readBeside reads a file whose path starts at the profile's folder.
func (p *Profile) readBeside(n textfile.Node, path string, limit int64) ([]byte, error) {
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.Path), path)
	}
	content, err := textfile.Read(path, limit)
	if err != nil {
		return nil, n.Errorf("%w", err)
	}
	return content, nil
}

func (p *Profile) readSecretText(into *sip.Secret) func(textfile.Node) error {
	return func(n textfile.Node) error {
		text, err := p.secretText(n)
		if *into = sip.NewSecret(text); err == nil && (text == "" || len(text) > maxSecret) {
			return n.Errorf("expected 1 to %d octets, found %d", maxSecret, len(text))
		}
		return err
	}
}

func (p *Profile) readTLS(n textfile.Node) error {
	config, verify := &tls.Config{MinVersion: tls.VersionTLS12}, true
	var roots, certificate, key []byte
	pem := func(into *[]byte) func(textfile.Node) error {
		return func(n textfile.Node) error {
			path, _ := n.Text()
			if strings.HasPrefix(path, "env:") {
				text, err := p.secretText(n)
				*into = []byte(text)
				return err
			} else if path == "" || strings.Contains(path, "-----") {
				return n.Errorf("expected the path of a PEM file, or env:NAME")
			}
			var err error
			*into, err = p.readBeside(n, strings.TrimPrefix(path, "file:"), maxPEM)
			return err
		}
	}
	err := cmp.Or(onlyKeys(n, "ca", "certificate", "key", "server_name", "verify"), n.Decode(textfile.Fields{
		"ca": pem(&roots), "certificate": pem(&certificate), "key": pem(&key), "server_name": readWord(&config.ServerName), "verify": readBool(&verify),
	}))
	if p.sip.TLS, config.InsecureSkipVerify = config, !verify; err != nil {
		return err
	}
	if roots != nil {
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(roots) {
			return n.Errorf(`"ca" holds no certificate in PEM`)
		}
	}
	if certificate != nil || key != nil {
		own, err := tls.X509KeyPair(certificate, key)
		if err != nil {
			return n.Errorf(`"certificate" and "key" must be a pair, in PEM`)
		}
		config.Certificates = []tls.Certificate{own}
	}
	return nil
}
