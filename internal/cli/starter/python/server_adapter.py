"""A floorcheck adapter for a floor control server, in lockstep and on UDP (docs/server-adapter.md).

To test your own stack, copy this file and replace what it does with server.Call.
"""

import json
import queue
import select
import socket
import sys
import threading
import time

from server import Call

CAN = ["configure", "lockstep", "media", "notifications", "lateness", "upgrade", "cancel_others",
       "flow_control", "granted_in_answer", "audio_cut_in", "dual_floor", "multi_talker"]
PORTS = ("media", "floor")
HOST = "127.0.0.1"


def write(line):
    print(json.dumps(line), flush=True)


def clock():
    return time.monotonic() * 1000


class Adapter:
    def __init__(self):
        self.inbox = queue.SimpleQueue()  # (when, function, arguments), for the main thread to run
        self.sockets = {}
        self.op_reset({"transport": "lockstep"})

    # Requests: each returns the keys of its answer, if it has any.

    def op_hello(self, _):
        return {"protocol": 1, "name": "python-server", "can": CAN}

    def op_reset(self, r):
        self.config, self.udp = r.get("config"), r["transport"] == "udp"
        self.call, self.now, self.late = None, 0, 0
        self.peers = {}  # udp: (name, port) to address
        if self.udp and not self.sockets:
            for port in PORTS:
                self.sockets[port] = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
                self.sockets[port].bind((HOST, 0))
            threading.Thread(target=self.read_sockets, daemon=True).start()

    def op_call(self, r):
        offers = r["participants"]
        answers = {offer["name"]: self.connect(offer) for offer in offers}
        self.call = Call(self.config, self.send, self.notify, self.now,
                         r["type"], r.get("indicator"), r.get("floor"), r.get("max_talkers"))
        answers[offers[0]["name"]].update(self.grant(self.call.set_up(offers)))
        return {"participants": answers}

    def op_join(self, r):
        offer = r["participant"]
        answer = self.connect(offer)
        answer.update(self.grant(self.call.join(offer, r.get("invited", False))))
        return {"participants": {offer["name"]: answer}}

    def op_leave(self, r):
        self.call.leave(r["participant"])

    def op_upgrade(self, r):
        self.call.upgrade(r["participant"], r["indicator"], r.get("implicit_request", False))

    def op_hangup(self, _):
        self.call = None

    def op_deliver(self, r):
        if self.call:
            self.call.receive(r["participant"], r["port"], bytes.fromhex(r.get("hex", "")))

    def op_advance(self, r):
        self.move_to(self.now + r.get("ms", 0))

    def op_lateness(self, _):
        return {"ms": round(self.late)}

    # What the stack puts out

    def send(self, name, port, data):
        if self.udp:
            self.sockets[port].sendto(data, self.peers[name, port])
        else:
            write({"event": "packet", "participant": name, "port": port, "hex": data.hex(), "at_ms": self.call.now})

    def notify(self, what):
        write({"event": "notify", "what": what, **({} if self.udp else {"at_ms": self.call.now})})

    @staticmethod
    def grant(ssrc):
        return {"granted": True, "audio_ssrc": ssrc} if ssrc else {}

    # UDP: all participants share two sockets, and differ by their source address.

    def connect(self, offer):
        if not self.udp:
            return {}
        for port in PORTS:
            host, number = offer[port + "_to"].rsplit(":", 1)
            if host != HOST:
                raise ValueError(f"{host} is not {HOST}")
            self.peers[offer["name"], port] = (host, int(number))
        return {port: "%s:%d" % self.sockets[port].getsockname() for port in PORTS}

    def read_sockets(self):
        while True:
            due = clock() + 10  # waking later than this shows a busy machine
            ready = select.select(list(self.sockets.values()), [], [], 0.01)[0]
            self.late = max(self.late, clock() - due)
            for port, sock in self.sockets.items():
                try:
                    if sock in ready:
                        self.inbox.put((clock(), self.on_datagram, (port, *sock.recvfrom(65535))))
                except ConnectionError:  # Windows reports a closed peer here
                    pass

    def on_datagram(self, port, data, source):
        for (name, its_port), address in self.peers.items():
            if self.call and (its_port, address) == (port, source):
                self.call.receive(name, port, data)

    # The main loop

    def read_lines(self):
        for line in sys.stdin.buffer:
            if line.strip():
                self.inbox.put((clock(), self.on_line, (line,)))
        self.inbox.put((clock(), sys.exit, ()))

    def on_line(self, line):
        r = json.loads(line)
        try:
            answer = {"ok": True, **(getattr(self, "op_" + r["op"])(r) or {})}
        except Exception as error:
            answer = {"ok": False, "error": repr(error)}
        write({"id": r["id"], **answer})

    def move_to(self, now):
        self.now = now
        if self.call:
            self.call.advance(now)

    def run(self):
        threading.Thread(target=self.read_lines, daemon=True).start()
        while True:
            due = self.call.next_due() if self.udp and self.call else None
            try:
                when, function, arguments = self.inbox.get(timeout=due and max(0, due - clock()) / 1000)
            except queue.Empty:
                when, function, arguments = due, None, ()
            if self.udp:
                self.move_to(clock())
            if function:
                function(*arguments)
            self.late = max(self.late, clock() - when)


if __name__ == "__main__":
    Adapter().run()
