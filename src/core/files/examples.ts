// The thesis's two campaigns: its published tables, with the facts that tables do not hold.
import type { Campaign } from '../campaign/campaign';
import { INDOOR_RADIO, OUTDOOR_RADIO, THESIS_CREDIT } from '../campaign/templates';

export interface Example {
  /** Its folder under `public/examples`. */
  id: string;
  kind: Campaign['kind'];
  name: string;
  description: string;
  files: string[];
  /** Adds what the files do not say to the campaign that was imported from them. */
  complete(imported: Campaign): Campaign;
}

function withThesisDetails(imported: Campaign): Campaign {
  const capture = { ...imported.capture, packetsPerPoint: 1000 };
  return { ...imported, credit: THESIS_CREDIT, capture };
}

/** The outdoor groups have names such as “height 0 m”. */
function heightInNameM(groupName: string): number {
  return Number(/[\d.]+/.exec(groupName));
}

export const EXAMPLES: Example[] = [
  {
    id: 'thesis-indoor',
    kind: 'positioning',
    name: 'Thesis, indoors',
    description: 'Four anchors locate a tag at 14 points in a warehouse.',
    files: ['anchors.csv', 'samples.csv'],
    complete: (imported) => ({
      ...withThesisDetails(imported),
      radio: INDOOR_RADIO,
      analysis: { ...imported.analysis, method: 'thesis' },
      notes:
        'A 5 m square in a warehouse, with CC2530 boards 1 m above the floor. It starts with ' +
        'the levels and the exponent pinned to those behind the printed ranges. The 10-packet ' +
        'means lie about 10 dB below the others at every point, which looks like a counting slip ' +
        'in the firmware; they do not show the cost of short averaging.',
    }),
  },
  {
    id: 'thesis-outdoor',
    kind: 'ranging',
    name: 'Thesis, outdoors',
    description: 'Level against distance on a concrete pitch, at two heights.',
    files: ['ranging.csv'],
    complete: (imported) => ({
      ...withThesisDetails(imported),
      radio: OUTDOOR_RADIO,
      groups: imported.groups.map((group) => ({
        ...group,
        heightM: heightInNameM(group.name),
      })),
      notes:
        'Two CC2530 boards on a concrete five-a-side pitch. Only the mean level at each distance ' +
        'was published, so the ranges have no deviation and differ a little from print.',
    }),
  },
];

/** Whether a campaign is a copy of the example that the user has not changed. */
export function isUntouched({ id }: Example, campaign: Campaign): boolean {
  return campaign.id.startsWith(id) && campaign.changedAtMs === campaign.createdAtMs;
}
