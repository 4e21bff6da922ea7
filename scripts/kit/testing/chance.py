# Random numbers, from the one function that every build of MicroPython has.
import math
from random import getrandbits, seed  # noqa: F401


def random():
    return getrandbits(24) / (1 << 24)


def randrange(stop):
    return int(stop * random())


def gaussian():
    return math.sqrt(-2 * math.log(1 - random())) * math.cos(2 * math.pi * random())
