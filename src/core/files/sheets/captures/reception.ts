// What the reader of a link type makes of one captured packet.

export interface Reception {
  /** Null for a packet that names none, such as an acknowledgement. */
  sender: string | null;
  /** In dBm, except where it replaces the checksum of IEEE 802.15.4. */
  level: number;
  /** Only where the sender counts all its packets in one series, so that a gap is a loss. */
  sequence?: number | null;
  channel?: number;
  frequencyMHz?: number;
  /** A radio may send each type of packet at another power, so the user can pick one. */
  packetType?: string;
}

export const CUT_SHORT = 'it is cut short';
export const NO_LEVEL = 'it holds no level';
export const BAD_CHECKSUM = 'its checksum is bad';

export type PacketResult = Reception | typeof CUT_SHORT | typeof NO_LEVEL | typeof BAD_CHECKSUM;

export const ADDRESS_BYTES = 6;

/** In lower case, as Wireshark shows it. */
export function formatAddress(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(':');
}
