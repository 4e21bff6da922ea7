import time


class Clock:
    # Milliseconds since the start. Unlike ticks_ms, it never wraps.

    def __init__(self) -> None:
        self.ticks = time.ticks_ms()
        self.now_ms = 0

    def read(self) -> int:
        ticks = time.ticks_ms()
        self.now_ms += time.ticks_diff(ticks, self.ticks)
        self.ticks = ticks
        return self.now_ms
