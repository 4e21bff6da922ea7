// Hands a file to the system's share sheet, or downloads it where the browser will not.
import { download } from '../browser/download';
import { notices } from '../state/notices.svelte';

/** Chromium may say yes here and still refuse the type later, as it does for every zip. */
export function canShare(name: string, type: string): boolean {
  return navigator.canShare?.({ files: [new File([' '], name, { type })] }) ?? false;
}

/** The share sheet needs a recent click, so a file that took long to make asks for another. */
function waitForClick(name: string): Promise<void> {
  return new Promise((resolve) => {
    // An `info` notice would close by itself, and the file would be lost.
    const message = `${name} is ready to share.`;
    notices.show({ tone: 'warning', message, action: { label: 'Share', run: resolve } });
  });
}

/** False if the user closed the share sheet, and so the file went nowhere. */
export async function share(name: string, content: Blob): Promise<boolean> {
  if (navigator.userActivation?.isActive === false) await waitForClick(name);
  try {
    await navigator.share({ files: [new File([content], name, { type: content.type })] });
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return false;
    download(name, content);
    const message = `This browser would not share ${name}, so it was downloaded.`;
    notices.show({ tone: 'info', message });
  }
  return true;
}
