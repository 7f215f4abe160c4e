import { createHash } from 'node:crypto';
import { webAddress } from '../../../base/web/addresses';
import { hostOf, isHostListed } from '../../../base/web/hosts';
import type { PictureSize } from '../../../base/web/picture-sizes';
import { OutboundFailure } from '../failure';
import { SharedWork } from '../turns/shared-work';
import { Turns } from '../turns/turns';
import type { PictureLimits } from './limits';
import { Picture, type Pipeline, type Thumbnail } from './picture';
import { mayPass, RecentFailures } from './recent-failures';
import { renderer } from './renderer';
import type { Steps } from './steps';

export type PictureRequest = {
  address: string;
  size: PictureSize;
  /** The hosts that are allowed now, from `parseHosts`. */
  hosts: readonly string[];
  /** True if not given. A picture that is only near the screen waits for those on it. */
  inSight?: boolean;
  /** Fails as `notCached` where it would take a fetch. */
  cachedOnly?: boolean;
  signal?: AbortSignal;
};

type Made = Map<PictureSize, Thumbnail>;

function* sizesOf(requests: Iterable<PictureRequest>): Iterable<PictureSize> {
  for (const { size } of requests) yield size;
}

/** Thumbnails by address. A process has one of these, since it holds the limits on what runs at once. */
export class Pictures<Image = unknown> {
  readonly #pipeline: Pipeline;
  readonly #fetches: Turns;
  readonly #failures: RecentFailures;
  readonly #shared = new SharedWork<PictureRequest, Made>();

  constructor(
    private readonly steps: Steps<Image>,
    limits: PictureLimits,
    now: () => number,
  ) {
    this.#pipeline = { ...steps, render: renderer(steps, limits), freshMs: limits.freshMs, now };
    this.#fetches = new Turns(limits.fetches, () => limits.fetchesPerHost);
    this.#failures = new RecentFailures(limits, now);
  }

  /** Throws an `OutboundFailure` that says why there is none. */
  async thumbnail(request: PictureRequest): Promise<Thumbnail> {
    const url = webAddress(request.address);
    if (!url) throw new OutboundFailure('badAddress');
    if (!isHostListed(request.hosts, url)) throw new OutboundFailure('hostNotAllowed', { host: hostOf(url) });
    url.hash = '';
    const picture = new Picture(this.#pipeline, url.href, request.hosts);
    const cached = await picture.cached(request.size);
    if (cached?.isFresh) return cached.thumbnail;
    try {
      return await this.#join(url, picture, request);
    } catch (error) {
      // While its host is down, yesterday's picture is better than none.
      if (cached && error instanceof OutboundFailure && mayPass(error)) return cached.thumbnail;
      throw error;
    }
  }

  async #join(url: URL, picture: Picture, request: PictureRequest): Promise<Thumbnail> {
    await this.steps.prepare();
    // With the hosts, so that neither a fetch nor a failure under an earlier list decides for this one.
    const key = createHash('sha256').update(`${url} ${request.hosts}`).digest('base64');
    for (;;) {
      const failure = this.#failures.get(key);
      if (failure) throw failure;
      if (request.cachedOnly) throw new OutboundFailure('notCached');
      const made = await this.#shared.join(key, { ...request }, async (requests, signal) => {
        const demand = { signal, isUrgent: () => [...requests].some(({ inSight = true }) => inSight) };
        try {
          return await this.#fetches.run(hostOf(url), demand, () => picture.make(sizesOf(requests), demand));
        } catch (error) {
          await this.#remember(key, picture, error);
          throw error;
        }
      });
      // A request that joined just as the work ended has to go again.
      const thumbnail = made.get(request.size);
      if (thumbnail) return thumbnail;
    }
  }

  async #remember(key: string, picture: Picture, error: unknown): Promise<void> {
    if (!(error instanceof OutboundFailure) || error.code === 'cancelled') return;
    this.#failures.add(key, error);
    if (!mayPass(error)) await picture.forget();
  }
}
