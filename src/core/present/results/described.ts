// What a table, a chart and a plan all say about themselves.
import type { Campaign } from '../../campaign/campaign';

export const CAUTIONS = {
  Simulated: 'Simulated data: no radio was involved.',
  'In-sample': 'In-sample: scored on the points that it learned from.',
  'Pinned values': 'Uses pinned values.',
};

export type Caution = keyof typeof CAUTIONS;

export interface Described {
  title: string;
  /** Which method, model or point it is about. */
  subject?: string;
  /** What must go with it wherever it is copied. */
  cautions?: Caution[];
}

export function markedIfSimulated<T extends Described>(
  described: T,
  { simulated }: Pick<Campaign, 'simulated'>,
): T {
  return simulated
    ? { ...described, cautions: ['Simulated', ...(described.cautions ?? [])] }
    : described;
}

export function cautionWords({ cautions = [] }: Described): string {
  return cautions.map((caution) => CAUTIONS[caution]).join(' ');
}

export function fullTitle({ title, subject }: Described): string {
  return subject ? `${title}: ${subject}` : title;
}

export function captionOf(described: Described): string {
  return `${fullTitle(described)}. ${cautionWords(described)}`.trimEnd();
}
