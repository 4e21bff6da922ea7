# A scanner of Bluetooth LE advertisements.
import bluetooth
from baliza_scanner import Scanner

SCAN_RESULT_EVENT = 5
PUBLIC_ADDRESS = 0
STATIC_ADDRESS_BITS = 0xC0
# The window is the whole interval, so that it listens all the time.
INTERVAL_US = 30000
# The serial line carries about 300 a second. Any more are dropped.
MAX_WAITING = 30


class Node(Scanner):
    def __init__(self, board: object) -> None:
        super().__init__()
        self.waiting = []
        self.radio = bluetooth.BLE()
        self.radio.active(True)
        self.radio.irq(self.on_event)
        self.radio.gap_scan(0, INTERVAL_US, INTERVAL_US)

    def on_event(self, event: int, data: tuple) -> None:
        if event != SCAN_RESULT_EVENT or len(self.waiting) >= MAX_WAITING:
            return
        address_type, address, _, rssi, _ = data
        # Phones change their private addresses every few minutes, so they are no anchors.
        if address_type == PUBLIC_ADDRESS or address[0] >= STATIC_ADDRESS_BITS:
            # The address is only lent to this call.
            self.waiting.append((bytes(address), rssi))

    def scan(self) -> list:
        return [self.waiting.pop(0) for _ in range(len(self.waiting))]
