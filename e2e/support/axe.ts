import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';

/** What axe finds wrong in a page, or in the part of it that matches a selector. */
export async function accessibilityViolations(page: Page, selector?: string) {
  // Legacy mode opens no second tab, which only pages with frames need. Every rule still runs, but
  // the elements that pass are not described.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  if (selector) axe.include(selector);
  const { violations } = await axe.analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
