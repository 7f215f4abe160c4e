import type { Metadata, Sharp } from 'sharp';
import { OutboundFailure, type Reason } from '../failure';
import { loadSharp } from './load-sharp';
import type { Decoded, Steps } from './steps';

const DECODE_SECONDS = 15;
const SVG = /^(?![\s\S]*<html)[\s\S]*<svg[\s>]/i;

function whyUnreadable(bytes: Uint8Array, error: unknown): Reason {
  if (SVG.test(new TextDecoder().decode(bytes.subarray(0, 1024)))) return 'svgPicture';
  return /corrupt header/.test(String(error)) ? 'damagedPicture' : 'notAPicture';
}

/** AVIF, GIF and progressive files are unpacked whole. The others are read a strip at a time. */
function bytesAPixel({ format, isProgressive }: Metadata): number {
  if (format === 'heif') return 20;
  return format === 'gif' || isProgressive ? 6 : 2;
}

async function decode(bytes: Uint8Array): Promise<Decoded<Sharp>> {
  const sharp = await loadSharp();
  try {
    // The pipeline holds `pixels` to its own limit. Cameras write flaws that only warn, and browsers show those files.
    const image = sharp(bytes, { autoOrient: true, limitInputPixels: false, failOn: 'error' });
    const head = await image.metadata();
    const pixels = head.width * head.height;
    // HEIC comes in AVIF's container.
    if (head.compression !== 'hevc') return { image, pixels, unpackBytes: pixels * bytesAPixel(head) };
  } catch (error) {
    throw new OutboundFailure(whyUnreadable(bytes, error));
  }
  throw new OutboundFailure('notAPicture');
}

function resize(image: Sharp, size: number): Sharp {
  return image.resize(size, size, { fit: 'inside', withoutEnlargement: true });
}

/** sharp writes no metadata unless it is asked to. Its usual effort of 4 takes longer than a thumbnail's bytes are worth. */
function encode(image: Sharp): Promise<Uint8Array> {
  return image
    .webp({ effort: 2 })
    .timeout({ seconds: DECODE_SECONDS })
    .toBuffer()
    .catch(() => {
      throw new OutboundFailure('damagedPicture');
    });
}

export const SHARP_STEPS: Omit<Steps<Sharp>, 'fetch' | 'cache'> = {
  prepare: loadSharp,
  decode,
  resize,
  encode,
  type: 'image/webp',
};
