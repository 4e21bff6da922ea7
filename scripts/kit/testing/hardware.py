# Stand-ins for the modules that only a real board has. They act on the board whose turn it is, and
# refuse what MicroPython's own drivers refuse.
import chance

TICKS_PERIOD = 1 << 30
ESP_NOW_HEADER_BYTES = 14
MICROBIT_HEADER_BYTES = 6
MICROBIT_POWERS_DBM = (-30, -20, -16, -12, -8, -4, 0, 4)
MICROBIT_LIMITS = {
    "channel": (0, 83),
    "power": (0, 7),
    "length": (1, 251),
    "queue": (1, 254),
    "group": (0, 255),
}
WIFI_SCAN_MS = 2200
COMPASS_CALIBRATION_MS = 3000


class Turn:
    board = None


class Paused(BaseException):
    # Breaks out of main.py's endless loop, whose step() the world then calls.
    pass


class Module:
    def __init__(self, **members):
        for name, member in members.items():
            setattr(self, name, member)


def require(condition, error):
    if not condition:
        raise error


class Time:
    def ticks_ms(self):
        if Turn.board.is_booting and "node" in Turn.board.globals:
            raise Paused
        return int(Turn.board.own_ms(Turn.board.time_ms)) % TICKS_PERIOD

    def ticks_us(self):
        return int(1000 * Turn.board.own_ms(Turn.board.time_ms)) % TICKS_PERIOD

    def ticks_diff(self, end, start):
        require(0 <= end < TICKS_PERIOD and 0 <= start < TICKS_PERIOD, ValueError("not ticks"))
        return (end - start + TICKS_PERIOD // 2) % TICKS_PERIOD - TICKS_PERIOD // 2


class MicrobitRadio:
    def __init__(self, board):
        self.board = board
        self.settings = {"channel": 7, "power": 6, "length": 32, "queue": 3, "group": 0}

    def config(self, **settings):
        for name, value in settings.items():
            require(name in MICROBIT_LIMITS, ValueError("unknown argument"))
            low, high = MICROBIT_LIMITS[name]
            require(low <= value <= high, ValueError("value out of range"))
        self.settings.update(settings)
        self.board.tune(self.settings["channel"])
        self.board.group = self.settings["group"]
        self.board.power_dbm = MICROBIT_POWERS_DBM[self.settings["power"]]
        self.board.header_bytes = MICROBIT_HEADER_BYTES
        frame_bytes = self.settings["length"] + MICROBIT_HEADER_BYTES
        self.board.buffer_bytes = self.settings["queue"] * frame_bytes

    def on(self):
        self.board.is_listening = True

    def send_bytes(self, data):
        require(self.board.is_listening, ValueError("radio is not enabled"))
        # The real one cuts a long frame short without a word.
        require(len(data) <= self.settings["length"], ValueError("frame too long"))
        self.board.transmit(data)

    def receive_full(self):
        require(self.board.is_listening, ValueError("radio is not enabled"))
        frame = self.board.take_frame()
        if not frame:
            return None
        return frame.data, frame.rssi, int(1000 * self.board.own_ms(frame.time_ms)) % TICKS_PERIOD


class Button:
    def __init__(self, name):
        self.name = name

    def was_pressed(self):
        return Turn.board.pressed_until_ms.pop(self.name, None) is not None

    def is_pressed(self):
        return Turn.board.time_ms < Turn.board.pressed_until_ms.get(self.name, 0)


class Display:
    def scroll(self, text, delay=150, *, wait=True, monospace=False, loop=False):
        require(not wait, AssertionError("scrolling would block"))
        Turn.board.log("display", text)

    def show(self, character):
        require(len(character) == 1, AssertionError("showing more would block"))
        Turn.board.log("display", character)


class Compass:
    def is_calibrated(self):
        return Turn.board.has_calibrated_compass

    def calibrate(self):
        Turn.board.time_ms += COMPASS_CALIBRATION_MS
        Turn.board.has_calibrated_compass = True

    def heading(self):
        require(self.is_calibrated(), AssertionError("calibration would block"))
        return 274


def microbit_modules(board):
    return {
        "time": Time(),
        "random": Module(randrange=chance.randrange),
        "radio": MicrobitRadio(board),
        "microbit": Module(
            accelerometer=Module(get_values=lambda: (-2048, -2000 - chance.randrange(48), -1000)),
            button_a=Button("a"),
            button_b=Button("b"),
            compass=Compass(),
            display=Display(),
        ),
    }


class Station:
    PM_NONE = 0

    def __init__(self, interface):
        require(interface == 0, ValueError("invalid WLAN interface identifier"))

    def active(self, is_active):
        Turn.board.is_wifi_started = is_active

    def require_started(self):
        require(Turn.board.is_wifi_started, OSError("Wifi Not Started"))

    def disconnect(self):
        self.require_started()

    def config(self, *, channel=None, txpower=None, pm=None):
        self.require_started()
        if channel is not None:
            require(1 <= channel <= 11, OSError("Wifi Invalid Argument"))
            Turn.board.tune(channel)
        if txpower is not None:
            require(2 <= txpower <= 21, OSError("Wifi Invalid Argument"))
            Turn.board.power_dbm = txpower

    def scan(self):
        self.require_started()
        Turn.board.time_ms += WIFI_SCAN_MS
        return [(b"office", address, 6, rssi, 3, False) for address, rssi in Turn.board.scan()]


class EspNow:
    def __init__(self):
        self.board = Turn.board
        self.board.header_bytes = ESP_NOW_HEADER_BYTES
        self.board.buffer_bytes = 528
        self.peers = []
        self.peers_table = {}
        self.buffer = bytearray()
        self.frames_taken = 0

    def config(self, *, rxbuf):
        # The real one takes it, but has made its buffer already.
        require(not self.board.is_listening, AssertionError("rxbuf comes too late"))
        self.board.buffer_bytes = rxbuf

    def active(self, is_active):
        require(self.board.is_wifi_started, OSError("ESP_ERR_ESPNOW_IF"))
        self.board.is_listening = is_active

    def add_peer(self, address):
        require(self.board.is_listening, OSError("ESP_ERR_ESPNOW_NOT_INIT"))
        require(len(address) == 6, ValueError("invalid buffer length"))
        self.peers.append(address)

    def send(self, address, data, sync=True):
        # These are OSErrors on a board, which the script would take for a lost frame.
        require(address in self.peers, AssertionError("ESP_ERR_ESPNOW_NOT_FOUND"))
        require(len(data) <= 250, AssertionError("ESP_ERR_ESPNOW_ARG"))
        self.board.transmit(data)

    def stats(self):
        return 0, 0, 0, self.frames_taken + len(self.board.queue), 0

    def irecv(self, timeout_ms=None):
        require(timeout_ms == 0, AssertionError("receiving would block"))
        frame = self.board.take_frame()
        # On a board, a frame that has not been counted yet may be half stored.
        require(frame, ValueError("ESPNow.recv(): buffer error"))
        self.frames_taken += 1
        address = frame.sender.name.encode()
        self.peers_table[address] = [frame.rssi, int(self.board.own_ms(frame.time_ms)) % (1 << 32)]
        self.buffer[:] = frame.data
        return [address, self.buffer]


class Pin:
    IN = 1
    PULL_UP = 2

    def __init__(self, number, mode, pull):
        self.is_button = number == Turn.board.button_pin

    def value(self):
        is_down = Turn.board.time_ms < Turn.board.pressed_until_ms.get("a", 0)
        return 0 if self.is_button and is_down else 1


class Bluetooth:
    def __init__(self):
        self.is_active = False
        self.handler = None

    def active(self, is_active):
        self.is_active = is_active

    def irq(self, handler):
        self.handler = handler

    def gap_scan(self, duration_ms, interval_us=1280000, window_us=11250):
        require(self.is_active, OSError(19))
        require(duration_ms == 0 and window_us == interval_us, AssertionError("it would miss most"))
        Turn.board.on_advertisement = self.deliver

    def deliver(self, address, rssi):
        # A public address has type 0 and a random one type 1. Here the odd ones are random.
        lent = bytearray(address)
        self.handler(5, (address[5] % 2, memoryview(lent), 0, rssi, memoryview(b"")))
        lent[:] = bytes(6)


def esp32_modules(board):
    return {
        "time": Time(),
        "random": Module(randrange=chance.randrange),
        "os": Module(uname=lambda: Module(machine=board.machine)),
        "machine": Module(Pin=Pin),
        "network": Module(WLAN=Station, STA_IF=0),
        "espnow": Module(ESPNow=EspNow),
        "bluetooth": Module(BLE=Bluetooth),
    }
