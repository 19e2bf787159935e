"""Floor messages (TS 24.380 clause 8) and RTP, as far as the toy stack needs them."""

import struct
from dataclasses import dataclass, field
from typing import Optional

REQUEST, GRANTED, TAKEN, DENY, RELEASE = range(5)
POSITION_REQUEST, POSITION_INFO = 8, 9

PRIORITY, DURATION, REJECT_CAUSE, QUEUE_INFO = range(4)
USER_ID, QUEUE_SIZE, QUEUED_USER_ID, INDICATOR, SSRC = 6, 7, 9, 13, 14
VENDOR = 201  # no release defines it, so a receiver must skip it

BROADCAST, SYSTEM, EMERGENCY, IMMINENT_PERIL, QUEUEING = 0x4000, 0x2000, 0x1000, 0x0800, 0x0400

_LENGTHS = {PRIORITY: 2, DURATION: 2, QUEUE_INFO: 2, 5: 2, QUEUE_SIZE: 2, 8: 2, 10: 2, 12: 2, INDICATOR: 2, SSRC: 6}
_ASKS_FOR_ACK = 16


@dataclass
class Request:
    """A user's claim on the floor."""

    user: bytes = b""
    ssrc: int = 0
    priority: int = 0
    indicator: int = 0


@dataclass
class Message:
    subtype: int
    sender: int
    user: Optional[bytes] = None
    priority: int = 0
    indicator: int = 0
    grantee: int = 0
    queue: list = field(default_factory=list)


def u16(number):
    return struct.pack("!H", number)


def ssrc(number):
    return struct.pack("!IH", number, 0)


def encode(subtype, sender, fields):
    body = b""
    for ident, value in fields:
        item = struct.pack("!BH" if ident >= 192 else "!BB", ident, len(value)) + value
        body += item + bytes(-len(item) % 4)
    return struct.pack("!BBHI4s", 0x80 | subtype, 204, len(body) // 4 + 2, sender, b"MCPT") + body


def decode(datagram):
    """Yields the well-formed floor messages of a datagram."""
    while len(datagram) >= 12:
        first, kind, words, sender, name = struct.unpack_from("!BBHI4s", datagram)
        size = 4 * words + 4
        if first >> 6 != 2 or not 12 <= size <= len(datagram):
            return
        body, datagram = datagram[12:size], datagram[size:]
        fields = _fields(body)
        if kind != 204 or name != b"MCPT" or first & 0x20 or fields is None:
            continue
        subtype = first & 0x1F
        if subtype - _ASKS_FOR_ACK in (GRANTED, TAKEN, DENY, RELEASE, POSITION_INFO):
            subtype -= _ASKS_FOR_ACK
        yield _message(subtype, sender, fields)


def _fields(body):
    fields = []
    while body:
        ident = body[0]
        start = 3 if ident >= 192 else 2
        length = int.from_bytes(body[1:start], "big")
        end = start + length
        if end > len(body) or _LENGTHS.get(ident, length) != length or (ident == REJECT_CAUSE and length < 2):
            return None
        fields.append((ident, body[start:end]))
        body = body[end + -end % 4:]
    return fields


def _message(subtype, sender, fields):
    message = Message(subtype, sender, grantee=sender)
    idents = [ident for ident, _ in fields] + [None]
    users, sources, priorities = [], [], []
    for i, (ident, value) in enumerate(fields):
        if ident == USER_ID:
            message.user = value
        elif ident == PRIORITY:
            message.priority = value[0]
        elif ident == INDICATOR:
            message.indicator = int.from_bytes(value, "big")
        elif ident == QUEUED_USER_ID:
            users.append(value)
        elif ident == QUEUE_INFO:
            priorities.append(value[1])
        elif ident == SSRC:
            # Only its place tells whose SSRC this is.
            if idents[i + 1] == QUEUED_USER_ID or idents[i - 1] == QUEUED_USER_ID:
                sources.append(int.from_bytes(value[:4], "big"))
            else:
                message.grantee = int.from_bytes(value[:4], "big")
    message.queue = [Request(*entry) for entry in zip(users, sources, priorities)]
    return message


def rtp(source, sequence, ms):
    return struct.pack("!BBHII", 0x80, 111, sequence & 0xFFFF, ms * 16 & 0xFFFFFFFF, source) + b"toy"


def rtp_source(datagram):
    """Returns the SSRC of an RTP packet, or None for anything else."""
    if len(datagram) < 12 or datagram[0] >> 6 != 2 or 192 <= datagram[1] <= 223:
        return None
    size = 12 + 4 * (datagram[0] & 0x0F)
    if datagram[0] & 0x10:
        size += 4 + 4 * int.from_bytes(datagram[size + 2:size + 4], "big")
    if datagram[0] & 0x20:
        size += datagram[-1]
    return int.from_bytes(datagram[8:12], "big") if size <= len(datagram) else None
