type Node = Map<string, unknown>;

const MAX_ENTRIES = 100_000;

/** Remembers a value for each set of cells in some columns. Neighbouring rows share most of them. */
export class CellCache<Value> {
  readonly #indexes: number[];
  #entries = 0;
  /** The last row's cells, and the node that each of them is looked up in. */
  #cells: (string | null)[] = [];
  #path: Node[] = [new Map()];

  constructor(indexes: number[]) {
    this.#indexes = indexes;
  }

  /** A null from `make` is not remembered. */
  get(cells: string[], make: () => Value | null): Value | null {
    if (this.#entries > MAX_ENTRIES)
      [this.#entries, this.#cells, this.#path] = [0, [], [new Map()]];
    let hasChanged = false;
    for (let depth = 0; depth < this.#indexes.length; depth++) {
      const cell = cells[this.#indexes[depth]!] ?? '';
      if (!hasChanged && cell === this.#cells[depth]) continue;
      let next = this.#path[depth]!.get(cell) as Node | undefined;
      if (!next) this.#path[depth]!.set(cell, (next = new Map()));
      this.#cells[depth] = cell;
      this.#path[depth + 1] = next;
      hasChanged = true;
    }
    const leaf = this.#path[this.#indexes.length]!;
    let value = leaf.get('') as Value | null | undefined;
    if (!value) {
      leaf.set('', (value = make()));
      this.#entries += 1;
    }
    return value;
  }
}
