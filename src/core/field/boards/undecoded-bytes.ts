import { appendKeepingLast, isTextByte } from '../decoding/bytes';

/**
 * Fewer bytes than this are a truncated frame or a glitch on opening, and say nothing of the board.
 */
const MIN_BYTES_TO_CLASSIFY = 4;
/**
 * Only the latest bytes are classified, since many boards boot at another rate than they run at.
 */
const WINDOW_BYTES = 48;
const MIN_LEGIBLE_SHARE = 0.9;
/** The end of a word or a number: two letters or digits, any punctuation, and a separator. */
const WORD_END = /[a-z\d]{2}[!-/:-@\]}]*[\r\n ,]/i;
const ESCAPE = 0x1b;
const FIRST_PRINTABLE_NON_ASCII = 0xa0;
const REPLACEMENT_CHARACTER = 0xfffd;

/** Accented letters count, since noise is unlikely to be valid UTF-8 throughout. */
function isLegible(character: string): boolean {
  const code = character.codePointAt(0)!;
  if (code >= FIRST_PRINTABLE_NON_ASCII) return code !== REPLACEMENT_CHARACTER;
  return isTextByte(code) || code === ESCAPE;
}

/** Classifies the bytes that have come since the last valid frame as text or as noise. */
export class UndecodedBytes {
  count = 0;
  /** Text must have words, because bytes read at a wrong baud rate are often printable too. */
  #hasWords = false;
  #window: Uint8Array = new Uint8Array(0);

  add(bytes: Uint8Array): void {
    this.count += bytes.length;
    this.#window = appendKeepingLast(this.#window, bytes, WINDOW_BYTES);
    this.#hasWords ||= WORD_END.test(String.fromCharCode(...this.#window));
  }

  /** A port reports a framing error in place of the bytes that had it, so two zeros stand in. */
  addLineError(): void {
    this.add(new Uint8Array(2));
  }

  get kind(): 'none' | 'text' | 'noise' {
    if (this.count < MIN_BYTES_TO_CLASSIFY) return 'none';
    const characters = [...new TextDecoder().decode(this.#window)];
    const isMostlyLegible =
      characters.filter(isLegible).length > MIN_LEGIBLE_SHARE * characters.length;
    return this.#hasWords && isMostlyLegible ? 'text' : 'noise';
  }
}
