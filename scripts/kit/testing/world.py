# Boards that run the shipped scripts, each with its own modules and clock, in one interpreter.
# What happens is printed as lines of JSON: [time in ms, board, kind of event, content].
import builtins
import json
import sys

import chance
from air import Air
from hardware import TICKS_PERIOD, Paused, Turn, esp32_modules, microbit_modules

# How long a board takes. These are estimates from the interpreter's source, not measurements.
STEP_MS = 1.5
READING_A_FRAME_MS = {"microbit": 4, "esp32": 1}
MAKING_A_FRAME_MS = {"microbit": 2, "esp32": 0.5}
PRINTED_CHARACTER_MS = 10 / 115.2
GARBAGE_COLLECTION_MS = 15
GARBAGE_COLLECTION_CHANCE = 0.002
MAX_DRIFT = 100e-6
PRESS_MS = 150
ADVERTISING_INTERVAL_MS = 100

real_print = print


def board_print(text, end="\n"):
    printed = (text + end).replace("\n", "\r\n")
    Turn.board.time_ms += PRINTED_CHARACTER_MS * len(printed)
    Turn.board.log("serial", printed)


builtins.print = board_print


class Board:
    def __init__(self, world, name, kind, folder, place):
        self.world = world
        self.name = name
        self.kind = kind
        self.folder = folder
        self.place = place
        self.machine = "ESP32C3 module with ESP32-C3"
        self.button_pin = 9
        self.has_calibrated_compass = False
        self.pressed_until_ms = {}
        self.clock_rate = 1 + MAX_DRIFT * (2 * chance.random() - 1)
        self.switch_off()

    def switch_off(self):
        self.node = None
        self.is_listening = False
        self.is_wifi_started = False
        self.on_advertisement = None
        self.queue = []
        self.group = 0

    def switch_on(self):
        self.switch_off()
        self.time_ms = self.world.now_ms
        # Its ticks wrap within the first ten seconds.
        self.clock_offset_ms = TICKS_PERIOD - self.time_ms - 10000 * chance.random()
        self.globals = {}
        modules = microbit_modules(self) if self.kind == "microbit" else esp32_modules(self)
        own_modules = dict(sys.modules)
        sys.modules.update(modules)
        sys.path.insert(0, self.folder)
        self.is_booting = True
        self.run(self.run_main)
        self.is_booting = False
        sys.path.pop(0)
        sys.modules.clear()
        sys.modules.update(own_modules)

    def run_main(self):
        with open(self.folder + "/main.py") as main:
            source = main.read()
        try:
            exec(source, self.globals)  # noqa: S102
        except Paused:
            self.node = self.globals["node"]

    def run(self, function):
        Turn.board = self
        try:
            function()
        except Exception as error:  # noqa: BLE001
            self.node = None
            message = type(error).__name__ + ": " + str(error)
            self.log("crash", message)
            board_print('Traceback (most recent call last):\n  File "main.py"\n' + message)

    def step(self):
        self.run(self.node.step)
        self.time_ms += STEP_MS * (0.5 + chance.random())
        if chance.random() < GARBAGE_COLLECTION_CHANCE:
            self.time_ms += GARBAGE_COLLECTION_MS

    def press(self, button):
        self.pressed_until_ms[button] = self.world.now_ms + PRESS_MS

    def log(self, kind, content):
        real_print(json.dumps([round(self.time_ms), self.name, kind, content]))

    def own_ms(self, time_ms):
        return self.clock_offset_ms + self.clock_rate * time_ms

    def tune(self, channel):
        self.channel = channel
        self.tuned_ms = self.time_ms

    def transmit(self, data):
        if b" T " in data:
            self.log("sent", data.decode())
        self.time_ms += MAKING_A_FRAME_MS[self.kind]
        self.time_ms = self.world.air.transmit(self, data)

    def queue_frame(self, frame, is_leak):
        queued_bytes = sum([len(other.data) + self.header_bytes for other in self.queue + [frame]])
        if queued_bytes > self.buffer_bytes:
            return
        self.queue.append(frame)
        if b" T " in frame.data and not is_leak:
            event = [frame.data.decode(), frame.rssi]
            real_print(json.dumps([round(frame.time_ms), self.name, "heard", event]))

    def take_frame(self):
        if not self.queue:
            return None
        self.time_ms += READING_A_FRAME_MS[self.kind]
        return self.queue.pop(0)

    def scan(self):
        air = self.world.air
        levels = [
            (address, round(air.level_dbm(place, self.place, 0, 0)))
            for address, place in self.world.beacons
        ]
        return [(address, rssi) for address, rssi in levels if rssi > -90]


class World:
    def __init__(self, seed, loss):
        chance.seed(seed)
        self.air = Air(loss)
        self.boards = {}
        # The building's own access points or Bluetooth beacons, as addresses and places.
        self.beacons = []
        self.now_ms = 0

    def add(self, name, kind, folder, place):
        self.boards[name] = Board(self, name, kind, folder, place)

    def advance(self, duration_ms):
        boards = list(self.boards.values())
        for _ in range(duration_ms):
            self.now_ms += 1
            for board in boards:
                if board.node and board.time_ms < self.now_ms:
                    board.step()
                if board.on_advertisement and self.now_ms % ADVERTISING_INTERVAL_MS == 0:
                    for address, rssi in board.scan():
                        board.on_advertisement(address, rssi)
            if self.air.transmissions:
                self.air.deliver(boards, self.now_ms)
