# What the two scanners share. Each adds scan(), which gives addresses and their levels.
from baliza_clock import Clock
from baliza_lines import Console, join


class Scanner:
    def __init__(self) -> None:
        self.clock = Clock()
        self.console = Console()

    def step(self) -> None:
        self.console.step(self.clock.read())
        if self.console.unprinted:
            return
        for address, rssi in self.scan():
            name = ":".join(["{:02x}".format(byte) for byte in address])
            self.console.write(join(" ", "scan", name, rssi))
