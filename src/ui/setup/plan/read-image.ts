// Turns an image file into a picture small enough to live inside its campaign.
import { type FloorImage, MAX_IMAGE_CHARACTERS } from '../../../core/campaign/floors';
import { type Outcome, fail, succeed } from '../../../core/common/outcome';

const MAX_FILE_MB = 40;
const MAX_MEGAPIXELS = 100;
const MAX_STORED_SIDE_PX = 2400;
const WEBP_QUALITY = 0.85;

export type Picture = Pick<FloorImage, 'dataUrl' | 'widthPx' | 'heightPx'>;

/** Loading an image reads its size without unpacking its pixels, which might not fit in memory. */
async function sizeOf(file: File): Promise<{ width: number; height: number } | null> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  const loaded = await new Promise((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
  });
  URL.revokeObjectURL(image.src);
  return loaded ? { width: image.naturalWidth, height: image.naturalHeight } : null;
}

export async function readImage(file: File): Promise<Outcome<Picture>> {
  const tooLarge = (reason: string): Outcome<never> =>
    fail('image-too-large', `${file.name} ${reason}. Save it smaller, and load it again.`);
  const unreadable = fail(
    'image-unreadable',
    `${file.name} is damaged, or is not a PNG, JPEG or WebP image. Save the plan as one of those.`,
  );
  if (file.size > MAX_FILE_MB * 1e6) return tooLarge(`is over ${MAX_FILE_MB} MB`);
  const size = await sizeOf(file);
  if (!size) return unreadable;
  if (size.width * size.height > MAX_MEGAPIXELS * 1e6) {
    return tooLarge(
      `is ${size.width} × ${size.height} pixels, which is over ${MAX_MEGAPIXELS} million`,
    );
  }

  const bitmap = await createImageBitmap(file).catch(() => null);
  if (!bitmap) return unreadable;
  const scale = Math.min(1, MAX_STORED_SIDE_PX / Math.max(bitmap.width, bitmap.height));
  const widthPx = Math.ceil(bitmap.width * scale);
  const heightPx = Math.ceil(bitmap.height * scale);
  const canvas = document.createElement('canvas');
  canvas.width = widthPx;
  canvas.height = heightPx;
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, widthPx, heightPx);
  bitmap.close();
  const dataUrl = canvas.toDataURL('image/webp', WEBP_QUALITY);
  return dataUrl.length > MAX_IMAGE_CHARACTERS
    ? tooLarge('has too much detail to keep')
    : succeed({ dataUrl, widthPx, heightPx });
}
