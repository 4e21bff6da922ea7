import type { Protocol } from '../decoding/protocol';
import { FOUR_BYTE } from './four-byte';
import { KIT } from './kit';
import { NRF_SNIFFER } from './nrf-sniffer';
import { SENSNIFF, SENSNIFF_1, SENSNIFF_LEGACY } from './sensniff';
import type { LinePattern } from './text/pattern';
import { textLinesProtocol } from './text/text-lines';
import { TI_SNIFFER } from './ti-sniffer';
import { XBEE } from './xbee';

/**
 * In order of priority for detection. The formats that are hardest to mistake come first, since one
 * format's payload may hold what looks like another.
 */
export function protocolsWith(pattern: LinePattern | null): Protocol[] {
  return [
    SENSNIFF,
    SENSNIFF_1,
    SENSNIFF_LEGACY,
    TI_SNIFFER,
    NRF_SNIFFER,
    XBEE,
    KIT,
    FOUR_BYTE,
    textLinesProtocol(pattern),
  ];
}

export const PROTOCOLS = protocolsWith(null);
