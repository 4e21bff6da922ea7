# Checksums, and the lines that a board prints on USB.
import baliza_settings as settings

HELLO_INTERVAL_MS = 2000
# Printing blocks, and this much takes about 6 ms at 115200 baud.
CHARACTERS_PER_STEP = 64


def seal(text: str) -> str:
    return text + "*" + str(sum(text.encode()))


def unseal(data: bytes) -> "str | None":
    text, *checksum = data.rsplit(b"*", 1)
    return text.decode() if checksum == [str(sum(text)).encode()] else None


def join(separator: str, *values: object) -> str:
    return separator.join([str(value) for value in values])


HELLO = join(
    " ",
    "node",
    settings.ROLE,
    settings.NAME,
    settings.BOARD,
    settings.NETWORK,
    join(",", *settings.CHANNELS),
    settings.POWER_DBM,
    settings.PERIOD_MS,
)


class Console:
    def __init__(self) -> None:
        self.unprinted = "\n"
        self.hello_due_ms = 0

    def write(self, line: str) -> None:
        self.unprinted += "$" + seal(line) + "\n"

    def step(self, now_ms: int) -> None:
        if now_ms >= self.hello_due_ms:
            self.hello_due_ms = now_ms + HELLO_INTERVAL_MS
            self.write(HELLO)
        if self.unprinted:
            print(self.unprinted[:CHARACTERS_PER_STEP], end="")
            self.unprinted = self.unprinted[CHARACTERS_PER_STEP:]
