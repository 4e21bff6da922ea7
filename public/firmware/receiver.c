/*
 * An anchor: for each good frame from the transmitter, writes four bytes to UART 0:
 * 'z', sequence number, raw RSSI, '\n'. The level in dBm is the RSSI, signed, less 73.
 *
 * It writes nothing else, not even a greeting, because the format has no checksum.
 */
#include <stdbool.h>

#include "board.h"
#include "radio.h"

/* FSMSTAT1. A whole frame with no data is how the radio signals an overflow. */
#define HAS_DATA 0x80
#define HAS_FRAME 0x40

#define LENGTH_MASK 0x7F
/* An acknowledgement, the shortest frame there is. */
#define SHORTEST_FRAME_BYTES 5
#define CRC_GOOD 0x80

#define FILTER_OFF 0x0C
/* At the highest threshold, HAS_FRAME never rises for part of a frame. */
#define WHOLE_FRAMES_ONLY 0x7F

#define UART_PINS 0x0C
#define UART_ON_PORT_1 0x01
#define UART_MODE 0x80
#define UART_8N1 0x02
/* (256 + 216) * 2^13 * 32 MHz / 2^28 is 460938 baud, 0.03 % above 460800. */
#define BAUD_MANTISSA 216
#define BAUD_EXPONENT 13

static void uart_start(void) {
  PERCFG &= ~UART_ON_PORT_1;
  U0CSR = UART_MODE;
  U0UCR = UART_8N1;
  U0BAUD = BAUD_MANTISSA;
  U0GCR = BAUD_EXPONENT;
  /* Last, so that the line idles high throughout and the computer sees no false byte. */
  P0SEL |= UART_PINS;
}

static void uart_write(uint8_t byte) {
  UTX0IF = 0;
  U0DBUF = byte;
  while (!UTX0IF) {
  }
}

/* Twice, as Contiki's driver for this chip does. */
static void flush(void) {
  RFST = STROBE_FLUSH_RX;
  RFST = STROBE_FLUSH_RX;
}

/* Unlike a flush, this spares a wanted frame that waits behind. */
static void skip(uint8_t count) {
  for (; count > 0; count--) RFD;
}

static void read_frame(void) {
  uint8_t length = RFD & LENGTH_MASK;
  uint8_t at, sequence = 0, rssi;
  bool ours = true, intact;

  if (length < SHORTEST_FRAME_BYTES) {
    flush();
    return;
  }
  if (length != FRAME_BYTES) {
    skip(length);
    return;
  }

  /* The whole header must match: under another frame type, the sender lies elsewhere. */
  for (at = 0; at < HEADER_BYTES; at++) {
    uint8_t byte = RFD;
    if (at == SEQUENCE_AT) {
      sequence = byte;
    } else if (byte != header[at]) {
      ours = false;
    }
  }
  skip(PAYLOAD_BYTES);
  rssi = RFD;
  intact = RFD & CRC_GOOD;
  if (!ours) return;

  LED_RED = !intact;
  if (!intact) return;
  uart_write('z');
  uart_write(sequence);
  uart_write(rssi);
  uart_write('\n');
  LED_YELLOW = !LED_YELLOW;
}

void main(void) {
  board_start();
  uart_start();
  radio_start();
  /* The radio's filter looks at the destination, which any other broadcast shares. */
  FRMFILT0 = FILTER_OFF;
  SRCMATCH = 0x00;
  FIFOPCTRL = WHOLE_FRAMES_ONLY;
  flush();
  RFST = STROBE_RECEIVE;

  for (;;) {
    /* One read for both bits, since a frame may end between two. */
    uint8_t status = FSMSTAT1;
    if (!(status & HAS_FRAME)) continue;
    if (status & HAS_DATA) {
      read_frame();
    } else {
      /* After an overflow the radio hears nothing until it is flushed. */
      flush();
      LED_RED = 1;
    }
  }
}
