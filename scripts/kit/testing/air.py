# The simulated air: path loss, fading by channel, random loss and collisions.
import math

import chance

REFERENCE_DBM = -45
EXPONENT = 2.6
FADING_DB = 3
NOISE_DB = 1
SENSITIVITY_DBM = -95
# A frame survives a collision only if it is this much stronger than the other.
CAPTURE_DB = 12
# Wi-Fi channels overlap, so an ESP32 hears the next ones, this much weaker.
LEAK_DB = 25
MS_PER_BYTE = 0.008
OVERHEAD_MS = {"microbit": 0.21, "esp32": 0.54}


class Frame:
    def __init__(self, sender, data, rssi, time_ms):
        self.sender = sender
        self.data = data
        self.rssi = rssi
        self.time_ms = time_ms


class Transmission:
    def __init__(self, sender, data, start_ms):
        self.sender = sender
        self.channel = sender.channel
        self.data = data
        self.start_ms = start_ms
        self.end_ms = start_ms + OVERHEAD_MS[sender.kind] + MS_PER_BYTE * len(data)
        self.is_delivered = False

    def overlaps(self, other):
        return other is not self and other.start_ms < self.end_ms and self.start_ms < other.end_ms


class Air:
    def __init__(self, loss):
        self.loss = loss
        self.transmissions = []
        self.fades_db = {}

    def level_dbm(self, from_place, to_place, power_dbm, channel):
        # A fade belongs to two places and a channel, in both directions.
        key = (min(from_place, to_place), max(from_place, to_place), channel)
        if key not in self.fades_db:
            self.fades_db[key] = FADING_DB * chance.gaussian()
        squared_m2 = (from_place[0] - to_place[0]) ** 2 + (from_place[1] - to_place[1]) ** 2
        loss_db = 5 * EXPONENT * math.log10(max(squared_m2, 0.1))
        return REFERENCE_DBM + power_dbm - loss_db + self.fades_db[key]

    def received_dbm(self, transmission, receiver):
        sender = transmission.sender
        return self.level_dbm(sender.place, receiver.place, sender.power_dbm, transmission.channel)

    def is_busy_during(self, transmission):
        for other in self.transmissions:
            # Two that start together cannot hear each other.
            is_noticed = abs(other.start_ms - transmission.start_ms) > 0.02
            if (
                other.channel == transmission.channel
                and transmission.overlaps(other)
                and is_noticed
            ):
                return True
        return False

    def transmit(self, sender, data):
        transmission = Transmission(sender, data, sender.time_ms)
        # An ESP32 listens first, and waits until the channel is free.
        while sender.kind == "esp32" and self.is_busy_during(transmission):
            transmission = Transmission(sender, data, transmission.start_ms + chance.random())
        self.transmissions.append(transmission)
        return transmission.end_ms

    def deliver(self, boards, now_ms):
        for transmission in self.transmissions:
            if not transmission.is_delivered and transmission.end_ms <= now_ms:
                transmission.is_delivered = True
                others = [other for other in self.transmissions if transmission.overlaps(other)]
                for receiver in boards:
                    self.deliver_to(receiver, transmission, others)
        self.transmissions = [t for t in self.transmissions if t.end_ms > now_ms - 4]

    def deliver_to(self, receiver, transmission, others):
        sender = transmission.sender
        is_tuned = receiver.is_listening and receiver.tuned_ms <= transmission.start_ms
        if receiver is sender or not is_tuned or receiver.kind != sender.kind:
            return
        channels_apart = abs(receiver.channel - transmission.channel)
        if channels_apart > (2 if sender.kind == "esp32" else 0) or receiver.group != sender.group:
            return
        level_dbm = self.received_dbm(transmission, receiver) - (LEAK_DB if channels_apart else 0)
        for other in others:
            if other.sender is receiver:
                return
            is_rival = other.channel == receiver.channel
            if is_rival and self.received_dbm(other, receiver) > level_dbm - CAPTURE_DB:
                return
        rssi = round(level_dbm + NOISE_DB * chance.gaussian())
        if rssi >= SENSITIVITY_DBM and chance.random() >= self.loss:
            frame = Frame(sender, transmission.data, rssi, transmission.end_ms)
            receiver.queue_frame(frame, is_leak=channels_apart > 0)
