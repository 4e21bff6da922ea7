#include "radio.h"
#include "settings.h"

#define FIRST_CHANNEL 11
#define CHANNEL_SPACING_MHZ 5
/* FREQCTRL counts megahertz from 2394, and the first channel is at 2405. */
#define FIRST_CHANNEL_FREQCTRL 11
/* The radio appends the checksum, and on reception swaps it for the RSSI and a verdict. */
#define AUTO_CRC 0x40

uint8_t header[HEADER_BYTES] = {
  0x41, 0x88, /* a data frame with short addresses and one PAN, and no acknowledgement */
  0,          /* sequence number */
  0,    0,    /* PAN */
  0xFF, 0xFF, /* to everyone, since every anchor must hear it */
  0,    0,    /* sender */
};

void radio_start(void) {
  /* TI recommends these three in place of their reset values. */
  AGCCTRL1 = 0x15;
  TXFILTCFG = 0x09;
  FSCAL1 = 0x00;

  FRMCTRL0 = AUTO_CRC;
  FREQCTRL = FIRST_CHANNEL_FREQCTRL + CHANNEL_SPACING_MHZ * (settings.channel - FIRST_CHANNEL);

  header[3] = settings.pan & 0xFF;
  header[4] = settings.pan >> 8;
  header[7] = settings.address & 0xFF;
  header[8] = settings.address >> 8;
}
