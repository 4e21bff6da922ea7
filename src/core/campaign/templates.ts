import { range } from 'd3-array';
import { type Campaign, type Identity, type Radio, NO_PINS, newCampaign } from './campaign';
import { addAnchor, addGroup, addPoints, heightName } from './edits';
import { simulatedHouse } from './house-template';

export interface Template {
  id: string;
  name: string;
  description: string;
  /** Marks a site that exists only in the simulator. */
  isSimulated?: boolean;
  create(name: string, identity: Identity): Campaign;
}

export const THESIS_CREDIT =
  'J. A. C. Martins, Sistema de Posicionamento baseado em Redes de Sensores sem Fios, ' +
  'MSc thesis, Universidade do Minho, 2013';

export function isThesisExample({ credit }: Pick<Campaign, 'credit'>): boolean {
  return credit === THESIS_CREDIT;
}

const THESIS_RADIO = { frequencyMHz: null, powerDbm: 4.5, tagGainDbi: 0, anchorGainDbi: 0 };
export const OUTDOOR_RADIO: Radio = { ...THESIS_RADIO, channel: 25 };
export const INDOOR_RADIO: Radio = { ...THESIS_RADIO, channel: 18 };

/** Each group has a point at every metre from the anchor. */
const OUTDOOR_GROUPS = [
  { heightM: 0, pointCount: 13 },
  { heightM: 0.5, pointCount: 15 },
];

const INDOOR_ANCHORS = [
  { xM: 0, yM: 0 },
  { xM: 5, yM: 0 },
  { xM: 5, yM: 5 },
  { xM: 0, yM: 5 },
];

/** Each path has a point at every metre from R1 towards another anchor. */
const INDOOR_PATHS = [
  { target: 'R2', pointCount: 4, stepXM: 1, stepYM: 0 },
  { target: 'R4', pointCount: 4, stepXM: 0, stepYM: 1 },
  { target: 'R3', pointCount: 6, stepXM: Math.SQRT1_2, stepYM: Math.SQRT1_2 },
];

export function thesisOutdoor(name: string, identity: Identity): Campaign {
  let campaign = addAnchor(newCampaign('ranging', name, identity));
  for (const { heightM, pointCount } of OUTDOOR_GROUPS) {
    campaign = addGroup(campaign, heightM, heightName(heightM));
    const points = range(pointCount).map((index) => ({ distanceM: index + 1 }));
    campaign = addPoints(campaign, campaign.groups.at(-1)!.id, points);
  }
  const capture = { ...campaign.capture, packetsPerPoint: 1000 };
  const analysis = { ...campaign.analysis, method: 'mean-exponent' };
  return { ...campaign, radio: OUTDOOR_RADIO, capture, analysis };
}

export function thesisIndoor(name: string, identity: Identity): Campaign {
  let campaign = newCampaign('positioning', name, identity);
  for (const { xM, yM } of INDOOR_ANCHORS) {
    campaign = addAnchor(campaign, { xM, yM, zM: 1 });
  }
  for (const { target, pointCount, stepXM, stepYM } of INDOOR_PATHS) {
    campaign = addGroup(campaign, 1, `R1 to ${target}`);
    const points = range(pointCount).map((index) => ({
      name: `R1 to ${target} at ${index + 1} m`,
      xM: Number((stepXM * (index + 1)).toPrecision(4)),
      yM: Number((stepYM * (index + 1)).toPrecision(4)),
    }));
    campaign = addPoints(campaign, campaign.groups.at(-1)!.id, points);
  }
  return {
    ...campaign,
    radio: INDOOR_RADIO,
    capture: { ...campaign.capture, packetsPerPoint: 1000 },
    analysis: { ...campaign.analysis, method: 'thesis' },
  };
}

export const TEMPLATES: Template[] = [
  {
    id: 'empty-positioning',
    name: 'Empty positioning campaign',
    description: 'Where is the tag? Put your own anchors on a plan.',
    create: (name, identity) => addGroup(newCampaign('positioning', name, identity), 1),
  },
  {
    id: 'empty-ranging',
    name: 'Empty ranging campaign',
    description: 'How far is the tag? Measure level against distance, with one anchor.',
    create: (name, identity) => addGroup(addAnchor(newCampaign('ranging', name, identity)), 1),
  },
  {
    id: 'thesis-outdoor',
    name: 'Thesis outdoor layout',
    description: 'One anchor, every metre to 13 m on the ground and to 15 m at 0.5 m.',
    create: thesisOutdoor,
  },
  {
    id: 'thesis-indoor',
    name: 'Thesis indoor layout',
    description: 'Four anchors on a 5 m square, and 14 points along three paths.',
    create: thesisIndoor,
  },
  {
    id: 'simulated-house',
    name: 'Simulated house',
    description: 'Two floors and nine rooms, whose walls weaken the signal. It needs no hardware.',
    isSimulated: true,
    create: simulatedHouse,
  },
];

/** An earlier campaign's layout and settings, without anything that came from its readings. */
export function repeatCampaign(earlier: Campaign, name: string, identity: Identity): Campaign {
  const { kind, radio, kit, capture, groups, floors, geographicOrigin } = earlier;
  return {
    ...newCampaign(kind, name, identity),
    radio,
    ...(kit && { kit }),
    capture,
    groups,
    floors,
    geographicOrigin,
    analysis: { ...earlier.analysis, firstPackets: null },
    anchors: earlier.anchors.map((anchor) => ({ ...anchor, ...NO_PINS, enabled: true })),
    points: earlier.points.map((point) => ({ ...point, enabled: true, note: '' })),
  };
}
