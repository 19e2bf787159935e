"""An MCPTT floor control server for one call (TS 24.380 V18.4.0, 6.3), and its codec (clause 8).

It has no sockets and no clock: the owner hands in datagrams and moves the time.
Temporary groups, merging and ambient listening are left out.
"""

import random
import struct
from dataclasses import dataclass

# Messages (8.2.2.1)
REQUEST, GRANTED, TAKEN, DENY, RELEASE, IDLE, REVOKE = range(7)
POSITION_REQUEST, POSITION, ACK, FLOW_CONTROL, QUEUED_REQUESTS, RELEASE_MULTI = 8, 9, 10, 11, 14, 15
WANTS_ACK = 16

# Fields (8.2.3.1)
PRIORITY, DURATION, CAUSE, QUEUE_INFO, PARTY, PERMISSION, USER = range(7)
SEQUENCE, SOURCE, TRACK, MESSAGE_TYPE, INDICATOR, AUDIO_SSRC, USERS, SSRCS = 8, 10, 11, 12, 13, 14, 15, 16
LOCATION, LOCATIONS, PURPOSE, QUEUED_USERS, RESULT, FLOW = range(19, 25)

# Floor Indicator (8.2.3.15)
NORMAL, BROADCAST, SYSTEM, EMERGENCY, PERIL, QUEUEING, DUAL, _, MULTI = (0x8000 >> n for n in range(9))
INDICATORS = {None: 0, "system": SYSTEM, "emergency": EMERGENCY, "imminent_peril": PERIL}

# Causes of Floor Deny (8.2.6.2) and of Floor Revoke (8.2.10.2)
BUSY, ALONE, RECEIVE_ONLY, QUEUE_FULL = 1, 3, 5, 7
TOO_LONG, NO_PERMISSION, PREEMPTED = 2, 3, 4


