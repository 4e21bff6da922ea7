// What a table, a chart and a plan all say about themselves.
import type { Campaign } from '../../campaign/campaign';

export const CAUTIONS = {
  Simulated: 'Simulated data: no radio was involved.',
  'In-sample': 'In-sample: scored on the points that it learned from.',
  'Pinned values': 'Uses pinned values.',
};

export type Caution = keyof typeof CAUTIONS;

export interface Captioned {
  title: string;
  /** Which method, model or point it is about. */
  subject?: string;
  /** What must go with it wherever it is copied. */
  cautions?: Caution[];
}

export function markedIfSimulated<T extends Captioned>(
  described: T,
  { simulated }: Pick<Campaign, 'simulated'>,
): T {
  return simulated
    ? { ...described, cautions: ['Simulated', ...(described.cautions ?? [])] }
    : described;
}

export function cautionText({ cautions = [] }: Captioned): string {
  return cautions.map((caution) => CAUTIONS[caution]).join(' ');
}

export function fullTitle({ title, subject }: Captioned): string {
  return subject ? `${title}: ${subject}` : title;
}

export function captionOf(described: Captioned): string {
  return `${fullTitle(described)}. ${cautionText(described)}`.trimEnd();
}
