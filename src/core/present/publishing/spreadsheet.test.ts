import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { removeFormulaGuard } from '../../files/text/write-csv';
import { imported, surveyTables, tablesOf } from '../../testing/campaigns';
import { anyName, anyText } from '../../testing/texts';
import { elementsOf } from '../../testing/xml';
import { type TableSpec, numberColumn, textColumn } from '../results/table';
import { clipboardForms, tableCsv } from './spreadsheet';

const parseCsv = (text: string, delimiter = ',') =>
  Papa.parse<string[]>(text.slice(0, -1), { delimiter, newline: '\n' }).data;

const levelTable = (name: string, levelDbm: number): TableSpec => ({
  title: 'Levels',
  columns: [textColumn('Point'), numberColumn(name, 'dBm', 1)],
  rows: [{ key: '', cells: [name, levelDbm] }],
});

const cellsOf = (html: string) =>
  elementsOf(html.slice(html.indexOf('<table'), html.indexOf('</body>')));

describe('CSV', () => {
  it('has one value in each cell, with units in the header and cautions on each row', () => {
    const table: TableSpec = {
      title: 'Errors',
      cautions: ['Simulated', 'In-sample'],
      columns: [
        textColumn('Method'),
        numberColumn('Mean', 'm', 2),
        numberColumn('Interval', 'm', 2, { holds: 'intervals' }),
        numberColumn('x', 'm', 2, { group: 'True' }),
      ],
      rows: [
        { key: 'a', cells: ['A', { value: 0.1 + 0.2, remark: 'Poor fit' }, [-1.23456, 2], NaN] },
        { key: 'b', cells: ['B', { value: null, remark: 'Not located' }, null, -0] },
      ],
      totals: [['Mean', 0.3]],
    };
    expect(tableCsv(table).split('\n')).toEqual([
      '\ufeffMethod,Mean (m),Interval from (m),Interval to (m),"True, x (m)",Remarks,Caution',
      'A,0.3,-1.23456,2,,Poor fit,"Simulated, In-sample"',
      'B,,,,0,Not located,"Simulated, In-sample"',
      'Mean,0.3,,,,,"Simulated, In-sample"',
      '',
    ]);
  });

  it('starts no text like a formula, loses none, and leaves negative levels as numbers', () => {
    const property = fc.property(anyText, fc.integer({ min: -1200, max: -1 }), (name, tenths) => {
      const table = levelTable(name, tenths / 10);
      const forms = [
        parseCsv(tableCsv(table)),
        parseCsv(clipboardForms(table)['text/plain'], '\t'),
      ];
      for (const [index, [[, heading], [text, level]]] of forms.entries()) {
        const expectedLevel = index === 0 ? String(tenths / 10) : (tenths / 10).toFixed(1);
        for (const cell of [heading, text]) expect(cell).not.toMatch(/^\s*[=+\-@]/);
        expect([removeFormulaGuard(text), level]).toEqual([name, expectedLevel]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('quotes a name that a spreadsheet would split at a semicolon', () => {
    expect(tableCsv(levelTable('a;=1+1', -40))).toContain('\n"a;=1+1",-40\n');
  });
});

describe('the clipboard', () => {
  it('keeps trailing zeros, and no more decimals than the screen shows', () => {
    const forms = clipboardForms(levelTable('P1', -44));
    expect(forms['text/plain']).toContain('\t-44.0\n');
    expect(cellsOf(forms['text/html']).at(-1).attributes.sdnum).toBe('1033;0;0.0');
    const rounded = { ...levelTable('P1', -44.6), shownDecimals: { dBm: 0 } };
    expect(clipboardForms(rounded)['text/plain']).toContain('\t-45\n');
    expect(tableCsv(rounded)).toContain(',-44.6\n');
  });

  it('rounds as the screen does, with a minus sign that a spreadsheet reads', () => {
    const forms = clipboardForms(levelTable('P1', -44.56));
    expect(forms['text/plain']).toBe('Point\tP1 (dBm)\nP1\t-44.6\n');
    expect(cellsOf(forms['text/html']).at(-1)).toMatchObject({
      text: '-44.6',
      attributes: { 'x:num': '-44.6' },
    });
  });

  it('puts any name in a cell that is typed as text', () => {
    const property = fc.property(anyName, (name) => {
      const elements = cellsOf(clipboardForms(levelTable(name, -40))['text/html']);
      expect(elements.map((element) => element.name).join(' ')).toBe(
        'table thead tr th th tbody tr td td',
      );
      expect(elements.at(-2)).toMatchObject({ text: name, attributes: { 'x:str': name } });
    });
    fc.assert(property, { seed: 1 });
  });
});

it('the plain tables give back any name of a point, an anchor and a group', async () => {
  const data = await imported(surveyTables({ anchors: { A: [-1, 0] }, places: [[-2, 3]] }));
  const { points, anchors, groups } = data.campaign;
  const property = fc.asyncProperty(anyName, anyName, anyName, async (...names) => {
    const [pointName, anchorName, groupName] = names;
    points[0].name = pointName;
    anchors[0].name = anchorName;
    groups[0].name = groupName;
    const files = Object.entries(await tablesOf(data));
    const cells = files.flatMap(([, text]) => parseCsv(text).flat());
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
    const reimported = await imported(Object.fromEntries(files));
    expect(reimported.campaign).toMatchObject({
      points: [{ name: pointName, xM: -2 }],
      anchors: [{ name: anchorName, xM: -1 }],
      groups: [{ name: groupName }],
    });
    expect([...reimported.readings.values()]).toEqual([...data.readings.values()]);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
