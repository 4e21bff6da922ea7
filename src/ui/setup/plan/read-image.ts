// Turns an image file into a picture small enough to live inside its campaign.
import { type FloorImage, MAX_IMAGE_CHARACTERS } from '../../../core/campaign/campaign';
import { type Outcome, fail, succeed } from '../../../core/common/outcome';

const MAX_FILE_MB = 40;
const MAX_MEGAPIXELS = 100;
const KEPT_SIDE_PX = 2400;

export type Picture = Pick<FloorImage, 'dataUrl' | 'widthPx' | 'heightPx'>;

/** Loading an image reads its size without unpacking its pixels, which might not fit in memory. */
async function sizeOf(file: File): Promise<[number, number] | null> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  const loaded = await new Promise((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
  });
  URL.revokeObjectURL(image.src);
  return loaded ? [image.naturalWidth, image.naturalHeight] : null;
}

export async function readImage(file: File): Promise<Outcome<Picture>> {
  const tooLarge = (what: string): Outcome<never> =>
    fail('image-too-large', `${file.name} ${what}. Save it smaller, and load it again.`);
  const unreadable = fail(
    'image-unreadable',
    `${file.name} is damaged, or is not a PNG, JPEG or WebP image. Save the plan as one of those.`,
  );
  if (file.size > MAX_FILE_MB * 1e6) return tooLarge(`is over ${MAX_FILE_MB} MB`);
  const size = await sizeOf(file);
  if (!size) return unreadable;
  if (size[0] * size[1] > MAX_MEGAPIXELS * 1e6)
    return tooLarge(`is ${size.join(' × ')} pixels, which is over ${MAX_MEGAPIXELS} million`);

  const bitmap = await createImageBitmap(file).catch(() => null);
  if (!bitmap) return unreadable;
  const share = Math.min(1, KEPT_SIDE_PX / Math.max(bitmap.width, bitmap.height));
  const [widthPx, heightPx] = [bitmap.width, bitmap.height].map((side) =>
    Math.ceil(side * share),
  ) as [number, number];
  const canvas = Object.assign(document.createElement('canvas'), {
    width: widthPx,
    height: heightPx,
  });
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, widthPx, heightPx);
  bitmap.close();
  const dataUrl = canvas.toDataURL('image/webp', 0.85);
  return dataUrl.length > MAX_IMAGE_CHARACTERS
    ? tooLarge('has too much detail to keep')
    : succeed({ dataUrl, widthPx, heightPx });
}
