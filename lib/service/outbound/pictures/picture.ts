import { crc32 } from 'node:zlib';
import { isHostListed } from '../../../base/web/hosts';
import type { PictureSize } from '../../../base/web/picture-sizes';
import type { Demand } from '../turns/turns';
import { PictureCache, type Sighting } from './picture-cache';
import type { Render } from './renderer';
import type { Download, Steps } from './steps';

export type Thumbnail = {
  bytes: Uint8Array;
  type: string;
  /** In quotes, for the header. It changes with the picture. */
  etag: string;
};

export type Pipeline = Pick<Steps<unknown>, 'fetch' | 'cache' | 'type'> & {
  render: Render;
  freshMs: number;
  now: () => number;
};

/** `source` is there if it has been fetched or read. `isNew` holds until the caches have it. */
type InHand = { sighting: Sighting; source?: Uint8Array; isNew?: boolean };

/** The way from one address to its thumbnails, under one list of allowed hosts. */
export class Picture {
  readonly #cache: PictureCache;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly address: string,
    private readonly hosts: readonly string[],
  ) {
    this.#cache = new PictureCache(pipeline.cache, address);
  }

  async cached(size: PictureSize): Promise<{ thumbnail: Thumbnail; isFresh: boolean } | undefined> {
    const sighting = await this.#sighting();
    const bytes = sighting && (await this.#cache.thumbnail(sighting, size));
    return bytes && { thumbnail: this.#thumbnail(sighting, size, bytes), isFresh: this.#isFresh(sighting) };
  }

  /** Fetches only if the caches' picture is old or lacking. `sizes` may grow while this runs. */
  async make(sizes: Iterable<PictureSize>, demand: Demand): Promise<Map<PictureSize, Thumbnail>> {
    const made = new Map<PictureSize, Thumbnail>();
    let held = await this.#current(demand);
    for (const size of sizes) {
      if (made.has(size)) continue;
      let bytes = held.isNew ? undefined : await this.#cache.thumbnail(held.sighting, size);
      if (!bytes) {
        const source = held.source ?? (await this.#cache.source(held.sighting));
        const whole = source ? { ...held, source } : await this.#download(demand);
        bytes = await this.#renderAndKeep(whole, size, demand);
        held = { ...whole, isNew: false };
      }
      made.set(size, this.#thumbnail(held.sighting, size, bytes));
    }
    return made;
  }

  forget(): Promise<void> {
    return this.#cache.forget();
  }

  /** A picture that came by way of a host that is no longer allowed counts as never seen. */
  async #sighting(): Promise<Sighting | undefined> {
    const sighting = await this.#cache.sighting();
    return sighting?.hops.every((hop) => isHostListed(this.hosts, hop)) ? sighting : undefined;
  }

  #isFresh({ checkedAt }: Sighting): boolean {
    // Either way, so that a clock that once ran ahead keeps nothing fresh for years.
    return Math.abs(this.pipeline.now() - checkedAt) < this.pipeline.freshMs;
  }

  async #current(demand: Demand): Promise<InHand> {
    const known = await this.#sighting();
    if (!known) return this.#download(demand);
    if (this.#isFresh(known)) return { sighting: known };
    const request = { address: this.address, hosts: this.hosts, signal: demand.signal };
    const changed = await this.pipeline.fetch.downloadIfChanged(request, known);
    if (changed) return this.#sighted(changed);
    const sighting = { ...known, checkedAt: this.pipeline.now() };
    await this.#cache.keepSighting(sighting);
    return { sighting };
  }

  async #download({ signal }: Demand): Promise<Required<InHand>> {
    return this.#sighted(
      await this.pipeline.fetch.download({ address: this.address, hosts: this.hosts, signal }),
    );
  }

  #sighted({ provenance, bytes }: Download): Required<InHand> {
    const checksum = `${crc32(bytes).toString(36)}-${bytes.length.toString(36)}`;
    return {
      sighting: { ...provenance, checksum, checkedAt: this.pipeline.now() },
      source: bytes,
      isNew: true,
    };
  }

  /** A source is kept only once it has proved to be a picture. */
  async #renderAndKeep(
    { sighting, source, isNew }: InHand & { source: Uint8Array },
    size: PictureSize,
    demand: Demand,
  ): Promise<Uint8Array> {
    const bytes = await this.pipeline.render(source, size, demand);
    await Promise.all([
      this.#cache.keepThumbnail(sighting, size, bytes),
      isNew && this.#cache.keepSource(sighting, source),
      isNew && this.#cache.keepSighting(sighting),
    ]);
    return bytes;
  }

  #thumbnail({ checksum }: Sighting, size: PictureSize, bytes: Uint8Array): Thumbnail {
    return { bytes, type: this.pipeline.type, etag: `"${checksum}-${size}"` };
  }
}
