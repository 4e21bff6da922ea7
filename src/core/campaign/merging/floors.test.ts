// Floors and degrees, when one campaign is added to another.
import { describe, expect, it } from 'vitest';
import { patchById } from '../../common/collections';
import { IDENTITY, archiveOf, imported } from '../../testing/campaigns';
import { addCopy, addFiles, edit, editItem } from '../../testing/copies';
import { addPoints } from '../edits';
import { addFloor } from '../floor-edits';
import { floorName } from '../floor-labels';
import { floorOf } from '../floors';
import { thesisIndoor } from '../templates';

const floorsOf = ({ campaign: { floors, points } }) =>
  points.map((point) => floorName(floors, floorOf(floors, point)?.id));

describe('a table that is added', () => {
  const table = (...floors) =>
    ['point,floor,x,y,anchor,rssi', ...floors.map((floor) => `P,${floor},1,2,A,-5${floor}`)].join(
      '\n',
    );

  it('brings its own floor, and its point is not the one below', async () => {
    const merged = await addFiles(await imported({ 'a.csv': table(1) }), { 'b.csv': table(2) });
    expect(floorsOf(merged)).toEqual(['1', '2']);
  });

  it('has its floors matched by name, in whatever order they come', async () => {
    const first = await imported({ 'a.csv': table(1, 2) });
    const more = 'point,floor,x,y,anchor,rssi\nQ,3,5,5,A,-70\nQ,2,5,5,A,-60';
    const merged = await addFiles(first, { 'b.csv': more });
    expect(floorsOf(merged)).toEqual(['1', '2', '3', '2']);
    expect(merged.campaign.floors).toHaveLength(3);
  });

  it('has no known floor if it names none, and the campaign has several', async () => {
    const first = await imported({ 'a.csv': table(1, 2) });
    const merged = await addFiles(first, { 'b.csv': 'point,x,y,anchor,rssi\nQ,5,5,A,-70' });
    expect(floorsOf(merged)).toEqual(['1', '2', null]);
    expect(merged.campaign.floors).toHaveLength(2);
  });
});

describe('places in degrees', () => {
  const at = (name, latitude) =>
    `point,latitude,longitude,anchor,rssi\n${name},${latitude},7,A,-60`;

  it('are measured from the origin of the campaign that they are added to', async () => {
    const merged = await addFiles(await imported({ 'a.csv': at('P', 45) }), {
      'b.csv': at('Q', 45.001),
    });
    // A degree of latitude is 111,132 m long at 45°.
    expect(merged.campaign.points[1]).toMatchObject({ xM: 0, yM: expect.closeTo(111.13, 1) });
  });

  it('are not mixed with places that are measured from elsewhere', async () => {
    const north = await archiveOf(await imported({ 'b.csv': at('Q', 45.001) }));
    const inDegrees = await imported({ 'a.csv': at('P', 45) });
    const inMetres = await imported({ 'a.csv': 'point,x,y,anchor,rssi\nP,1,2,A,-50' });
    await expect(addFiles(inDegrees, { 'b.baliza': north })).rejects.toThrow('same (0, 0)');
    await expect(addFiles(inMetres, { 'b.csv': at('Q', 45) })).rejects.toThrow('same (0, 0)');
  });
});

describe('two copies', () => {
  const start = { campaign: thesisIndoor('Hall', IDENTITY), recordings: [], readings: new Map() };
  const pointCount = start.campaign.points.length;

  function withPointOnNewFloor(data, name, xM) {
    const { campaign } = addFloor(data);
    const floorId = campaign.floors.at(-1).id;
    const floors = patchById(campaign.floors, floorId, { name });
    const taller = edit(data, { ...campaign, floors });
    const withPoint = edit(taller, addPoints(taller.campaign, 'g3', [{ xM, yM: 1 }]));
    return editItem(withPoint, 'points', withPoint.campaign.points.at(-1).id, { floorId });
  }

  it('take a floor that one side added, and a point that it moved there', async () => {
    const theirs = editItem(withPointOnNewFloor(start, 'Loft', 2), 'points', 'p1', {
      floorId: 'floor-2',
    });
    for (const merged of [await addCopy(start, theirs), await addCopy(theirs, start)]) {
      expect(floorsOf(merged)).toEqual(['Loft', ...Array(pointCount - 1).fill('1'), 'Loft']);
    }
  });

  it.each(['mine', 'theirs'])('keep apart the floors that each added, given %s', async (answer) => {
    const mine = withPointOnNewFloor(start, 'Loft', 2);
    const merged = await addCopy(mine, withPointOnNewFloor(start, 'Cellar', 3), () => answer);
    expect(floorsOf(merged).slice(pointCount).sort()).toEqual(['Cellar', 'Loft']);
  });

  it('take the frequency that one side set', async () => {
    const theirs = edit(start, { radio: { ...start.campaign.radio, frequencyMHz: 868 } });
    expect((await addCopy(start, theirs)).campaign.radio.frequencyMHz).toBe(868);
  });
});
