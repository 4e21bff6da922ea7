# A scanner of the Wi-Fi access points that a building already has.
from baliza_scanner import Scanner


class Node(Scanner):
    def __init__(self, board: object) -> None:
        super().__init__()
        self.station = board.start_station()

    def scan(self) -> list:
        return [(found[1], found[3]) for found in self.station.scan()]
