// docs/file-formats.md lists what format 2 adds to a campaign.
import type { StoredRecord } from './stored-record';

function withNoFloor(items: unknown): unknown {
  return Array.isArray(items) ? items.map((item) => ({ floorId: null, ...item })) : items;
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
    analysis: { condition: null, ...Object(campaign.analysis) },
    anchors: withNoFloor(campaign.anchors),
    points: withNoFloor(campaign.points),
  };
}
