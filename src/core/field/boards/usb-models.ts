// What a USB vendor and product id says about a board. A serial bridge's id says nothing.

export interface UsbModel {
  name: string;
  /** Its protocol, where the id leaves no doubt. */
  protocolId?: string;
  /** The only protocols whose queries it is sent, where it more likely runs a sketch. */
  queriedProtocolIds?: string[];
  /** Rates to try before the usual ones. */
  baudRates?: number[];
  /** What to flash, where the id shows that the firmware is of no use here. */
  wrongFirmware?: string;
  /** What to flash if it stays silent, where other firmware has the same id. */
  ifSilent?: string;
  /** Whether it is likely to be a board that Baliza can program. */
  isProgrammable?: boolean;
}

const FLASH_SENSNIFF = 'Flash Contiki’s sensniff example.';
const FLASH_NRF_SNIFFER = 'Flash the nRF Sniffer for 802.15.4 with nRF Connect Programmer.';
const NRF_SNIFFER = { name: 'nRF Sniffer', protocolId: 'nrf-sniffer', baudRates: [115200] };

const MODELS: Record<string, UsbModel> = {
  '0451:16a8': {
    name: 'CC2531 stick',
    ifSilent: `It may be running Zigbee coordinator firmware, which has the same USB id. ${FLASH_SENSNIFF}`,
  },
  '0451:16ae': {
    name: 'CC2531 stick',
    wrongFirmware: `It runs TI’s own sniffer firmware, which does not speak over a serial port. ${FLASH_SENSNIFF}`,
  },
  '0451:16a0': {
    name: 'SmartRF05EB',
    wrongFirmware: 'This USB socket only programs the chip. Connect the board’s RS-232 port.',
  },
  '0451:16c8': { name: 'CC2538', ifSilent: `It may not be running a sniffer. ${FLASH_SENSNIFF}` },
  '0451:bef3': {
    name: 'TI LaunchPad',
    baudRates: [3_000_000, 921600],
    ifSilent:
      'A LaunchPad has two ports, so try the other. If that is silent too, flash SmartRF Packet Sniffer 2.',
  },
  // Other boards with Arm's DAPLink have this id too.
  '0d28:0204': { name: 'micro:bit', baudRates: [115200], isProgrammable: true },
  '1209:babb': {
    name: 'CatSniffer',
    protocolId: 'ti-sniffer',
    baudRates: [921600],
    ifSilent:
      'A CatSniffer has three ports, so choose Cat-Bridge. If that is silent too, flash TI’s sniffer firmware to its CC1352.',
  },
  '1915:154a': NRF_SNIFFER,
  '1915:154b': NRF_SNIFFER,
  '1915:520f': { name: 'nRF52840', ifSilent: `It may not be running a sniffer. ${FLASH_SENSNIFF}` },
  '1915:521f': {
    name: 'nRF52840 dongle',
    wrongFirmware: `It is in its bootloader. ${FLASH_NRF_SNIFFER}`,
  },
  '1915:522a': {
    name: 'nRF Sniffer for Bluetooth LE',
    wrongFirmware: `It runs the nRF Sniffer for Bluetooth LE, which Baliza cannot read. ${FLASH_NRF_SNIFFER}`,
  },
  // Any sketch on Arduino's Mbed core has this id, and so has the older CatSniffer firmware.
  '2e8a:00c0': { name: 'RP2040 board', queriedProtocolIds: ['ti-sniffer'], baudRates: [921600] },
};

/**
 * By vendor id. These boards run sketches, and those with native USB do not restart when the port
 * opens, so their banners are seldom seen.
 */
const SKETCH_BOARD_MAKERS: Record<string, string> = {
  '1b4f': 'SparkFun',
  '2341': 'Arduino',
  '239a': 'Adafruit',
  '2a03': 'Arduino',
  '303a': 'Espressif',
};

/** Takes the two ids in lower-case hex, as in `1915:154b`. */
export function usbModel(id: string): UsbModel | undefined {
  const maker = SKETCH_BOARD_MAKERS[id.slice(0, id.indexOf(':'))];
  if (!maker) return MODELS[id];
  return { name: `${maker} board`, queriedProtocolIds: [], isProgrammable: maker === 'Espressif' };
}
