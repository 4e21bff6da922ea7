import { type SortValue, sortedItems } from '../../core/present/results/table-order';

interface Order<Item> {
  columnName: string;
  valueOf(item: Item): SortValue;
  descending: boolean;
}

/** The order of a `PagedTable`'s rows. That table makes it, and its `SortHeading`s change it. */
export class TableSort<Item> {
  /** A table that fits on one page can be read as it is. */
  readonly isOffered: boolean;
  order = $state.raw<Order<Item> | null>(null);

  constructor(isLong: () => boolean) {
    this.isOffered = $derived(isLong());
  }

  directionOf(columnName: string): 'ascending' | 'descending' | undefined {
    if (!this.isOffered || this.order?.columnName !== columnName) return undefined;
    return this.order.descending ? 'descending' : 'ascending';
  }

  /** Goes from ascending to descending, and then back to the items' own order. */
  toggle(columnName: string, valueOf: (item: Item) => SortValue): void {
    const direction = this.directionOf(columnName);
    const descending = direction === 'ascending';
    this.order = direction === 'descending' ? null : { columnName, valueOf, descending };
  }

  sorted(items: Item[]): Item[] {
    if (!this.isOffered || !this.order) return items;
    return sortedItems(items, this.order.valueOf, this.order.descending);
  }
}
