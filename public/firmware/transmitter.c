/*
 * The tag: broadcasts one frame every period, for ever or in one burst per press of the button.
 *
 * Time is counted in ticks of 1 ms, because Timer 1 alone cannot span more than 262 ms. The timer
 * runs freely and nothing between two ticks takes as long as one, so the period does not drift.
 */
#include <stdbool.h>

#include "board.h"
#include "radio.h"
#include "settings.h"

/* The timer counts at 32 MHz / 128, from 0 up to and including its limit. */
#define COUNTS_PER_MS 250
#define TIMER_COMPARE 0x44
#define TIMER_MODULO_BY_128 0x0E
#define TIMER_TICKED 0x01

#define DEBOUNCE_MS 20
/* Time for whoever pressed the button to step away, since a body changes the levels. */
#define STEP_AWAY_MS 10000
#define BLINK_MS 500
/* Lets the button's pin settle after power-up, before its level is taken as "released". */
#define SETTLE_MS 100

/* To 6LoWPAN this first byte means "not mine", so a sniffer shows the payload as plain data. */
#define PLAIN_DATA 0x3F

static void timer_start(void) {
  /* The low byte takes effect only when the high byte follows it. */
  T1CC0L = (uint8_t)(COUNTS_PER_MS - 1);
  T1CC0H = 0;
  T1CCTL0 = TIMER_COMPARE;
  T1CTL = TIMER_MODULO_BY_128;
}

static void wait_ms(uint32_t ms) {
  for (; ms > 0; ms--) {
    while (!(T1STAT & TIMER_TICKED)) {
    }
    /* A flag clears on a written 0 and ignores a 1. */
    T1STAT = (uint8_t)~TIMER_TICKED;
  }
}

/*
 * Does not wait for the frame to leave: that takes 1.6 ms, and would lose a tick. The shortest
 * period is longer, so the radio is idle again by the next call.
 */
static void send_frame(void) {
  uint8_t at;

  RFST = STROBE_FLUSH_TX;
  RFD = FRAME_BYTES;
  for (at = 0; at < HEADER_BYTES; at++) RFD = header[at];
  RFD = PLAIN_DATA;
  for (at = 1; at < PAYLOAD_BYTES; at++) RFD = at;
  /* With no check for a clear channel, since a frame held back would be counted as lost. */
  RFST = STROBE_TRANSMIT;

  header[SEQUENCE_AT]++;
  LED_YELLOW = !LED_YELLOW;
}

static void wait_for_button(bool level) {
  uint8_t steady_ms = 0;

  while (steady_ms < DEBOUNCE_MS) {
    wait_ms(1);
    steady_ms = BUTTON == level ? steady_ms + 1 : 0;
  }
}

static void count_down(void) {
  uint16_t ms;

  /* The press began before it was believed. */
  for (ms = DEBOUNCE_MS; ms < STEP_AWAY_MS; ms++) {
    LED_RED = ms % (2 * BLINK_MS) < BLINK_MS;
    wait_ms(1);
  }
  LED_RED = 0;
}

static void send_burst(void) {
  uint32_t left = settings.burst_packets;

  /* Starting at 0 shows a listener how many of the first packets it missed. */
  header[SEQUENCE_AT] = 0;
  send_frame();
  while (--left > 0) {
    wait_ms(settings.period_ms);
    send_frame();
  }
  LED_YELLOW = 0;
}

/* The button is not read during a countdown or a burst, so a burst is never cut or doubled. */
static void send_bursts(void) {
  bool released;

  /* Tri-state: the pin's own pull-up, which is on after a reset, could hold it high for ever. */
  P0INP |= BUTTON_PIN;
  /* A press is high on most boards but low on revision 1.3, so the level at rest is learned. */
  wait_ms(SETTLE_MS);
  released = BUTTON;
  for (;;) {
    wait_for_button(!released);
    count_down();
    send_burst();
    wait_for_button(released);
  }
}

static void send_for_ever(void) {
  for (;;) {
    wait_ms(settings.period_ms);
    send_frame();
  }
}

void main(void) {
  board_start();
  radio_start();
  TXPOWER = settings.txpower;
  TXCTRL = settings.txctrl;
  /* By default the receiver comes on after each frame, and would drain the battery. */
  FRMCTRL1 = 0x00;
  timer_start();

  if (settings.burst_packets > 0) {
    send_bursts();
  } else {
    send_for_ever();
  }
}
