// What a board's lines show only together: whose its levels are, and whose its counter is.
import { clamp } from '../../../maths/statistics';
import type { DecodedReading } from '../../decoding/protocol';
import { ADDRESS } from './named-values';

/** How many lines of one kind it takes to outvote the other. */
const VOTES = 4;
/** An address that has a line to itself goes with a level at most so many lines later. */
const ADDRESS_LINES = 6;
/** Two transmitters in step may be one apart, but only in one direction. */
const SHARED_STEPS = 8;

export class LineContext {
  /** Above zero where most lines name a radio, and below where most do not. */
  #naming = 0;
  #address: { text: string; age: number } | null = null;
  #last: DecodedReading | null = null;
  #sharedSteps = 0;

  /** Takes a line that holds no reading. */
  pass(line: string): void {
    const text = ADDRESS.exec(line)?.[0].toUpperCase();
    if (text) this.#address = { text, age: 0 };
    else if (this.#address && ++this.#address.age > ADDRESS_LINES) this.#address = null;
  }

  /**
   * Null for a line that is not like the others: one that has lost its start, or a status line
   * that holds some other level.
   */
  apply(given: DecodedReading[]): DecodedReading[] | null {
    const address = this.#address?.text;
    const readings = address
      ? given.map((each) => ({ ...each, sender: each.sender || address }))
      : given;
    const isNamed = readings.some(({ sender, receiver }) => sender !== '' || receiver !== '');
    this.#address = null;
    this.#naming = clamp(this.#naming + (isNamed ? 1 : -1), -VOTES, VOTES);
    if (isNamed ? this.#naming < 0 : this.#naming >= 0) return null;
    return readings.map((each) => (this.#countsLines(each) ? { ...each, sequence: null } : each));
  }

  /** A counter that steps on from one radio to the next is the board's own, and shows no loss. */
  #countsLines(reading: DecodedReading): boolean {
    const last = this.#last;
    this.#last = reading;
    const isOther = last && (last.sender !== reading.sender || last.receiver !== reading.receiver);
    if (isOther && this.#sharedSteps < SHARED_STEPS && last.sequence !== null) {
      this.#sharedSteps = reading.sequence === last.sequence + 1 ? this.#sharedSteps + 1 : 0;
    }
    return this.#sharedSteps >= SHARED_STEPS;
  }
}
