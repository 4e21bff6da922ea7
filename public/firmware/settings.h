/* The block that Baliza patches in a built image. docs/firmware.md gives its layout. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <stdint.h>

/* Any change to the layout needs a new version, here and in src/core/field/firmware. */
#define SETTINGS_VERSION 1

/* SDCC pads nothing on the 8051, and stores the low byte first. */
struct settings {
  char marker[8];
  uint8_t version;
  uint8_t channel;
  /* Register values, so that the table of levels is kept in one place: the app. */
  uint8_t txpower;
  uint8_t txctrl;
  uint32_t period_ms;
  /* Packets for each press of the button; 0 to send without stopping. */
  uint32_t burst_packets;
  uint16_t pan;
  /* The transmitter's own address, and the only one that the receiver reports. */
  uint16_t address;
};

/* Volatile, and compiled apart from its users, so that no value can be folded into the code. */
extern const volatile __code struct settings settings;

#endif
