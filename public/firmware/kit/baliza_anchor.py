# An anchor sends each report until the gateway acknowledges it. With no gateway, it shows means.
import random

import baliza_settings as settings
from baliza_lines import join
from baliza_listener import Listener
from baliza_network import BEACON, BUTTON, HOPS, PACKET, REPORT

# The wait before a report is sent again is random, and longer after the first.
MIN_BACKOFF_MS = 25
MAX_BACKOFF_MS = 50
MEAN_COUNTS = (10, 50, 1000)


class Means:
    # The mean level of one tag's first packets.

    def __init__(self, tag: "str | None") -> None:
        self.tag = tag
        self.count = 0
        self.total_dbm = 0
        self.text = ""

    def add(self, tag: str, rssi: int) -> None:
        self.tag = self.tag or tag
        if tag != self.tag or self.count == MEAN_COUNTS[-1]:
            return
        self.count += 1
        self.total_dbm += rssi
        if self.count in MEAN_COUNTS:
            self.text += " {}:{:.1f}".format(self.count, self.total_dbm / self.count)


class Node(Listener):
    time_sources = (BEACON,)

    def __init__(self, board: object) -> None:
        super().__init__(board)
        self.button = board.Button()
        self.report = None
        self.send_due_ms = 0
        self.backoff_ms = MIN_BACKOFF_MS
        self.was_searching = False
        self.means = Means(None)
        self.shown_means = ""

    def is_searching(self) -> bool:
        return HOPS and not self.is_in_step()

    def hear(self, kind: str, sender: str, body: str, rssi: int, heard_ms: int) -> None:
        if kind == PACKET:
            self.means.add(sender, rssi)
        elif kind == BUTTON:
            self.means = Means(sender)
        elif kind == BEACON and self.report and body == join(" ", settings.NAME, self.report[0]):
            self.report = None
        # A node that searches misses most packets, which must not pass for loss.
        if self.is_searching():
            return
        if self.was_searching:
            self.was_searching = False
            self.log.end_gap(heard_ms)
        self.log_frame(kind, sender, body, rssi, heard_ms)

    def work(self) -> None:
        self.was_searching = self.is_searching()
        self.show_means()
        if not self.is_in_step():
            return
        if not self.report and self.log.is_due(self.now_ms):
            self.report = self.log.next_report(self.now_ms)
            self.backoff_ms = MIN_BACKOFF_MS
            self.send_due_ms = self.now_ms + random.randrange(MIN_BACKOFF_MS)
        if not self.report or self.now_ms < self.send_due_ms:
            return
        if self.may_send():
            self.send_report()
        else:
            # Otherwise all that waited would send at once.
            self.send_due_ms = self.now_ms + random.randrange(MIN_BACKOFF_MS)

    def send_report(self) -> None:
        number, span_ms, end_ms, items = self.report
        self.send(REPORT, join(" ", number, span_ms, self.now_ms - end_ms, items))
        self.send_due_ms = self.now_ms + self.backoff_ms + random.randrange(self.backoff_ms)
        self.backoff_ms = min(2 * self.backoff_ms, MAX_BACKOFF_MS)

    def show_means(self) -> None:
        if self.button.was_pressed():
            self.means = Means(None)
        text = "" if self.is_in_step() else self.means.text
        if text != self.shown_means:
            self.shown_means = text
            self.board.show(settings.NAME + text)
