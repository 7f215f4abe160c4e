import { OutboundFailure } from '../failure';
import { type Demand, Turns } from '../turns/turns';
import type { PictureLimits } from './limits';
import type { Steps } from './steps';

export type Render = (source: Uint8Array, size: number, demand: Demand) => Promise<Uint8Array>;

/** Decodes, resizes and encodes, within the limits on pixels and on how many are unpacked at once. */
export function renderer<Image>(steps: Steps<Image>, limits: PictureLimits): Render {
  const turns = new Turns(limits.decodes, (group) => (group === 'large' ? 1 : limits.decodes));
  return async (source, size, demand) => {
    const { image, pixels, unpackBytes } = await steps.decode(source);
    if (pixels > limits.maxPixels)
      throw new OutboundFailure('tooManyPixels', { detail: `${limits.maxPixels / 1e6} megapixels` });
    const group = unpackBytes > limits.largeBytes ? 'large' : 'small';
    return turns.run(group, demand, () => steps.encode(steps.resize(image, size)));
  };
}
