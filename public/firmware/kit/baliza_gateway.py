# The gateway is the anchor on USB. It keeps the network's time, and prints every report.
import random

import baliza_settings as settings
from baliza_lines import join
from baliza_listener import Listener
from baliza_network import BEACON, HOLD_MS, HOPS, PACKET, REPORT, SEARCH_MS

BEACON_INTERVAL_MS = 60
BEACON_JITTER_MS = 20
# With this many reports waiting to be printed, the anchors have to keep theirs.
MAX_WAITING = 12


class Node(Listener):
    time_sources = (PACKET, REPORT)

    def __init__(self, board: object) -> None:
        super().__init__(board)
        self.waiting = []
        self.last_numbers = {}
        self.unacknowledged = {}
        self.beacon_due_ms = 0

    def hear(self, kind: str, sender: str, body: str, rssi: int, heard_ms: int) -> None:
        if self.time_sources:
            return
        self.log_frame(kind, sender, body, rssi, heard_ms)
        if kind != REPORT or len(self.waiting) >= MAX_WAITING:
            return
        number, span_ms, age_ms, items = body.split(" ", 3)
        self.unacknowledged[sender] = number
        # A report comes again if its acknowledgement was lost.
        if self.last_numbers.get(sender) != number:
            self.last_numbers[sender] = number
            self.waiting.append((sender, number, span_ms, heard_ms - int(age_ms), items))

    def work(self) -> None:
        # After a restart it listens first, and keeps the time of a network that is still hopping.
        if self.time_sources:
            if HOPS and not self.is_in_step() and self.now_ms < SEARCH_MS:
                return
            self.time_sources = ()
            self.log.end_gap(self.now_ms)
        self.in_step_until_ms = self.now_ms + HOLD_MS
        if (self.unacknowledged or self.now_ms >= self.beacon_due_ms) and self.may_send():
            self.send_beacon()
        if self.log.is_due(self.now_ms) and len(self.waiting) <= MAX_WAITING:
            self.waiting.append((settings.NAME,) + self.log.next_report(self.now_ms))
        if self.waiting and not self.console.unprinted:
            anchor, number, span_ms, end_ms, items = self.waiting.pop(0)
            line = join(" ", "report", anchor, number, span_ms, self.now_ms - end_ms, items)
            self.console.write(line.strip())

    def send_beacon(self) -> None:
        # A beacon gives the time, and may acknowledge a report.
        self.send(BEACON, join(" ", *self.unacknowledged.popitem()) if self.unacknowledged else "-")
        self.beacon_due_ms = self.now_ms + BEACON_INTERVAL_MS + random.randrange(BEACON_JITTER_MS)
