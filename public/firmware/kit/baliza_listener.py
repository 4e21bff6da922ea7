# What anchors and the gateway share: they log what they hear.
import baliza_settings as settings
from baliza_lines import join
from baliza_log import Log
from baliza_network import BUTTON, HOPS, MOTION, PACKET, NetworkNode

# How often the level of each other anchor is logged.
NEIGHBOUR_INTERVAL_MS = 1000


class Listener(NetworkNode):
    def __init__(self, board: object) -> None:
        super().__init__(board)
        self.log = Log()
        self.last_presses = {}
        self.neighbours_due_ms = {}

    def log_frame(self, kind: str, sender: str, body: str, rssi: int, heard_ms: int) -> None:
        channel = self.channel_at(heard_ms) if HOPS else ""
        if kind == PACKET:
            self.log.add(heard_ms, join(",", sender, body, rssi, channel))
        elif kind == BUTTON:
            press, age_ms = body.split(" ")
            if self.last_presses.get(sender) != press:
                self.last_presses[sender] = press
                self.log.add(heard_ms, join(",", sender, "button", press, age_ms))
        elif kind == MOTION:
            relay, samples = body.split(" ")
            if relay == settings.NAME:
                self.log.add(heard_ms, join(",", sender, "motion", samples))
        elif heard_ms >= self.neighbours_due_ms.get(sender, 0):
            self.neighbours_due_ms[sender] = heard_ms + NEIGHBOUR_INTERVAL_MS
            self.log.add(heard_ms, join(",", sender, "anchor", rssi, channel))
