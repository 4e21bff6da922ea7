import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import {
  example,
  imported,
  surveyTables,
  withAnalysis,
  withCampaign,
} from '../../testing/campaigns';
import { anyName } from '../../testing/texts';
import { elementsOf, textsOf } from '../../testing/xml';
import { reportHtml } from './report';

const METADATA = { version: '9.8.7', madeOn: '1 May 2030', recordedOn: '' };

function reportOf(data) {
  const analysis = analyse(data, { alwaysScore: true });
  const html = reportHtml(data, { analysis, packetCurve: null, tracks: [] }, METADATA);
  const body = html.slice(html.indexOf('<body>'), html.lastIndexOf('</html>'));
  const sectionOf = (title) => textsOf(body, 'section').find((text) => text.startsWith(title));
  return { html, body, sectionOf, rows: textsOf(body.replaceAll('</td>', '|</td>'), 'tr') };
}

it('gives the thesis’s indoor error, and marks what is in-sample and nothing else', async () => {
  const { body, rows } = reportOf(await example('thesis-indoor'));
  expect(textsOf(body, 'h2')).toEqual([
    'Summary',
    'Warnings',
    'Switched off',
    'Set-up',
    'Method',
    'Settings',
    'Results: As in the thesis',
    'The methods compared',
    'Each point',
    'Field record',
  ]);
  expect(rows).toContain('Mean of the groups||0.710|');
  const plans = textsOf(body, 'figcaption').filter((text) => text.includes('Estimated positions'));
  expect(plans.map((text) => [/thesis/.test(text), /In-sample/.test(text)])).toEqual([
    [true, true],
    [false, false],
  ]);
  expect(textsOf(body, 'header')[0]).toContain('1 May 2030 with Baliza 9.8.7');
  expect(body).not.toContain('Simulated');
});

it('says that a fit diverged, and gives it no figure', async () => {
  const data = withAnalysis(await example('thesis-indoor'), { method: 'linear-least-squares' });
  const summary = reportOf(data).sectionOf('Summary');
  expect(summary).toContain('Linear least squares diverged');
  expect(summary).toContain('Linear least squaresHeld out, pinned valuesDiverged');
});

it('gives the thesis’s outdoor exponents', async () => {
  const { rows } = reportOf(await example('thesis-outdoor'));
  expect(rows[1]).toMatch(/^height 0 m\|3\.780\|/);
  expect(rows[2]).toMatch(/^height 0\.5 m\|1\.719\|/);
});

it.each(['thesis-indoor', 'thesis-outdoor'])('names the statistic that %s used', async (id) => {
  const { sectionOf } = reportOf(withAnalysis(await example(id), { statistic: 'median' }));
  expect(sectionOf('Method')).toContain('is the median, over');
  expect(sectionOf('Method')).not.toContain('mean in dBm');
});

it.each([
  ['quadratic', 'Quadratic'],
  [null, 'One Slope, mean exponent'],
  ['blend', 'One Slope, mean exponent'],
])('details the ranging model that the method %s names', async (method, name) => {
  const { sectionOf } = reportOf(withAnalysis(await example('thesis-outdoor'), { method }));
  expect(sectionOf('Settings')).toContain(`Model in detail${name}`);
  for (const title of ['Error by distance', 'Ranges of height 0 m']) {
    expect(sectionOf('Results')).toContain(`${title}: ${name}`);
  }
});

it.each(['thesis-indoor', 'thesis-outdoor'])(
  'the report of %s needs no other file, and marks every figure and table if simulated',
  async (id) => {
    const { html, body } = reportOf(withCampaign(await example(id), { simulated: true }));
    expect(html).not.toMatch(/<script|<link|\b(src|href)=|@import|url\((?!#)|NaN|undefined/);
    const elements = elementsOf(body);
    const captions = elements.filter(
      ({ name, attributes }) => name === 'figcaption' || attributes.class === 'caption',
    );
    expect(captions.length).toBeGreaterThan(10);
    expect(captions.filter(({ text }) => !text.includes('Simulated'))).toEqual([]);
    const ids = elements.flatMap(({ attributes }) => attributes.id ?? []);
    expect(ids).toEqual([...new Set(ids)]);
  },
);

it('lists what was switched off, and the warnings', async () => {
  const data = await imported(surveyTables());
  data.campaign.anchors[0].enabled = false;
  data.campaign.anchors[1].enabled = false;
  Object.assign(data.campaign.points[1], { enabled: false, note: 'A van' });
  Object.assign(data.recordings[2], { enabled: false, note: 'Rain' });
  const { rows, sectionOf } = reportOf(data);
  expect(rows).toEqual(
    expect.arrayContaining(['Anchor|A||', 'Point|P1|A van|', 'Take 3|P2|Rain|']),
  );
  const { warnings } = analyse(data);
  expect(warnings).not.toEqual([]);
  for (const { message } of warnings) expect(sectionOf('Warnings')).toContain(message);
});

it.each(['thesis-indoor', 'thesis-outdoor'])(
  'the report of %s says so if nothing is in use',
  async (id) => {
    const data = await example(id);
    for (const take of data.recordings) take.enabled = false;
    expect(reportOf(data).sectionOf('Summary')).toContain('No point that is switched on');
    const empty = {
      ...withCampaign(data, { points: [], groups: [], anchors: [] }),
      recordings: [],
    };
    expect(reportOf(empty).sectionOf('Set-up')).toContain('ReadingsNone');
  },
);

it('keeps every name and note as text', async () => {
  const data = await imported(surveyTables());
  const { campaign, recordings } = data;
  const tagsOf = (body) => new Set(elementsOf(body).map(({ name }) => name));
  const expectedTags = tagsOf(reportOf(data).body);
  const property = fc.property(anyName, (name) => {
    Object.assign(campaign, { name, notes: name, credit: name });
    recordings[0].note = name;
    campaign.points[0].name = name;
    campaign.anchors[0].name = name;
    campaign.groups[0].name = name;
    const { html, body } = reportOf(data);
    expect(tagsOf(body)).toEqual(expectedTags);
    for (const tag of ['h1', 'p', 'dd', 'th', 'td', 'text']) {
      expect(textsOf(body, tag), tag).toContain(name);
    }
    expect(textsOf(html.match(/<title>.*?<\/title>/)[0], 'title')).toEqual([`${name}: report`]);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});
