// Corrects a line's readings with what only the surrounding lines show: a sender whose address was
// printed on an earlier line, a line that is unlike the rest, and a counter that only counts lines.
import { clamp } from '../../../maths/statistics';
import type { DecodedReading } from '../../decoding/protocol';
import { MAC_ADDRESS } from './values';

/** The limit of the vote on whether lines name a radio, and so about how many lines overturn it. */
const MAX_VOTES = 4;
/**
 * An address on a line of its own applies to the next level, if at most this many lines intervene.
 */
const MAX_LINES_AFTER_ADDRESS = 6;
/**
 * A counter is the board's once it has gone up by one at this many changes of radio in a row. Two
 * transmitters in step may be one apart, but only in one direction.
 */
const STEPS_TO_CONFIRM_LINE_COUNTER = 8;

/** A line that only names a packet's sender, such as `Received from: 0xbb` or `Sender ID = 7`. */
const SENDER_LINE =
  /^(?:(?:received|got|packet|message) )*(?:from|sender|source|src)(?: ?(?:id|node|address))?\s*[:= ]\s*(0x[\da-f]+|[a-z]*\d\w*|[\da-f]{2,16}|[\da-f]{2}(?::[\da-f]{2})+)$/i;
/** In arduino-LoRa's duplex examples, the payload follows on a line of its own. */
const PAYLOAD_LENGTH_LINE = /^Message length: \d+$/;

interface PendingAddress {
  text: string;
  /** Whether its line called it the sender. Any other address may be the recipient's. */
  isLabelled: boolean;
  linesSince: number;
}

export class LineContext {
  /**
   * A saturating counter: above zero where most lines name a radio, and below where most do not.
   */
  #namedVotes = 0;
  #pendingAddress: PendingAddress | null = null;
  #isPayloadNext = false;
  #previousReading: DecodedReading | null = null;
  #stepsAcrossRadios = 0;

  /** Whether a line is a packet's payload, in which a level is not the packet's own. */
  isPayload(line: string): boolean {
    return this.#isPayloadNext && line.startsWith('Message:');
  }

  noteLineWithoutReading(line: string): void {
    this.#isPayloadNext = PAYLOAD_LENGTH_LINE.test(line);
    const sender = SENDER_LINE.exec(line)?.[1];
    const macAddress = MAC_ADDRESS.exec(line)?.[0].toUpperCase();
    if (sender) {
      this.#pendingAddress = { text: macAddress ?? sender, isLabelled: true, linesSince: 0 };
    } else if (macAddress && !this.#pendingAddress?.isLabelled) {
      this.#pendingAddress = { text: macAddress, isLabelled: false, linesSince: 0 };
    } else if (this.#pendingAddress) {
      this.#pendingAddress.linesSince += 1;
      if (this.#pendingAddress.linesSince > MAX_LINES_AFTER_ADDRESS) this.#pendingAddress = null;
    }
  }

  /**
   * Null for a line that names a radio where most do not, or the reverse. Such a line has lost its
   * start, or is a status line that holds some other level.
   */
  correct(lineReadings: DecodedReading[]): DecodedReading[] | null {
    const readings = this.#withPendingAddress(lineReadings);
    const isNamed = readings.some(({ sender, receiver }) => sender !== '' || receiver !== '');
    this.#namedVotes = clamp(this.#namedVotes + (isNamed ? 1 : -1), -MAX_VOTES, MAX_VOTES);
    const areMostNamed = this.#namedVotes >= 0;
    if (isNamed !== areMostNamed) return null;
    return readings.map((reading) => this.#withoutLineCounter(reading));
  }

  #withPendingAddress(readings: DecodedReading[]): DecodedReading[] {
    const address = this.#pendingAddress?.text;
    this.#pendingAddress = null;
    if (!address) return readings;
    return readings.map((reading) => ({ ...reading, sender: reading.sender || address }));
  }

  /**
   * A counter that runs on from one radio to the next counts the board's lines, and shows no loss.
   */
  #withoutLineCounter(reading: DecodedReading): DecodedReading {
    if (this.#stepsAcrossRadios < STEPS_TO_CONFIRM_LINE_COUNTER) this.#countStep(reading);
    const isLineCounter = this.#stepsAcrossRadios >= STEPS_TO_CONFIRM_LINE_COUNTER;
    return isLineCounter ? { ...reading, sequence: null } : reading;
  }

  #countStep(reading: DecodedReading): void {
    const previous = this.#previousReading;
    this.#previousReading = reading;
    if (!previous || previous.sequence === null) return;
    if (previous.sender === reading.sender && previous.receiver === reading.receiver) return;
    const isNextNumber = reading.sequence === previous.sequence + 1;
    this.#stepsAcrossRadios = isNextNumber ? this.#stepsAcrossRadios + 1 : 0;
  }
}
