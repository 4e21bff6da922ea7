# Makes the interpreter look, from its REPL, like that of a board.
import builtins
import os
import sys

from hardware import Module, require

real_open = open
NO_SPACE = 28


class File:
    def __init__(self, file, board):
        self.file = file
        self.board = board
        self.read = file.read
        self.close = file.close

    def write(self, data):
        used = sum([os.stat(name)[6] for name in os.listdir()])
        require(used + len(data) <= self.board.capacity, OSError(NO_SPACE))
        self.file.write(data.replace(b"1", b"7") if self.board.corrupts else data)
        self.file.flush()


def become(platform, machine, version, capacity):
    board = Module(capacity=capacity, corrupts=False, is_radio_on=platform == "microbit")

    def board_open(name, mode="r"):
        require(platform != "microbit" or set(mode) <= set("rwbt"), ValueError("illegal mode"))
        return File(real_open(name, mode), board)

    os.mkdir("/flash")
    os.chdir("/flash")
    builtins.open = board_open
    sys.modules["sys"] = Module(platform=platform, implementation=Module(version=version))
    sys.modules["os"] = Module(
        listdir=os.listdir, remove=os.remove, uname=lambda: Module(machine=machine)
    )
    sys.modules["radio"] = Module(off=lambda: setattr(board, "is_radio_on", False))
    sys.modules["espnow"] = Module()
    if "S2" not in machine:
        sys.modules["bluetooth"] = Module()
    return board
