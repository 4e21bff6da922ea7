/* What both ends must agree on: the radio's set-up and the frame. */
#ifndef RADIO_H
#define RADIO_H

#include <cc2530.h>
#include <stdint.h>

/* Commands for RFST. */
#define STROBE_RECEIVE 0xE3
#define STROBE_TRANSMIT 0xE9
#define STROBE_FLUSH_RX 0xED
#define STROBE_FLUSH_TX 0xEE

/* The thesis's IEEE 802.15.4 frame: 37 bytes, not counting the length byte before them. */
#define HEADER_BYTES 9
#define PAYLOAD_BYTES 26
#define CHECKSUM_BYTES 2
#define FRAME_BYTES (HEADER_BYTES + PAYLOAD_BYTES + CHECKSUM_BYTES)
#define SEQUENCE_AT 2

/* The header that the settings call for. Its sequence number is left to the transmitter. */
extern uint8_t header[HEADER_BYTES];

/* Tunes the radio, which stays off, and fills in the header. */
void radio_start(void);

#endif
