# The radio, buttons, display and sensors of a micro:bit V2.
import time

import radio
from microbit import accelerometer, button_a, button_b, compass, display

POWERS_DBM = (-30, -20, -16, -12, -8, -4, 0, 4)


class Radio:
    def __init__(self, channel: int, power_dbm: int, network_number: int) -> None:
        power = POWERS_DBM.index(power_dbm)
        radio.config(channel=channel, power=power, group=network_number % 256, length=250, queue=12)
        radio.on()

    def tune(self, channel: int) -> None:
        radio.config(channel=channel)

    def send(self, data: bytes) -> None:
        radio.send_bytes(data)

    def receive(self) -> "tuple | None":
        # Gives a frame, its level in dBm and its age in milliseconds.
        received = radio.receive_full()
        if not received:
            return None
        data, rssi, heard_us = received
        return data, rssi, time.ticks_diff(time.ticks_us(), heard_us) // 1000


class Button:
    def was_pressed(self) -> bool:
        return button_a.was_pressed()


def show(text: str) -> None:
    display.scroll(text, wait=False, loop=True)


def read_motion(name: str) -> "tuple | None":
    # Calibrating takes over the board until it is done, and heading() would start it unasked.
    if button_b.was_pressed() and (button_a.is_pressed() or not compass.is_calibrated()):
        # Unlike clear(), this stops the scrolling.
        display.show(" ")
        compass.calibrate()
        show(name)
        return None
    if not compass.is_calibrated():
        return None
    return accelerometer.get_values() + (compass.heading(),)
