"""Named timers on a clock that moves only when it is told to."""


class Clock:
    def __init__(self):
        self.now = 0
        self._timers = {}  # name -> (due, action), oldest first

    def start(self, name, ms, action):
        self.stop(name)
        self._timers[name] = (self.now + ms, action)

    def stop(self, *names):
        for name in names:
            self._timers.pop(name, None)

    def stop_all(self):
        self._timers.clear()

    def running(self, name):
        return name in self._timers

    def advance(self, ms):
        end = self.now + ms
        while self._timers:
            # Of two that are due together, the younger goes first: the order is free.
            name = min(reversed(self._timers), key=lambda n: self._timers[n][0])
            due, action = self._timers[name]
            if due > end:
                break
            del self._timers[name]
            self.now = due
            action()
        self.now = end
