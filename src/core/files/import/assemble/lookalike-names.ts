// Warns of names that are most likely one name, typed in two ways.
import { groups } from 'd3-array';
import type { Campaign } from '../../../campaign/campaign';
import { formatList } from '../../../common/text';
import type { Findings } from '../infer/rule';

function plainForm(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s.,;:]+$/, '');
}

export function noteLookalikeNames(campaign: Campaign, findings: Findings): void {
  for (const list of ['floors', 'groups', 'anchors', 'points'] as const) {
    const names = new Set(campaign[list].map(({ name }) => name));
    const [, alike] = groups(names, plainForm).find(([, forms]) => forms.length > 1) ?? [];
    if (!alike) continue;
    const quoted = formatList(alike.map((name) => `“${name}”`));
    const message = `The ${list} ${quoted} are kept apart, although their names look alike. If they are one, write its name in one way, and import again.`;
    findings.add({ kind: 'lookalike-names', message });
  }
}
