/* The clock, LEDs and button of a CC2530EM on a SmartRF05EB. */
#ifndef BOARD_H
#define BOARD_H

#include <cc2530.h>

/* High is on. The fourth LED shares the button's pin, so it is never driven. */
#define LED_GREEN P1_0
#define LED_RED P1_1
#define LED_YELLOW P1_4
#define BUTTON P0_1
#define BUTTON_PIN 0x02

/* Returns once the chip runs from its 32 MHz crystal, and lights the green LED to say so. */
void board_start(void);

#endif
