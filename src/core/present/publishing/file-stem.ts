import { compact } from '../../common/collections';
import { safeFileName } from '../../files/file';
import type { Captioned } from '../results/captions';

/** The name of an exported table or figure, without its extension. */
export function fileStemOf(campaignName: string, { title, subject }: Captioned): string {
  // Each part is shortened on its own, so that a long title does not cut off the method.
  return compact([campaignName, title, subject]).filter(Boolean).map(safeFileName).join('-');
}
