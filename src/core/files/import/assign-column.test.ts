import { expect, it } from 'vitest';
import { assignColumn } from './assign-column';

const TIME = { name: 'time', unit: 'ms', label: '' };
const LEVEL = { name: 'rssi', unit: '', label: 'R1' };

it('takes a name from the column that had it', () => {
  expect(assignColumn([TIME, LEVEL], 1, 'time', 'Column 2')).toEqual([
    { name: null, unit: 'ms', label: '' },
    { name: 'time', unit: '', label: 'R1' },
  ]);
});

it('allows several columns of levels, and labels a new one by its title', () => {
  expect(assignColumn([TIME, LEVEL], 0, 'rssi', 'Column 1')).toEqual([
    { name: 'rssi', unit: '', label: 'Column 1' },
    LEVEL,
  ]);
});
