import { isTextByte, joinBytes } from '../decoding/bytes';

/** Fewer bytes than this are a cut frame or a glitch on opening, and say nothing about the board. */
const TELLING_BYTES = 4;
/** Only the latest are judged, since many boards boot at another rate than they run at. */
const JUDGED_BYTES = 48;
const WORD = /[a-z\d]{2}[!-/:-@\]}]*[\r\n ,]/i;
const ESCAPE = 0x1b;

/** The bytes that have come since the last sound frame. */
export class UndecodedBytes {
  count = 0;
  /** Whether a word or a number has been seen to end. Bytes read at a wrong rate are often printable. */
  #hasWords = false;
  #latest: Uint8Array = new Uint8Array(0);

  add(bytes: Uint8Array): void {
    this.count += bytes.length;
    this.#latest = joinBytes(this.#latest, bytes.subarray(-JUDGED_BYTES)).slice(-JUDGED_BYTES);
    this.#hasWords ||= WORD.test(String.fromCharCode(...this.#latest));
  }

  /** A port reports a framing error in place of the bytes that had it. */
  addLineError(): void {
    this.add(new Uint8Array(2));
  }

  get kind(): 'none' | 'text' | 'noise' {
    if (this.count < TELLING_BYTES) return 'none';
    // Accented letters count as text, and no noise is likely to be valid UTF-8 throughout.
    const characters = [...new TextDecoder().decode(this.#latest)];
    const legible = characters.filter((character) => {
      const code = character.codePointAt(0)!;
      return isTextByte(code) || code === ESCAPE || (code >= 0xa0 && code !== 0xfffd);
    });
    return this.#hasWords && legible.length > 0.9 * characters.length ? 'text' : 'noise';
  }
}
