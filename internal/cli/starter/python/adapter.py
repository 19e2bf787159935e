"""A lockstep adapter for floorcheck; see docs/adapter-protocol.md.

To test your own stack, copy this file and put your calls in the place of
Participant's. The stack must take its timers from the clock that it is given.
"""

import json
import sys

from clock import Clock
from participant import Participant

CAN = ["configure", "lockstep", "media", "start_stop", "notifications"]


def write(line):
    print(json.dumps(line), flush=True)


class Adapter:
    """Stands where the network, the user and call control stand."""

    def __init__(self):
        self.clock = None
        self.stack = None

    # What the stack calls.

    def send(self, port, datagram):
        self.event("packet", port=port, hex=datagram.hex())

    def notify(self, what):
        self.event("notify", what=what)

    def render(self, on):
        self.event("render", on=on)

    def event(self, name, **keys):
        write({"event": name, "at_ms": self.clock.now, **keys})

    # What floorcheck asks. A ValueError is a refusal.

    def handle(self, request):
        op = request["op"]
        if op == "hello":
            return {"protocol": 1, "name": "toy stack (Python)", "can": CAN}
        if op == "reset":
            if request["transport"] != "lockstep" or request["config"]["mode"] != "off-network":
                raise ValueError("this stack is off-network and runs in lockstep only")
            self.clock = Clock()
            self.stack = Participant(request["config"], self.clock, self)
        elif self.stack is None:
            raise ValueError(f"{op} came before reset")
        elif op == "call":
            self.stack.call(request["type"], request["role"], request.get("indicator"))
        elif op == "hangup":
            self.stack.hangup()
        elif op == "press":
            self.stack.press(request.get("priority"))
        elif op == "release":
            self.stack.release()
        elif op == "cancel":
            self.stack.cancel()
        elif op == "queue_position":
            self.stack.ask_position()
        elif op == "deliver":
            self.stack.receive(request["port"], bytes.fromhex(request["hex"]))
        elif op == "advance":
            self.clock.advance(request["ms"])
        else:
            raise ValueError(f"unknown op {op!r}")
        return {}


def main():
    adapter = Adapter()
    for line in sys.stdin.buffer:
        if not line.strip():
            continue
        request = json.loads(line)
        try:
            write({"id": request["id"], "ok": True, **adapter.handle(request)})
        except ValueError as refusal:
            write({"id": request["id"], "ok": False, "error": str(refusal)})


if __name__ == "__main__":
    main()
