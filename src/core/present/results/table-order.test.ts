import { expect, it } from 'vitest';
import { itemsMatching, sortedItems } from './table-order';

const itself = (value) => value;

it('finds the items that hold every word', () => {
  const names = ['AP1 Floor 2', 'AP2 Floor 1', 'Kitchen'];
  expect(itemsMatching(names, ' floor  ap2', itself)).toEqual(['AP2 Floor 1']);
  expect(itemsMatching(names, ' ', itself)).toEqual(names);
});

it('sorts numbers and names naturally, with blanks last either way', () => {
  expect(sortedItems(['AP10', '', 'AP2'], itself, false)).toEqual(['AP2', 'AP10', '']);
  expect(sortedItems([null, -70, 0, -9], itself, true)).toEqual([0, -9, -70, null]);
});
