import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { example, imported, surveyTables } from '../../testing/campaigns';
import { anyName, anyText } from '../../testing/texts';
import { elementsOf, textsOf } from '../../testing/xml';
import { type ChartSpec, chartTable } from '../results/chart';
import { layoutPlan } from '../results/plan';
import { chartFigure } from './chart-figure';
import { svgFile } from './figure';
import { planFigure } from './plan-figure';
import { withResolution } from './png';

const ALLOWED_TAGS = ['svg', 'title', 'rect', 'g', 'path', 'text', 'circle', 'clipPath'];

const chartOf = (data, label = 'low', overrides = {}): ChartSpec => ({
  title: 'Level against distance',
  x: { title: 'Distance (m)' },
  y: { title: 'Level (dBm)' },
  series: [{ label, colour: 0, style: 'line', data }],
  ...overrides,
});
const FALLING = [
  { x: 1, y: -40 },
  { x: 10, y: -70, spread: 2 },
];

describe('a chart', () => {
  it('is 160 mm wide on white, with its axis titles, legend and cautions', () => {
    const svg = svgFile(chartFigure(chartOf(FALLING, 'low', { cautions: ['Simulated'] })));
    const [root, , background] = elementsOf(svg);
    expect(parseFloat(root.attributes.width)).toBeCloseTo(160, 0);
    expect(`0 0 ${background.attributes.width} ${background.attributes.height}`).toBe(
      root.attributes.viewBox,
    );
    expect(background.attributes.fill).toBe('#fff');
    expect(textsOf(svg, 'text')).toEqual(
      expect.arrayContaining([
        'Distance (m)',
        'Level (dBm)',
        'low',
        expect.stringMatching(/^Simul/),
      ]),
    );
  });

  it.each([false, true])('puts each value at its tick, with logarithmic %s', (logarithmic) => {
    const spec = chartOf(FALLING, '', { x: { title: 'Distance (m)', logarithmic } });
    const elements = elementsOf(svgFile(chartFigure(spec)));
    const tick = (text) =>
      elements.find((element) => element.name === 'text' && element.text === text);
    const line = elements.find(({ attributes }) => attributes.stroke === '#0072b2');
    const [, y1, x10, y10] = line.attributes.d.match(/[\d.]+/g).map(Number);
    expect(x10).toBeCloseTo(Number(tick('10').attributes.x), 0);
    expect(y10 - y1).toBeCloseTo(tick('−70').attributes.y - tick('−40').attributes.y, 0);
  });

  it('clips a curve at its frame, and draws no marker beyond it', () => {
    const spec = chartOf(FALLING, '', { x: { title: 'Distance (m)', max: 5 } });
    spec.series[0].style = 'joined';
    const paths = elementsOf(svgFile(chartFigure(spec))).filter(({ name }) => name === 'path');
    const [, frame, clip] = paths.map(({ attributes }) => attributes.d);
    expect(clip).toBe(frame);
    expect(paths.at(-1).attributes.d.match(/M/g)).toHaveLength(1);
  });

  it('has no broken coordinate, whatever the numbers', () => {
    const value = fc.oneof(fc.double({ min: -1e12, max: 1e12 }), fc.constantFrom(NaN, Infinity, 0));
    const data = fc.array(fc.record({ x: value, y: value, spread: value }), { maxLength: 4 });
    const flag = fc.boolean();
    const axis = fc.record({
      title: fc.constant('x'),
      fromZero: flag,
      tight: flag,
      logarithmic: flag,
    });
    const property = fc.property(data, axis, (points, x) => {
      expect(svgFile(chartFigure(chartOf(points, 'a', { x })))).not.toMatch(/NaN|Infinity/);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('has a table of its measured values, without its model lines', () => {
    const spec = chartOf([...FALLING, { x: 20, y: NaN }]);
    spec.series.push({ label: '', colour: 0, style: 'dashed', data: FALLING, values: [] });
    const { columns, rows } = chartTable(spec);
    expect(columns.map(({ title, unit }) => [title, unit])).toEqual([
      ['Series', undefined],
      ['Distance', 'm'],
      ['Level', 'dBm'],
      ['Standard deviation', 'dB'],
    ]);
    expect(rows.map(({ cells }) => cells)).toEqual([
      ['low', 1, -40, undefined],
      ['low', 10, -70, 2],
    ]);
  });
});

describe('a plan', () => {
  it('has the same scale on both axes, with north up', async () => {
    const { campaign } = await example('thesis-indoor');
    const svg = svgFile(planFigure(layoutPlan(campaign, new Set())));
    const [r1, r2, r3] = elementsOf(svg)
      .filter(({ name, attributes }) => name === 'rect' && attributes.width === '14')
      .map(({ attributes }) => attributes);
    expect(r2.x - r1.x).toBeGreaterThan(400);
    expect(r2.y - r3.y).toBeCloseTo(r2.x - r1.x, 1);
    expect(textsOf(svg, 'text')).toEqual(expect.arrayContaining(['x (m)', 'y (m)', 'To measure']));
  });

  it('of a ranging campaign is a ruler for each group', async () => {
    const { campaign } = await example('thesis-outdoor');
    expect(textsOf(svgFile(planFigure(layoutPlan(campaign, new Set()))), 'text')).toEqual(
      expect.arrayContaining(['Distance (m)', 'height 0 m', 'height 0.5 m']),
    );
  });
});

describe('a user’s text', async () => {
  const { campaign } = await imported(surveyTables());
  const planOf = (name: string) => {
    campaign.anchors[0].name = name;
    campaign.points[0].name = name;
    return svgFile(planFigure(layoutPlan(campaign, new Set())));
  };

  it('never becomes markup, nor breaks the file', () => {
    const property = fc.property(anyText, (text) => {
      const chart = svgFile(chartFigure(chartOf(FALLING, text, { subject: text })));
      for (const { name } of [chart, planOf(text)].flatMap(elementsOf)) {
        expect(ALLOWED_TAGS).toContain(name);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('is read back unchanged', () => {
    const property = fc.property(anyName, (name) => {
      expect(textsOf(planOf(name), 'text')).toContain(name);
      expect(textsOf(svgFile(chartFigure(chartOf(FALLING, name))), 'text')).toContain(name);
    });
    fc.assert(property, { seed: 1 });
  });
});

it('a PNG states its resolution once, straight after its header', () => {
  const chunk = (type: string, hex: string) => {
    const tagged = Buffer.concat([Buffer.from(type), Buffer.from(hex, 'hex')]);
    const word = (value: number) => value.toString(16).padStart(8, '0');
    return `${word(hex.length / 2)}${tagged.toString('hex')}${word(crc32(tagged))}`;
  };
  const png = (resolution: string) =>
    `89504e470d0a1a0a${chunk('IHDR', '00'.repeat(13))}${chunk('pHYs', resolution)}${chunk('IEND', '')}`;
  const pieces = withResolution(Buffer.from(png('00000ec400000ec401'), 'hex'), 600);
  // 600 dots to the inch are 23,622 (0x5c46) to the metre.
  expect(Buffer.concat(pieces).toString('hex')).toBe(png('00005c4600005c4601'));
});
