#include "settings.h"

/* The thesis's outdoor settings. */
const volatile __code struct settings settings = {
  .marker = {'B', 'A', 'L', 'I', 'Z', 'A', 'F', 'W'},
  .version = SETTINGS_VERSION,
  .channel = 25,
  /* 4.5 dBm */
  .txpower = 0xF5,
  .txctrl = 0x69,
  .period_ms = 100,
  .burst_packets = 0,
  .pan = 0x2007,
  .address = 0x0001,
};
