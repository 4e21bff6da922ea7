/** A node of a trie. A branch is keyed by one column's cell, and a leaf holds its value under ''. */
type TrieNode = Map<string, unknown>;

const MAX_ENTRIES = 100_000;

/**
 * Caches a value for each combination of cells in some columns. It is a trie, so that no key has
 * to be built for a row. Neighbouring rows share most of their cells, so it keeps the previous
 * row's path and looks up only from the first cell that differs.
 */
export class CellCache<Value> {
  readonly #columnIndexes: number[];
  #entryCount = 0;
  #previousCells: string[] = [];
  /** The node that each of the previous cells was looked up in, and then their leaf. */
  #path: TrieNode[] = [new Map()];

  constructor(columnIndexes: number[]) {
    this.#columnIndexes = columnIndexes;
  }

  /** A null from `create` is not cached. */
  get(cells: string[], create: () => Value | null): Value | null {
    if (this.#entryCount > MAX_ENTRIES) this.#clear();
    const leaf = this.#leafFor(cells);
    let value = leaf.get('') as Value | null | undefined;
    if (!value) {
      value = create();
      leaf.set('', value);
      this.#entryCount += 1;
    }
    return value;
  }

  #leafFor(cells: string[]): TrieNode {
    let hasDiverged = false;
    for (let depth = 0; depth < this.#columnIndexes.length; depth++) {
      const cell = cells[this.#columnIndexes[depth]!] ?? '';
      if (!hasDiverged && cell === this.#previousCells[depth]) continue;
      const parent = this.#path[depth]!;
      let child = parent.get(cell) as TrieNode | undefined;
      if (!child) {
        child = new Map();
        parent.set(cell, child);
      }
      this.#previousCells[depth] = cell;
      this.#path[depth + 1] = child;
      hasDiverged = true;
    }
    return this.#path[this.#columnIndexes.length]!;
  }

  #clear(): void {
    this.#entryCount = 0;
    this.#previousCells = [];
    this.#path = [new Map()];
  }
}
