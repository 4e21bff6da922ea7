# A tag sends numbered packets, its button's presses and, if it has the sensors, its motion.
import random

import baliza_settings as settings
from baliza_lines import join
from baliza_network import BEACON, BUTTON, MOTION, PACKET, REPORT, NetworkNode

# Two tags that kept exact time could collide with every packet.
JITTER_MS = 10
PRESS_REPEATS = 6
PRESS_REPEAT_MS = 50
# A button bounces.
MIN_PRESS_INTERVAL_MS = 600
SAMPLE_INTERVAL_MS = 40
SAMPLES_PER_FRAME = 5
# One anchor passes on the motion, until it is this weak or has been silent this long. The gateway
# is preferred, since it need not send it again.
WEAK_RELAY_DBM = -80
RELAY_SILENCE_MS = 1000


class Node(NetworkNode):
    time_sources = (BEACON, REPORT)

    def __init__(self, board: object) -> None:
        super().__init__(board)
        self.button = board.Button()
        self.packet_count = 0
        self.packet_due_ms = 0
        self.pressed_ms = -MIN_PRESS_INTERVAL_MS
        self.press_repeats_left = 0
        self.press_due_ms = 0
        self.samples = []
        self.sample_due_ms = 0
        self.relay = "-"
        self.relay_dbm = 0
        self.relay_heard_ms = -RELAY_SILENCE_MS

    def hear(self, kind: str, sender: str, body: str, rssi: int, heard_ms: int) -> None:
        if kind not in (BEACON, REPORT):
            return
        is_strong_gateway = kind == BEACON and rssi >= WEAK_RELAY_DBM
        is_better = is_strong_gateway or self.relay_dbm < min(WEAK_RELAY_DBM, rssi)
        if sender == self.relay or is_better or heard_ms - self.relay_heard_ms >= RELAY_SILENCE_MS:
            self.relay = sender
            self.relay_dbm = rssi
            self.relay_heard_ms = heard_ms

    def work(self) -> None:
        self.read_sensors()
        if self.now_ms >= self.packet_due_ms and not self.is_near_hop(self.now_ms):
            self.send_packet()
        elif self.press_repeats_left and self.now_ms >= self.press_due_ms and self.may_send():
            self.send_press()
        elif len(self.samples) >= SAMPLES_PER_FRAME and self.may_send():
            self.send_motion()

    def read_sensors(self) -> None:
        if self.button.was_pressed() and self.now_ms - self.pressed_ms >= MIN_PRESS_INTERVAL_MS:
            self.pressed_ms = self.now_ms
            self.press_repeats_left = PRESS_REPEATS
        if self.now_ms >= self.sample_due_ms:
            self.sample_due_ms = self.now_ms + SAMPLE_INTERVAL_MS
            motion = self.board.read_motion(settings.NAME)
            if motion:
                self.samples.append((self.now_ms, motion))

    def send_packet(self) -> None:
        next_period = self.now_ms // settings.PERIOD_MS + 1
        self.packet_due_ms = next_period * settings.PERIOD_MS + random.randrange(JITTER_MS)
        while not self.is_free(self.packet_due_ms):
            self.packet_due_ms += 2
        self.send(PACKET, join(" ", self.packet_count % 65536, self.packet_due_ms - self.now_ms))
        self.packet_count += 1

    def send_press(self) -> None:
        # The time of the press identifies it.
        self.send(BUTTON, join(" ", self.pressed_ms % 65536, self.now_ms - self.pressed_ms))
        self.press_repeats_left -= 1
        self.press_due_ms = self.now_ms + PRESS_REPEAT_MS + random.randrange(JITTER_MS)

    def send_motion(self) -> None:
        samples = self.samples[-SAMPLES_PER_FRAME:]
        texts = [join(":", self.now_ms - time_ms, *motion) for time_ms, motion in samples]
        self.send(MOTION, join(" ", self.relay, "/".join(texts)))
        self.samples = []
