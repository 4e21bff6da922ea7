// docs/file-formats.md lists what format 2 adds to a campaign.
import type { StoredRecord } from './stored-record';

function withNoFloor(items: unknown): unknown {
  return Array.isArray(items) ? items.map((item) => ({ floorId: null, ...item })) : items;
}

/** Format 1 had one k for two methods. A value that is the default is not stored. */
function analysisToFormat2({
  centroidPower = 2,
  neighbours = 4,
  ...analysis
}: StoredRecord): StoredRecord {
  return {
    condition: null,
    protocol: 'default',
    folds: 10,
    statistic: 'mean',
    levelFilter: 'moving-average',
    parameters: {
      ...(centroidPower !== 2 && { 'wcl-power': { g: centroidPower } }),
      ...(neighbours !== 4 && {
        'nearest-neighbours': { k: neighbours },
        landmarc: { k: neighbours },
      }),
    },
    ...analysis,
  };
}

/** The outline and the plan image become those of the only floor. */
export function campaignToFormat2({
  outline,
  floorImage,
  ...campaign
}: StoredRecord): StoredRecord {
  return {
    firmware: null,
    history: {},
    ledgers: [],
    geographicOrigin: null,
    floors: [{ id: 'floor-1', name: '', outline, image: floorImage, rooms: [] }],
    ...campaign,
    radio: { frequencyMHz: null, ...Object(campaign.radio) },
    capture: { advanceS: 0, ...Object(campaign.capture) },
    analysis: analysisToFormat2(Object(campaign.analysis)),
    anchors: withNoFloor(campaign.anchors),
    points: withNoFloor(campaign.points),
  };
}
