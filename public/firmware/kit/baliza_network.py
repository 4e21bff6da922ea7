# What tags, anchors and the gateway share: frames, and hopping in step.
import baliza_settings as settings
from baliza_clock import Clock
from baliza_lines import Console, join, seal, unseal

# The kinds of frame.
PACKET = "T"
BUTTON = "B"
MOTION = "M"
REPORT = "R"
BEACON = "G"

PREFIX = ("bz" + str(settings.NETWORK) + " ").encode()
CHANNELS = settings.CHANNELS
HOPS = len(CHANNELS) > 1
# No round period is a multiple of the cycle, so a tag's packets visit every channel.
SLOT_MS = 128
CYCLE_MS = SLOT_MS * len(CHANNELS)
# Nothing is sent this close to a hop, since no two boards hop at quite the same time.
GUARD_MS = 8
# After this long with no word of the time, a node is out of step.
HOLD_MS = 6000
# A node that is out of step waits on each channel until the network must have passed by.
SEARCH_MS = CYCLE_MS + SLOT_MS
# Each packet says when the next is due. The others keep quiet then, or it might be lost.
QUIET_BEFORE_MS = 4
QUIET_AFTER_MS = 9


class NetworkNode:
    # A role adds hear(), work(), and the kinds of frame that it takes the time from.
    time_sources = ()

    def __init__(self, board: object) -> None:
        self.board = board
        self.channel = self.previous_channel = CHANNELS[0]
        self.hopped_ms = 0
        self.radio = board.Radio(self.channel, settings.POWER_DBM, settings.NETWORK)
        self.clock = Clock()
        self.console = Console()
        self.offset_ms = 0
        self.in_step_until_ms = 0
        self.now_ms = 0
        self.packets_due_ms = {}
        board.show(settings.NAME)

    def is_in_step(self) -> bool:
        return self.now_ms < self.in_step_until_ms

    def phase_ms(self) -> int:
        return (self.now_ms + self.offset_ms) % CYCLE_MS

    def is_near_hop(self, time_ms: int) -> bool:
        return HOPS and (time_ms + self.offset_ms + GUARD_MS) % SLOT_MS < 2 * GUARD_MS

    def is_free(self, time_ms: int) -> bool:
        for due_ms in self.packets_due_ms.values():
            if due_ms - QUIET_BEFORE_MS <= time_ms <= due_ms + QUIET_AFTER_MS:
                return False
        return not self.is_near_hop(time_ms)

    def may_send(self) -> bool:
        return self.is_free(self.now_ms)

    def send(self, kind: str, body: object) -> None:
        self.now_ms = self.clock.read()
        phase = self.phase_ms() if self.is_in_step() else "-"
        frame = join(" ", kind, settings.NAME, self.channel, phase, body)
        self.radio.send(seal(PREFIX.decode() + frame).encode())

    def step(self) -> None:
        self.hop()
        received = self.radio.receive()
        self.now_ms = self.clock.read()
        if received:
            self.read_frame(*received)
        self.work()
        self.console.step(self.now_ms)

    def read_frame(self, data: bytes, rssi: int, age_ms: int) -> None:
        text = unseal(data) if data.startswith(PREFIX) else None
        if not text:
            return
        _, kind, sender, channel, phase, body = text.split(" ", 5)
        heard_ms = self.now_ms - age_ms
        # A strong frame can leak in from the next channel, at a false level.
        if int(channel) != self.channel_at(heard_ms):
            return
        if phase != "-" and kind in self.time_sources:
            self.offset_ms = int(phase) - heard_ms
            self.in_step_until_ms = heard_ms + HOLD_MS
        if kind == PACKET:
            body, wait_ms = body.split(" ")
            self.packets_due_ms[sender] = heard_ms + int(wait_ms)
        self.hear(kind, sender, body, rssi, heard_ms)

    def channel_at(self, time_ms: int) -> int:
        return self.channel if time_ms > self.hopped_ms else self.previous_channel

    def hop(self) -> None:
        self.now_ms = self.clock.read()
        slot = self.phase_ms() // SLOT_MS if self.is_in_step() else self.now_ms // SEARCH_MS
        channel = CHANNELS[slot % len(CHANNELS)]
        if channel != self.channel:
            self.previous_channel = self.channel
            self.hopped_ms = self.now_ms
            self.channel = channel
            self.radio.tune(channel)
