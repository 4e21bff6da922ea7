import type { Problem } from '../../core/common/outcome';
import { patchImage } from '../../core/field/firmware/patch-image';
import {
  type FirmwareRole,
  type FirmwareSettings,
  imageName,
} from '../../core/field/firmware/settings';
import { download } from '../browser/download';

/** Returns why nothing was downloaded, or null. Offline, the service worker has the image. */
export async function downloadImage(
  role: FirmwareRole,
  settings: FirmwareSettings,
): Promise<Problem | null> {
  const hex = await fetch(`firmware/${role}.hex`)
    .then((response) => (response.ok ? response.text() : null))
    .catch(() => null);
  if (hex === null) {
    const message = `The ${role}’s image could not be fetched. Reload Baliza while online.`;
    return { kind: 'no-image', message };
  }
  const patched = patchImage(hex, settings);
  if (!patched.ok) return patched.problem;
  // A browser may add ".txt" to the name of a file whose type is text.
  download(
    imageName(role, settings),
    new Blob([patched.value], { type: 'application/octet-stream' }),
  );
  return null;
}
