#include "board.h"

#define LED_PINS 0x13
/* The dividers are cleared too: left as they are, they would halve the baud rate and the timer. */
#define CRYSTAL_UNDIVIDED 0x80

void board_start(void) {
  /* The port resets to ones, which would light every LED as its pin became an output. */
  LED_GREEN = 0;
  LED_RED = 0;
  LED_YELLOW = 0;
  P1DIR |= LED_PINS;

  /* The chip wakes on an RC oscillator, on which the radio cannot run. */
  CLKCONCMD = CRYSTAL_UNDIVIDED;
  while (CLKCONSTA != CRYSTAL_UNDIVIDED) {
  }
  LED_GREEN = 1;
}
