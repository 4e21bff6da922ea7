# The radio and the button of an ESP32. Frames are ESP-NOW broadcasts.
import os
import time

import espnow
import machine
import network

BROADCAST = b"\xff" * 6
RECEIVE_BUFFER_BYTES = 8192
# Its place in ESP-NOW's statistics.
FRAMES_RECEIVED = 3
# A message's time has 32 bits, and ticks_ms has 30.
TICKS_MASK = 0x3FFFFFFF
# The pin of the BOOT button, where it is not pin 0.
BUTTON_PINS = {"ESP32C2": 9, "ESP32C3": 9, "ESP32C5": 28, "ESP32C6": 9}


def start_station() -> object:
    station = network.WLAN(network.STA_IF)
    station.active(True)
    # A connection that boot.py made would hold the channel.
    station.disconnect()
    return station


class Radio:
    def __init__(self, channel: int, power_dbm: int, network_number: int) -> None:
        self.station = start_station()
        self.station.config(pm=self.station.PM_NONE)
        self.station.config(txpower=power_dbm)
        self.tune(channel)
        self.link = espnow.ESPNow()
        self.link.config(rxbuf=RECEIVE_BUFFER_BYTES)
        self.link.active(True)
        self.link.add_peer(BROADCAST)
        self.frames_taken = 0

    def tune(self, channel: int) -> None:
        self.station.config(channel=channel)

    def send(self, data: bytes) -> None:
        try:
            self.link.send(BROADCAST, data, False)
        except OSError:
            # The driver would not take it, so the frame is lost like any other.
            pass

    def receive(self) -> "tuple | None":
        # Gives a frame, its level in dBm and its age in milliseconds.
        # The other core counts a frame once it has stored it. Reading it sooner is an error.
        if self.link.stats()[FRAMES_RECEIVED] == self.frames_taken:
            return None
        self.frames_taken += 1
        address, data = self.link.irecv(0)
        if not address:
            return None
        rssi, heard_ticks = self.link.peers_table[address]
        return bytes(data), rssi, time.ticks_diff(time.ticks_ms(), heard_ticks & TICKS_MASK)


class Button:
    def __init__(self) -> None:
        chip = os.uname().machine.split(" with ")[-1].replace("-", "")[:7]
        self.pin = machine.Pin(BUTTON_PINS.get(chip, 0), machine.Pin.IN, machine.Pin.PULL_UP)
        self.was_down = True

    def was_pressed(self) -> bool:
        is_down = not self.pin.value()
        is_new = is_down and not self.was_down
        self.was_down = is_down
        return is_new


def show(text: str) -> None:
    # It has no display.
    pass


def read_motion(name: str) -> None:
    # It has no motion sensor.
    return None
