// Splits a JSON object that may be too long for one string. It only finds where the items of one
// list begin and end, and leaves the parsing to `JSON.parse`.

/** What matters between strings, and what matters within one. */
const STRUCTURE = /["{}[\],]/g;
const STRING_END = /["\\]/g;
/** The object is at depth 1, and the list at depth 2. */
const LIST_DEPTH = 2;

export class JsonSplitter {
  /** The object's text so far, with that list left empty. */
  rest = '';
  readonly #listStart: RegExp;
  #item = '';
  #depth = 0;
  #isInList = false;
  #isInString = false;
  /** Whether the last piece ended on a backslash. */
  #isEscaped = false;

  constructor(listName: string) {
    this.#listStart = new RegExp(`"${listName}"\\s*:\\s*\\[$`);
  }

  /** The number of characters that it holds. */
  get heldLength(): number {
    return this.rest.length + this.#item.length;
  }

  /** Returns the text of each item that this piece completes. */
  push(piece: string): string[] {
    if (piece === '') return [];
    const items: string[] = [];
    let start = 0;
    let index = this.#isEscaped ? 1 : 0;
    for (;;) {
      const pattern = this.#isInString ? STRING_END : STRUCTURE;
      pattern.lastIndex = index;
      if (!pattern.test(piece)) break;
      index = pattern.lastIndex;
      const mark = piece[index - 1]!;
      if (mark === '\\') index += 1;
      else if (mark === '"') this.#isInString = !this.#isInString;
      else if (mark === '{' || mark === '[') this.#depth += 1;

      if (this.#depth === LIST_DEPTH && !this.#isInList && mark === '[') {
        this.rest += piece.slice(start, index);
        start = index;
        this.#isInList = this.#listStart.test(this.rest.slice(-200));
      } else if (this.#depth === LIST_DEPTH && this.#isInList && ',]'.includes(mark)) {
        const item = this.#item + piece.slice(start, index - 1);
        if (mark === ',' || item.trim() !== '') items.push(item);
        this.#item = '';
        this.#isInList = mark === ',';
        start = this.#isInList ? index : index - 1;
      }
      if (mark === '}' || mark === ']') this.#depth -= 1;
    }
    this.#isEscaped = index > piece.length;
    if (this.#isInList) this.#item += piece.slice(start);
    else this.rest += piece.slice(start);
    return items;
  }
}
