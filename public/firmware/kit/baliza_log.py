# What an anchor has heard, until it is put into a numbered report.
import random

from baliza_lines import join

REPORT_INTERVAL_MS = 250
# This leaves room in a frame of 250 bytes for the headers and the checksum.
MAX_ITEMS_LENGTH = 185
MAX_ITEMS = 150


class Log:
    def __init__(self) -> None:
        # Each is a time and a text. An empty text marks the end of a gap.
        self.items = []
        self.reported_until_ms = 0
        # At random, so that a restart shows as a skipped number.
        self.number = random.randrange(65536)

    def add(self, time_ms: int, text: str) -> None:
        self.items.append((time_ms, text))
        if len(self.items) > MAX_ITEMS:
            self.items[:2] = [(self.items[1][0], "")]

    def end_gap(self, time_ms: int) -> None:
        self.add(time_ms, "")

    def is_due(self, now_ms: int) -> bool:
        return now_ms - self.reported_until_ms >= REPORT_INTERVAL_MS

    def next_report(self, now_ms: int) -> tuple:
        # Gives its number, how long a time it covers, when that ends, and its items.
        self.number += 1
        while self.items and not self.items[0][1]:
            self.reported_until_ms = self.items.pop(0)[0]
            self.number += 1
        taken = self.take_items()
        end_ms = taken[-1][0] if self.items else now_ms
        span_ms = max(0, end_ms - self.reported_until_ms)
        self.reported_until_ms += span_ms
        texts = [join(",", text, end_ms - time_ms) for time_ms, text in taken]
        return self.number % 65536, span_ms, end_ms, " ".join(texts)

    def take_items(self) -> list:
        taken = []
        length = 0
        while self.items and self.items[0][1]:
            # Its age and two separators will be added.
            length += len(self.items[0][1]) + 8
            if taken and length > MAX_ITEMS_LENGTH:
                break
            taken.append(self.items.pop(0))
        return taken