def encode(subtype, ssrc, fields):
    """A field's value is bytes, a 16-bit number, or None to leave it out."""
    body = b""
    for key, value in fields.items():
        if isinstance(value, int):
            value = struct.pack("!H", value)
        if value is not None and len(value) < 256:
            body += bytes([key, len(value)]) + value + bytes(-(len(value) + 2) % 4)
    return struct.pack("!BBHI4s", 0x80 | subtype, 204, 2 + len(body) // 4, ssrc, b"MCPT") + body


def decode(data):
    """Yield (subtype, fields) for each floor message of a datagram (8.1.1)."""
    while len(data) >= 12:
        first, kind, words, _, name = struct.unpack_from("!BBHI4s", data)
        size = 4 * words + 4
        if first >> 6 != 2 or not 12 <= size <= len(data):
            return
        body, data, fields = data[12:size], data[size:], {}
        while body:
            head = 2 if body[0] < 192 else 3  # 8.1.3
            end = head + int.from_bytes(body[1:head], "big")
            if end <= len(body) and well_formed(body[0], body[head:end]):  # 8.1.4
                fields[body[0]] = body[head:end]
            body = body[end + -end % 4:]
        if kind == 204 and name == b"MCPT":
            yield first & 31, fields


def well_formed(key, value):
    if key == TRACK:
        return len(value) % 4 == 2 and len(value) >= 6 + value[1]
    return len(value) == 2 if key in (PRIORITY, INDICATOR, PURPOSE, FLOW) else len(value) > 0


def pack_users(users):
    return bytes([len(users)]) + b"".join(bytes([len(u)]) + u for u in users)


def unpack_users(value):
    users, rest = set(), value[1:]
    while rest:
        users.add(rest[1:1 + rest[0]])
        rest = rest[1 + rest[0]:]
    return users


class Member:
    """A participant, from what its session negotiated."""

    def __init__(self, offer):
        self.name, self.user = offer["name"], offer["user_id"].encode()
        self.queueing = offer.get("queueing", False)
        self.max_priority = offer.get("max_priority")
        self.receive_only = offer.get("receive_only", False)
        self.may_cancel = offer.get("may_cancel_others", False)
        self.muted = False     # it has stopped unicast media
        self.released = False  # it ended its last burst itself, and nobody has talked since
        self.revoke = None     # the fields of the Floor Revoke that T8 repeats


@dataclass(eq=False)
class Claim:
    """A request for the floor: first in the queue, perhaps, and then a talker's."""

    member: Member
    priority: int
    track: bytes = None
    location: bytes = b"\0"
    urgent: bool = False   # it pre-empts, so nothing overtakes it
    watched: bool = False  # its owner has asked for the position
    told: int = 0          # the position last reported
    ssrc: int = 0          # of its audio, once granted


class Call:
    """send(name, port, data) puts out a datagram, and notify(what) tells the signalling plane."""

    def __init__(self, config, send, notify, now, kind="group", indicator=None, floor=None, max_talkers=None):
        self.config, self.output, self.notify, self.now = config, send, notify, now
        self.ms, self.limit = config["timers_ms"], config["counters"]
        self.broadcast, self.floor = kind == "broadcast", floor
        self.bits = INDICATORS[indicator] | (BROADCAST if self.broadcast else 0)
        self.seats = (max_talkers or 2) if floor == "multi_talker" else 1
        self.members, self.originator = {}, None
        self.talkers, self.queue = [], []
        self.overrider = None  # the second talker of a dual floor, who is in talkers too
        self.timers = {}       # (name, member or None): (due, action)
        self.sequence = 0

    # Time, in milliseconds

    def start(self, name, member, action, ms=None):
        self.stop(member, name)
        self.timers[name, member] = (self.now + (self.ms[name] if ms is None else ms), action)

    def stop(self, member, *names):
        for name in names:
            self.timers.pop((name, member), None)

    def next_due(self):
        return min((due for due, _ in self.timers.values()), default=None)

    def advance(self, now):
        while self.timers and self.next_due() <= now:
            self.now, action = self.timers.pop(min(self.timers, key=lambda k: self.timers[k][0]))
            action()
        self.now = now

    # Signalling. To release the call, drop the object (6.3.3).

    def set_up(self, offers):
        """6.3.2.2. Returns the audio SSRC if the originator's answer grants the floor."""
        self.members = {o["name"]: Member(o) for o in offers}
        self.originator, first = offers[0]["name"], self.members[offers[0]["name"]]
        if offers[0].get("implicit_request"):  # 6.3.4.2.2
            self.request(Claim(first, self.config["default_priority"]))
        if not self.talkers:
            self.send_idle(self.others(first))  # 6.3.5.2.2
            self.start("T4", None, self.inactive)
        return self.answer(first, offers[0])

    def join(self, offer, invited):
        """6.3.5.2.2. Returns what set_up does."""
        self.leave(offer["name"])
        m = self.members[offer["name"]] = Member(offer)
        claim = Claim(m, self.config["default_priority"])
        if invited or not offer.get("implicit_request"):
            self.send_status(m)
        elif len(self.talkers) < self.seats:
            self.request(claim)
        elif self.may_queue(m) and self.may_talk(m) and len(self.queue) < self.config["queue_size"]:
            if m.max_priority is not None:  # joining never pre-empts
                claim.priority = min(m.max_priority, self.config["preemptive_priority"] - 1)
            self.enqueue(claim)
        else:
            self.send_status(m)
        return self.answer(m, offer)

    def answer(self, m, offer):
        claim = self.talking(m)
        return claim.ssrc if claim and offer.get("accepts_granted") else None

    def leave(self, name):
        m = self.members.pop(name, None)  # 6.3.5.8.2
        if m:
            self.stop(m, "T8")
            self.queue = [c for c in self.queue if c.member is not m]
            if self.talking(m):
                self.end(self.talking(m))  # 6.3.4.4.11, 6.3.6.3.8
            self.report_moves()

    def upgrade(self, name, indicator, implicit_request):
        m = self.members[name]
        self.bits = self.bits & ~(EMERGENCY | PERIL) | INDICATORS[indicator]
        if not implicit_request or self.talking(m) or m.revoke:
            return
        claim = Claim(m, self.config["default_priority"] if m.max_priority is None else m.max_priority)
        if len(self.talkers) < self.seats or not self.may_talk(m):
            self.request(claim)  # 6.3.4.3.6
        else:
            self.preempt(claim)  # 6.3.4.4.12

    # What participants send

    def receive(self, name, port, data):
        m = self.members.get(name)
        if m and port == "media":
            self.on_media(m, data)
        elif m:
            for subtype, fields in decode(data):
                self.on_message(m, subtype, fields)

    def on_message(self, m, subtype, fields):
        track = fields.get(TRACK)
        if subtype - WANTS_ACK in (RELEASE, FLOW_CONTROL, QUEUED_REQUESTS):  # 8.2.2.1
            subtype -= WANTS_ACK
            self.send(m, ACK, {SOURCE: 2, MESSAGE_TYPE: subtype << 8, TRACK: track})
        if subtype == RELEASE:
            self.on_release(m, track)
        elif subtype == FLOW_CONTROL and FLOW in fields:  # 6.3.4.3.7, 6.3.4.3.8 and their like
            m.muted = not fields[FLOW][0] & 0x80
        elif m.revoke:  # 6.3.5.6, 6.3.5.7: nothing else is taken from one who is told to stop
            pass
        elif subtype == REQUEST:
            self.on_request(m, fields, track)
        elif subtype == POSITION_REQUEST and self.talkers and not self.talking(m):  # 6.3.5.4.7
            claim = self.queued(m, track)
            if claim:
                claim.watched = True
                self.send_position(claim, track)
            else:
                self.send(m, POSITION, {QUEUE_INFO: bytes([254, 0]), TRACK: track})
        elif subtype == QUEUED_REQUESTS and fields.get(PURPOSE) == b"\0\0" and self.talkers:
            self.on_cancel(m, fields, track)

    def on_request(self, m, fields, track):
        if self.talking(m):  # 6.3.4.4.8, 6.3.6.3.7
            return self.send_granted(self.talking(m), track)
        priority = self.config["default_priority"]  # 6.3.5.4.4
        if PRIORITY in fields and m.max_priority is not None and self.floor != "audio_cut_in":
            priority = min(fields[PRIORITY][0], m.max_priority)
        self.request(Claim(m, priority, track, fields.get(LOCATION, b"\0")))

    def on_release(self, m, track):
        claim = self.talking(m)
        if claim:  # 6.3.4.4.6, 6.3.4.5.4, 6.3.6.3.6
            m.released = not m.revoke
            return self.end(claim)
        self.forgive(m)  # 6.3.5.7.4
        claim = self.queued(m, track)
        if claim:
            self.queue.remove(claim)
        self.send_status(m, track)  # 6.3.5.3.7, 6.3.5.4.5
        self.report_moves()

    def on_cancel(self, m, fields, track):
        gone = []
        if not m.may_cancel:  # 6.3.5.4.12, 6.3.5.5.11
            result = 1
        elif any(c.member.revoke for c in self.talkers):  # 6.3.4.5 has no procedure
            return
        elif not self.queue:  # 6.3.4.4.13
            result = 2
        else:
            waiting = {c.member.user for c in self.queue}
            users = unpack_users(fields[QUEUED_USERS]) if QUEUED_USERS in fields else waiting
            gone = [c for c in self.queue if c.member.user in users]
            result = 3 if not gone else 0 if users <= waiting else 5
        for claim in gone:
            self.queue.remove(claim)
            self.send(claim.member, QUEUED_REQUESTS, {PURPOSE: 2, TRACK: claim.track})
        self.send(m, QUEUED_REQUESTS, {PURPOSE: 1, RESULT: result, TRACK: track})
        self.report_moves()

    def on_media(self, m, data):
        if len(data) < 12 or data[0] >> 6 != 2 or len(data) <= 12 + 4 * (data[0] & 15):
            return  # not RTP, or a keep-alive
        claim = self.talking(m)
        if claim:  # 6.3.4.4.5, 6.3.4.5.3, 6.3.6.3.5
            self.stop(m, "T20")
            self.watch_silence(claim)
            if not m.revoke and ("T2", m) not in self.timers:
                self.start("T2", m, lambda: self.too_long(claim), self.talk_time(claim))
            for other in self.others(m):
                if not other.muted:
                    self.output(other.name, "media", data)
        elif not m.revoke and (self.talkers or m.released):  # 6.3.5.3.8, 6.3.5.4.6
            self.send_revoke(m, {CAUSE: NO_PERMISSION})

    # Arbitration

    def request(self, claim):
        m, level = claim.member, self.config["preemptive_priority"]
        old = self.queued(m, claim.track)
        if not self.may_talk(m):  # 6.3.4.3.3, 6.3.5.3.4
            self.deny(claim, RECEIVE_ONLY)
        elif len(self.members) == 1:
            self.deny(claim, ALONE)
        elif len(self.talkers) < self.seats:  # 6.3.4.3.3, 6.3.4.4.7a
            self.grant(claim)
        elif self.floor == "audio_cut_in":  # the rest is 6.3.5.4.4
            self.preempt(claim)
        elif old and old.priority == claim.priority:
            if m.queueing:
                self.send_position(old, claim.track)
        elif (claim.priority >= level > self.weakest().priority and not self.overrider
              and not any(c.urgent or c.priority >= level for c in self.queue)):
            if self.floor == "dual" and not self.weakest().member.revoke:  # 6.3.6.2.2
                self.overrider = claim
                self.grant(claim)
            else:
                self.preempt(claim)
        elif not m.queueing:
            self.deny(claim, BUSY)
        elif not old and len(self.queue) >= self.config["queue_size"]:
            self.deny(claim, QUEUE_FULL)
        else:
            self.enqueue(claim)

    def preempt(self, claim):
        """6.3.4.4.7, 6.3.4.4.7a, 6.3.4.4.12"""
        victim = self.weakest()
        if not victim.member.revoke:
            self.revoke(victim, PREEMPTED)
        claim.urgent = True
        self.enqueue(claim)
        self.advance(self.now)  # with audio cut-in, T3 is due already

    def enqueue(self, claim):
        old = self.queued(claim.member, claim.track)
        if old:
            claim.watched = old.watched
            self.queue.remove(old)
        ahead = 0 if claim.urgent else sum(c.urgent or c.priority >= claim.priority for c in self.queue)
        self.queue.insert(ahead, claim)
        if self.may_queue(claim.member):
            self.send_position(claim, claim.track)
        self.report_moves()

    def grant(self, claim):
        """6.3.4.4.2, 6.3.6.3.2"""
        m, waited = claim.member, claim in self.queue
        old = self.queued(m, claim.track)
        if old:
            self.queue.remove(old)
        self.stop(None, "T4", "T7")
        self.forgive(m)
        for member in self.members.values():
            member.released = False
        claim.ssrc = random.randrange(1, 1 << 32)
        self.talkers.append(claim)
        self.send_granted(claim, claim.track)
        self.send_taken(self.others(m), claim)
        self.watch_silence(claim)
        if waited and self.may_queue(m):  # 11.1.3
            self.repeat("T20", m, self.limit["C20"] - 1, lambda: self.send_granted(claim, claim.track))
        self.report_moves()

    def revoke(self, claim, cause):
        """6.3.4.5.2"""
        m = claim.member
        self.stop(m, "T1", "T2", "T20")
        self.send_revoke(m, {CAUSE: cause, TRACK: claim.track, INDICATOR: self.indicator(m)})
        self.start("T3", m, lambda: self.end(claim), 0 if self.floor == "audio_cut_in" else None)

    def too_long(self, claim):
        if claim is not self.overrider:
            return self.revoke(claim, TOO_LONG)  # 6.3.4.4.4
        m = claim.member  # 6.3.6.3.4: there is no grace
        self.unseat(claim)
        self.send_revoke(m, {CAUSE: TOO_LONG, TRACK: claim.track, INDICATOR: self.indicator(m, DUAL)})

    def end(self, claim, silent=False):
        """A burst is over, for whatever reason: tell the others, and hand the floor on."""
        m, overrider = claim.member, self.overrider
        self.unseat(claim)
        if overrider:
            # 6.3.6.3.3, 6.3.6.3.6; or 6.3.4.3.2, where the overrider goes on alone (6.3.6.3.9)
            self.send_idle(self.others(m), DUAL if claim is overrider else 0)
            if m.name in self.members:
                self.send_status(m)
            return
        if self.floor == "multi_talker":  # 6.3.4.4.3, 6.3.4.4.6, 6.3.4.5.4 to 6.3.4.5.6
            for other in self.others(m if silent else None):
                self.send(other, RELEASE_MULTI, {USER: m.user, AUDIO_SSRC: struct.pack("!IH", claim.ssrc, 0)})
            if silent and any(c.member.revoke for c in self.talkers):
                return  # 6.3.4.5.6: the queue waits until the revoked talker has ended
        for other in self.members.values():  # 6.3.5.6.6, 6.3.5.6.7: a revoked overrider's wait ends too
            if other.revoke and other.revoke[CAUSE] == TOO_LONG and not self.talking(other):
                self.forgive(other)
        heir = next((c for c in self.queue if not self.talking(c.member)), None)
        if heir:  # 6.3.4.3.2
            self.grant(heir)
        elif not self.talkers:
            self.send_idle(self.others())
            self.repeat("T7", None, self.limit["C7"] - 1, lambda: self.send_idle(self.others()))  # 6.3.4.3.4
            self.start("T4", None, self.inactive)

    def unseat(self, claim):
        self.talkers.remove(claim)
        self.overrider = None
        self.stop(claim.member, "T1", "T2", "T3", "T20")
        self.forgive(claim.member)

    def forgive(self, m):
        m.revoke = None
        self.stop(m, "T8")

    def watch_silence(self, claim):
        """An overrider's T11 and T12 run under the names T1 and T2, so they outlive the override."""
        ms = self.ms["T11" if claim is self.overrider else "T1"]
        self.start("T1", claim.member, lambda: self.end(claim, silent=True), ms)

    def talk_time(self, claim):
        return self.ms["T12" if claim is self.overrider else "T2"]

    def repeat(self, timer, member, times, action):
        def fire():
            action()
            self.repeat(timer, member, times - 1, action)
        if times > 0:
            self.start(timer, member, fire)

    def inactive(self):
        self.notify("inactivity")  # 6.3.4.3.5
        self.start("T4", None, self.inactive)

    # Look-ups

    def others(self, m=None):
        return [other for other in self.members.values() if other is not m]

    def talking(self, m):
        return next((c for c in self.talkers if c.member is m), None)

    def queued(self, m, track):
        """Users behind one non-controlling function differ by the last reference of Track Info."""
        return next((c for c in self.queue if c.member is m and (c.track or b"")[-4:] == (track or b"")[-4:]), None)

    def weakest(self):
        return min((c for c in self.talkers if c is not self.overrider), key=lambda c: c.priority)

    def may_talk(self, m):
        return not m.receive_only and (not self.broadcast or m.name == self.originator)

    def may_queue(self, m):
        return m.queueing and self.floor != "audio_cut_in"

    # What the server sends

    def indicator(self, m, extra=0):
        return ((self.bits or NORMAL) | extra | (QUEUEING if self.may_queue(m) else 0)
                | (MULTI if self.floor == "multi_talker" else 0))

    def send(self, m, subtype, fields, extra=0):
        if subtype not in (ACK, QUEUED_REQUESTS):
            fields = {INDICATOR: self.indicator(m, extra), **fields}
        self.output(m.name, "floor", encode(subtype, self.config["ssrc"], fields))

    def send_numbered(self, members, subtype, fields, extra):
        self.sequence = (self.sequence + 1) % 65536  # 8.2.3.10
        for m in members:
            self.send(m, subtype, {SEQUENCE: self.sequence, **fields}, extra)

    def send_idle(self, members, extra=0, track=None):
        self.send_numbered(members, IDLE, {TRACK: track}, extra)

    def send_taken(self, members, claim, track=None):
        fields = {PARTY: claim.member.user, PERMISSION: int(not self.broadcast), TRACK: track,
                  AUDIO_SSRC: struct.pack("!IH", claim.ssrc, 0), LOCATION: claim.location}
        if self.floor == "multi_talker" and len(self.talkers) > 1:  # 8.2.9
            count = len(self.talkers)
            fields[USERS] = pack_users([c.member.user for c in self.talkers])
            fields[SSRCS] = struct.pack(f"!Bx{count}I", count, *(c.ssrc for c in self.talkers))
            fields[LOCATIONS] = bytes([count]) + b"".join(c.location for c in self.talkers)
        self.send_numbered(members, TAKEN, fields, DUAL if claim is self.overrider else 0)

    def send_status(self, m, track=None):
        if self.talkers:
            self.send_taken([m], self.talkers[0], track)
        else:
            self.send_idle([m], track=track)
        if self.overrider:
            self.send_taken([m], self.overrider, track)

    def send_granted(self, claim, track):
        m = claim.member
        left = self.timers["T2", m][0] - self.now if ("T2", m) in self.timers else self.talk_time(claim)
        fields = {DURATION: min(int(-(-left // 1000)), 65535), PRIORITY: claim.priority << 8,
                  AUDIO_SSRC: struct.pack("!IH", claim.ssrc, 0), TRACK: track}
        self.send(m, GRANTED | WANTS_ACK, fields, DUAL if claim is self.overrider else 0)

    def deny(self, claim, cause):
        self.send(claim.member, DENY, {CAUSE: cause, TRACK: claim.track})

    def send_revoke(self, m, fields):
        m.revoke = fields
        self.send(m, REVOKE, fields)
        self.start("T8", m, lambda: self.send_revoke(m, fields))  # 6.3.5.6.3, 6.3.5.7.3

    def send_position(self, claim, track):
        claim.told = self.queue.index(claim) + 1
        position = claim.told if claim.told < 254 else 255  # 8.2.3.5
        self.send(claim.member, POSITION, {QUEUE_INFO: bytes([position, claim.priority]), TRACK: track})

    def report_moves(self):
        for position, claim in enumerate(self.queue, 1):
            if claim.watched and claim.told != position and self.may_queue(claim.member):
                self.send_position(claim, claim.track)
