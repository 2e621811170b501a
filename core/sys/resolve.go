package sys

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// An ipAddress has 4 or 16 bytes. The net packages would cost every shell time at start-up.
type ipAddress []byte

const ipv4Size, ipv6Size = 4, 16

func (a ipAddress) at(port uint16) unix.Sockaddr {
	if len(a) == ipv4Size {
		return &unix.SockaddrInet4{Port: int(port), Addr: [ipv4Size]byte(a)}
	}
	return &unix.SockaddrInet6{Port: int(port), Addr: [ipv6Size]byte(a)}
}

// parseAddress returns nil for text that is no numeric address.
func parseAddress(text string) ipAddress {
	if address, ok := parseGroups(text, ".", 10, 1); ok && len(address) == ipv4Size {
		return address
	}
	before, after, shortened := strings.Cut(text, "::")
	head, headOK := parseGroups(before, ":", 16, 2)
	tail, tailOK := parseGroups(after, ":", 16, 2)
	gap := ipv6Size - len(head) - len(tail)
	if !headOK || !tailOK || gap < 0 || shortened != (gap > 0) {
		return nil
	}
	return slices.Concat(head, make([]byte, gap), tail)
}

// parseGroups reads separated numbers of one or two bytes each.
func parseGroups(text, separator string, base, size int) (bytes []byte, ok bool) {
	if text == "" {
		return nil, true
	}
	for group := range strings.SplitSeq(text, separator) {
		n, err := strconv.ParseUint(group, base, 8*size)
		if err != nil {
			return nil, false
		}
		bytes = append(bytes, []byte{byte(n >> 8), byte(n)}[2-size:]...)
	}
	return bytes, true
}

// findHost takes a numeric address as it is, and looks a name up in /etc/hosts and then in DNS.
func (v View) findHost(name string, stop func() bool) (addresses []ipAddress) {
	if address := parseAddress(name); address != nil {
		return []ipAddress{address}
	}
	for _, row := range v.ReadTable("/etc/hosts") {
		if address := parseAddress(row[0]); address != nil && slices.ContainsFunc(row[1:], func(s string) bool { return strings.EqualFold(s, name) }) {
			addresses = append(addresses, address)
		}
	}
	if addresses != nil {
		return addresses
	}
	return newResolver(v.ReadTable("/etc/resolv.conf")).find(name, stop)
}

// A resolver asks name servers for addresses, over UDP.
type resolver struct {
	servers []unix.Sockaddr
	domains []string // tried after a name that does not end in a dot
}

const (
	dnsPort       = 53
	dnsTimeout    = 5 * time.Second
	dnsHeaderSize = 12
	ipv4Record    = 1
	ipv6Record    = 28
)

func newResolver(configuration [][]string) (r resolver) {
	for _, row := range configuration {
		switch row[0] {
		case "nameserver":
			if address := parseAddress(row[len(row)-1]); address != nil {
				r.servers = append(r.servers, address.at(dnsPort))
			}
		case "search", "domain":
			r.domains = row[1:]
		}
	}
	return r
}

// candidates lists the full names to try. A name with a dot is most likely full already.
func (r resolver) candidates(name string) (names []string) {
	if full, ok := strings.CutSuffix(name, "."); ok {
		return []string{full}
	}
	for _, domain := range r.domains {
		names = append(names, name+"."+strings.TrimSuffix(domain, "."))
	}
	if strings.Contains(name, ".") {
		return slices.Insert(names, 0, name)
	}
	return append(names, name)
}

func (r resolver) find(name string, stop func() bool) []ipAddress {
	for _, full := range r.candidates(name) {
		for _, record := range [...]byte{ipv4Record, ipv6Record} {
			query := dnsQuery(full, record)
			if query == nil {
				break
			}
			reply, err := r.ask(query, stop)
			if addresses := dnsAnswers(reply, len(query)); addresses != nil || err != nil {
				return addresses
			}
		}
	}
	return nil
}

// ask returns the reply of the first server that gives one.
func (r resolver) ask(query []byte, stop func() bool) (reply []byte, err error) {
	for _, server := range r.servers {
		if reply, err = exchange(server, query, Patience{Stop: stop, Deadline: time.Now().Add(dnsTimeout)}); err == nil || err == ErrStopped {
			break
		}
	}
	return reply, err
}

func exchange(server unix.Sockaddr, query []byte, patience Patience) (reply []byte, err error) {
	socket, err := connect(server, unix.SOCK_DGRAM, patience)
	if err != nil {
		return nil, err
	}
	defer socket.Release()
	for _, err = socket.Write(query); err == nil; {
		reply, err = socket.AppendBlock(nil, patience)
		if len(reply) >= len(query) && reply[0] == query[0] && reply[1] == query[1] {
			return reply, nil
		}
	}
	return nil, err
}

// dnsQuery returns nil for a name that DNS cannot hold.
func dnsQuery(name string, record byte) []byte {
	const longestLabel, wantsRecursion, internet = 63, 1, 1
	query := binary.BigEndian.AppendUint16(nil, uint16(Random().Uint32()))
	query = append(query, wantsRecursion, 0, 0, 1, 0, 0, 0, 0, 0, 0) // one question
	for label := range strings.SplitSeq(name, ".") {
		if label == "" || len(label) > longestLabel {
			return nil
		}
		query = append(append(query, byte(len(label))), label...)
	}
	return append(query, 0, 0, record, 0, internet)
}

// dnsAnswers returns the addresses in a reply, whose answers start where the query ended.
func dnsAnswers(reply []byte, at int) (addresses []ipAddress) {
	const countAt, fixedSize, sizeAt = 6, 10, 8
	if len(reply) < dnsHeaderSize {
		return nil
	}
	for range binary.BigEndian.Uint16(reply[countAt:]) {
		if at = skipDNSName(reply, at); at+fixedSize > len(reply) {
			break
		}
		record, size := binary.BigEndian.Uint16(reply[at:]), int(binary.BigEndian.Uint16(reply[at+sizeAt:]))
		if at += fixedSize + size; at <= len(reply) && (record == ipv4Record && size == ipv4Size || record == ipv6Record && size == ipv6Size) {
			addresses = append(addresses, reply[at-size:at])
		}
	}
	return addresses
}

func skipDNSName(message []byte, at int) int {
	const pointer = 0xc0
	for ; at < len(message) && message[at] != 0; at += 1 + int(message[at]) {
		if message[at] >= pointer {
			return at + 2
		}
	}
	return at + 1
}
