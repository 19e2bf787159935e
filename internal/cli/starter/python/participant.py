"""A toy off-network floor participant (TS 24.380 7.2.3, edition r13-candidate).

It shares nothing with floorcheck's reference, and where a device is free it
takes the less usual way: a suite that fails it for that is wrong.
"""

import wire

START_STOP, SILENCE, NO_PERMISSION, PERMISSION, PENDING_REQUEST, PENDING_GRANTED, QUEUED = range(7)

_INDICATORS = {None: 0, "emergency": wire.EMERGENCY, "imminent_peril": wire.IMMINENT_PERIL, "system": wire.SYSTEM}


def _rank(request):
    if request.indicator & wire.EMERGENCY:
        return 2, request.priority
    return (1 if request.indicator & wire.IMMINENT_PERIL else 0), request.priority


class Participant:
    """`host` has send(port, datagram), notify(what) and render(on)."""

    def __init__(self, config, clock, host):
        self.config, self.clock, self.host = config, clock, host
        self.me = wire.Request(config["user_id"].encode(), config["ssrc"], config["priority"])
        self.state = START_STOP
        self.released = False
        self.private = self.listen_only = self.rendering = self.names_priority = False
        self.arbitrator = self.candidate = self.last_talker = self.grantee = None
        self.queue = []
        self.sendings = {}
        self.sequence = 65500

    # Call control and the user.

    def call(self, kind, role, indicator):
        if self.state != START_STOP:
            return
        self.released = False
        self.private = kind == "private"
        self.listen_only = kind == "broadcast" and role == "terminating"
        self.me.priority = self.config["priority"]
        self.me.indicator = _INDICATORS[indicator] | (wire.BROADCAST if kind == "broadcast" else 0)
        if role == "originating":  # 7.2.3.2.2
            self._send(wire.GRANTED, self._call_type() + [self._own_id(), (wire.PRIORITY, bytes([self.me.priority, 0]))])
            self._store(self.me.ssrc)
            self._enter(PERMISSION)
        elif kind == "group":  # 7.2.3.2.3
            self._fall_silent()
        else:  # 7.2.3.2.4, 7.2.3.2.9
            self._start("T203")
            self._enter(NO_PERMISSION)

    def hangup(self):
        self.released = True  # deaf until the next call
        self._end()

    def press(self, priority):
        if self.released:
            return
        if self.listen_only or self.state == PENDING_GRANTED:  # 7.2.3.2.9, 7.2.3.7.8
            self.host.notify("request_rejected")
        elif self.state in (START_STOP, SILENCE, NO_PERMISSION):  # 7.2.3.2.5, 7.2.3.3.2, 7.2.3.4.2
            self.names_priority = priority is not None
            self.me.priority = min(priority, self.config["max_priority"]) if self.names_priority else self.config["priority"]
            self.clock.stop("T230")
            self._request(1)
        elif self.state == QUEUED and self.clock.running("T233"):  # 7.2.3.8.8
            self._store(self.me.ssrc)
            self._enter(PERMISSION)

    def release(self):
        if self.state == PERMISSION:  # 7.2.3.5.5, 7.2.3.5.6
            self._give_up_floor()
        elif self.state == PENDING_REQUEST:  # 7.2.3.6.5
            self.clock.stop("T201")
            self._release_floor()

    def cancel(self):
        if self.state == QUEUED:  # 7.2.3.8.5
            self._send(wire.RELEASE, [self._own_id()])
            self._enter(NO_PERMISSION)

    def ask_position(self, sending=1):
        if self.state == QUEUED:  # 7.2.3.8.11, 7.2.3.8.12
            self._send(wire.POSITION_REQUEST, [self._own_id()])
            self.sendings["C204"] = sending
            self._start("T204")

    # The network.

    def receive(self, port, datagram):
        if self.released:
            return
        if port == "media":
            source = wire.rtp_source(datagram)
            if source not in (None, self.me.ssrc):
                self._on_media(source)
            return
        handlers = {
            wire.REQUEST: self._on_request,
            wire.GRANTED: self._on_granted,
            wire.TAKEN: self._on_taken,
            wire.DENY: self._on_deny,
            wire.RELEASE: self._on_release,
            wire.POSITION_REQUEST: self._on_position_request,
            wire.POSITION_INFO: self._on_position_info,
        }
        for message in wire.decode(datagram):
            if message.sender != self.me.ssrc and message.subtype in handlers:
                handlers[message.subtype](message)

    def _on_media(self, source):
        if self.state == PERMISSION:
            return
        if source == self.candidate or (self.arbitrator is None and self.state != QUEUED):
            self._store(source)
        if source != self.arbitrator:
            return
        self.last_talker = source
        self._start("T203")
        self._render(True)
        if self.state == PENDING_REQUEST:  # 7.2.3.6.2
            self.sendings["C201"] = 1
        elif self.state != QUEUED:  # 7.2.3.2.8, 7.2.3.3.3, 7.2.3.4.6, 7.2.3.7.2
            self.clock.stop(*(("T205", "T233") if self.state == PENDING_GRANTED else ("T230",)))
            self._enter(NO_PERMISSION)

    def _on_request(self, message):
        if message.user is None:
            return
        request = wire.Request(message.user, message.sender, message.priority, message.indicator)
        if self.state == SILENCE and self.private:  # 7.2.3.3.5
            self.clock.stop("T230")
            self._grant(request)
        elif self.state == PENDING_REQUEST:  # 7.2.3.6.10
            if (_rank(request), request.ssrc) > (_rank(self.me), self.me.ssrc):
                self._hold_back()
        elif self.state == PENDING_GRANTED:  # 7.2.3.7.10
            self._deny(request, 1)
        elif self.state == PERMISSION:
            self._arbitrate(request)

    def _arbitrate(self, request):
        if _rank(request) > _rank(self.me):  # 7.2.3.5.7
            self._dequeue(request.user)
            self._grant(request)
        elif not (self.config["queueing"] and request.indicator & wire.QUEUEING):  # 7.2.3.5.4
            self._deny(request, 1)
        elif any(queued.user == request.user for queued in self.queue):
            self._tell_position(request)
        elif len(self.queue) >= self.config["queue_size"]:
            self._deny(request, 7)
        else:
            self.queue.append(request)
            self.queue.sort(key=lambda queued: -queued.priority)
            self._tell_position(request)

    def _on_granted(self, message):
        if message.user is None:
            return
        if message.user == self.me.user:
            self._on_granted_to_me(message)
        elif self.state in (START_STOP, SILENCE):  # 7.2.3.2.7, 7.2.3.3.4
            self._announce(message)
            self._listen_to(message.grantee)
        elif self.state == PENDING_REQUEST and self.arbitrator is None:  # 7.2.3.6.8
            self._announce(message)
            self._store(message.grantee)
            self._start("T203")
            self._hold_back()
        elif self.state in (NO_PERMISSION, PENDING_REQUEST, QUEUED) and self._from_arbitrator(message):
            self.candidate = message.grantee  # 7.2.3.4.5, 7.2.3.6.8, 7.2.3.8.9
            self._render(False)
            self._start("T203")
            if self.state != QUEUED:
                self._announce(message)
            if self.state == PENDING_REQUEST:
                self._hold_back()

    def _on_granted_to_me(self, message):
        known = message.sender in (self.arbitrator, self.candidate)
        if self.state == PENDING_REQUEST and (known or self.arbitrator is None):  # 7.2.3.6.7
            self._render(False)
            self.clock.stop("T201", "T203")
            self._store(self.me.ssrc)
            self._enter(PERMISSION)
        elif self.state == QUEUED and known:  # 7.2.3.8.6
            self._render(False)
            if not self.clock.running("T233"):
                self._start("T233")
            if message.sender != self.arbitrator:
                self._store(self.me.ssrc)
            self.host.notify("floor_granted")
        else:
            return
        self.queue = message.queue if self.config["queueing"] else []
        self._announce(message)

    def _on_taken(self, message):
        if self.state in (START_STOP, SILENCE):  # 7.2.3.2.6, 7.2.3.3.6
            self._listen_to(message.grantee)
        elif self.state == PENDING_REQUEST:  # 7.2.3.6.11
            self._store(message.grantee)
            self._hold_back()

    def _on_deny(self, message):
        if self._answers_me(message):  # 7.2.3.6.4, 7.2.3.8.4
            if self.state == PENDING_REQUEST:
                self.clock.stop("T201")
                self._start("T203")
            self._enter(NO_PERMISSION)
            self.host.notify("floor_denied")

    def _on_position_info(self, message):
        if self._answers_me(message):  # 7.2.3.6.3, 7.2.3.8.3
            if self.state == QUEUED:
                self.host.notify("queue_position")
            self.clock.stop("T201", "T204")
            self._enter(QUEUED)

    def _on_release(self, message):
        if self.state in (PERMISSION, PENDING_GRANTED):  # 7.2.3.5.3, 7.2.3.7.9
            self._dequeue(message.user)
        elif self.state == NO_PERMISSION and message.sender == self.last_talker:  # 7.2.3.4.3
            self.clock.stop("T203")
            self._render(False)
            self._fall_silent()

    def _on_position_request(self, message):
        if self.state == PERMISSION and message.user is not None:  # 7.2.3.5.8
            self._tell_position(wire.Request(message.user, message.sender))

    def _from_arbitrator(self, message):
        if message.sender == self.candidate:
            self._store(message.sender)
        return message.sender == self.arbitrator

    def _answers_me(self, message):
        if self.state not in (PENDING_REQUEST, QUEUED) or message.user != self.me.user:
            return False
        if self.state == PENDING_REQUEST and self.arbitrator is None:
            self._store(message.sender)
        return self._from_arbitrator(message)

    # Timers.

    def _start(self, timer):
        self.clock.start(timer, self.config["timers_ms"][timer], lambda: self._expired(timer))

    def _next(self, counter):
        """Returns the number of the next sending, or 0 at the counter's limit."""
        sent = self.sendings[counter]
        return sent + 1 if sent < self.config["counters"][counter] else 0

    def _expired(self, timer):
        case = (self.state, timer)
        if case == (SILENCE, "T230"):  # 7.2.3.3.7
            self.host.notify("inactivity")
            self._end()
        elif case == (NO_PERMISSION, "T203"):  # 7.2.3.4.4
            self._render(False)
            self._fall_silent()
        elif case == (PERMISSION, "T206"):  # 7.2.3.5.9
            self._start("T207")
        elif case == (PERMISSION, "T207"):  # 7.2.3.5.10, 7.2.3.5.11
            self._give_up_floor()
            self._start("T230")
        elif case == (PENDING_REQUEST, "T201"):
            if self._next("C201"):  # 7.2.3.6.9
                self._request(self._next("C201"))
            else:  # 7.2.3.6.6
                self._send(wire.TAKEN, self._call_type() + [self._own_id()])
                self.clock.stop("T203")
                self._enter(PERMISSION)
        elif case == (PENDING_GRANTED, "T205"):
            if self._next("C205"):  # 7.2.3.7.3
                self._grant(self.grantee, self._next("C205"))
            elif self.queue:  # 7.2.3.7.4
                self._start("T233")
            else:  # 7.2.3.7.5
                self._fall_silent()
        elif case == (PENDING_GRANTED, "T233"):  # 7.2.3.7.6, 7.2.3.7.7
            self._give_up_floor()
        elif case == (QUEUED, "T233"):  # 7.2.3.8.7 leaves the arbitrator stored
            self._start("T230")
            self._enter(SILENCE)
        elif case == (QUEUED, "T203"):  # 7.2.3.8.10
            self._render(False)
            self._store(None)
            self._request(1)
        elif case == (QUEUED, "T204"):
            if self._next("C204"):
                self.ask_position(self._next("C204"))
            else:  # 7.2.3.8.13
                self._fall_silent()

    # Steps that procedures share.

    def _enter(self, state):
        before, self.state = self.state, state
        if before == state:
            return
        if before == QUEUED:
            self.clock.stop("T204", "T233")
        if before == PERMISSION:
            self.clock.stop("T206", "T207", "media")
        if state in (START_STOP, SILENCE, NO_PERMISSION, PENDING_REQUEST):
            self.queue = []
        if state in (SILENCE, PERMISSION):
            self.candidate = None
        if state == PERMISSION:  # 7.2.3.5.2
            self._start("T206")
            self._talk()

    def _talk(self):
        self.sequence += 1
        self.host.send("media", wire.rtp(self.me.ssrc, self.sequence, self.clock.now))
        self.clock.start("media", 20, self._talk)

    def _end(self):
        self.clock.stop_all()
        self._render(False)
        self._store(None)
        self.last_talker = None
        self._enter(START_STOP)

    def _store(self, arbitrator):
        self.arbitrator, self.candidate = arbitrator, None

    def _render(self, on):
        if self.rendering != on:
            self.rendering = on
            self.host.render(on)

    def _announce(self, message):
        if message.indicator & wire.BROADCAST:
            self.host.notify("broadcast")

    def _listen_to(self, talker):
        self._store(talker)
        self.clock.stop("T230")
        self._start("T203")
        self._enter(NO_PERMISSION)

    def _fall_silent(self):
        self._start("T230")
        self._store(None)
        self._enter(SILENCE)

    def _hold_back(self):
        self.sendings["C201"] = 1
        self._start("T201")

    def _dequeue(self, user):
        self.queue = [queued for queued in self.queue if queued.user != user]

    def _give_up_floor(self):
        if self.queue:
            self._grant(self.queue.pop(0))
        else:
            self._release_floor()

    # Messages. Their fields are in an order of our own, which is free.

    def _send(self, subtype, fields):
        self.host.send("floor", wire.encode(subtype, self.me.ssrc, [(wire.VENDOR, b"toy")] + fields))

    def _own_id(self):
        return wire.USER_ID, self.me.user

    def _call_type(self):
        return [(wire.INDICATOR, wire.u16(self.me.indicator))] if self.me.indicator else []

    def _request(self, sending):
        priority = [(wire.PRIORITY, bytes([self.me.priority, 0]))] if self.names_priority else []
        self._send(wire.REQUEST, self._call_type() + [self._own_id()] + priority)
        self.sendings["C201"] = sending
        self._start("T201")
        self._enter(PENDING_REQUEST)

    def _release_floor(self):
        normal = [] if self.me.indicator & wire.BROADCAST else [(wire.INDICATOR, wire.u16(0))]
        self._send(wire.RELEASE, normal + [self._own_id()])
        self._fall_silent()

    def _deny(self, request, cause):
        self._send(wire.DENY, [(wire.USER_ID, request.user), (wire.REJECT_CAUSE, wire.u16(cause) + "später".encode())])

    def _grant(self, request, sending=1):
        fields = self._call_type() + [
            (wire.SSRC, wire.ssrc(request.ssrc)),
            (wire.USER_ID, request.user),
            (wire.PRIORITY, bytes([request.priority, 0])),
            (wire.DURATION, wire.u16(self.config["max_duration_s"])),
        ]
        for position, queued in enumerate(self.queue, 1):
            fields += self._queue_entry(queued, position)
        self._send(wire.GRANTED, fields)
        self.grantee = request
        self._store(request.ssrc)
        self.sendings["C205"] = sending
        self._start("T205")
        self._enter(PENDING_GRANTED)

    def _tell_position(self, request):
        places = ((queued, position) for position, queued in enumerate(self.queue, 1) if queued.user == request.user)
        queued, position = next(places, (request, 254))
        entry = self._queue_entry(wire.Request(request.user, request.ssrc, queued.priority), position)
        self._send(wire.POSITION_INFO, entry + [(wire.USER_ID, request.user)])

    @staticmethod
    def _queue_entry(request, position):
        return [
            (wire.QUEUED_USER_ID, request.user),
            (wire.SSRC, wire.ssrc(request.ssrc)),
            (wire.QUEUE_INFO, bytes([position, request.priority])),
        ]
