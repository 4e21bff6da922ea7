import { expect, it } from 'vitest';
import { channelTable } from '../../../present/results/channel-table';
import { imported } from '../../../testing/campaigns';
import { kitLine, textOf } from '../../../testing/wire';

it('reads a gateway’s saved lines by channel, each report once, and counts a damaged one', async () => {
  const second = kitLine('report R1 8 250 3 T1,12,-60,7,90 R2,anchor,-40,7,20');
  const log = [
    ...kitLine('node gateway R1 esp32 4711 1,7 13 100'),
    ...kitLine('report R1 7 250 0 T1,10,-50,1,190 T1,11,-52,1,90'),
    ...second,
    ...second,
    ...textOf('$report R1 9 250 0 T1,13,-5,1,90*1777\r\n'),
  ];
  const data = await imported({ 'log_3m.txt': Uint8Array.from(log) });
  expect(channelTable(data).rows.map(({ cells }) => cells)).toEqual([
    ['3 m', 'R1', -51, -60, -54, 9],
  ]);
  expect(data.warnings.map(({ message }) => message).join()).toContain('made no whole line');
});

it.each([
  ['its line end', 2, 2],
  ['a digit of its checksum too', 3, 1],
])('reads a log whose last line lacks %s', async (_, cutBytes, readings) => {
  const log = [
    ...kitLine('report R1 7 250 0 T1,10,-50,,190'),
    ...kitLine('report R1 8 250 0 T1,11,-52,,190'),
  ];
  const { recordings } = await imported({ 'log_3m.txt': Uint8Array.from(log.slice(0, -cutBytes)) });
  expect(recordings[0].links[0].tally.count).toBe(readings);
});
