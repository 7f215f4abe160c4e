import type { PictureSize } from '../../../base/web/picture-sizes';
import type { Provenance, Steps } from './steps';

/** What an address held when its host was last asked. All its sizes are as fresh as this is. */
export type Sighting = Provenance & { checksum: string; checkedAt: number };

/** What is cached of one address. The keys have the source's checksum, so no size outlives a change of the picture. */
export class PictureCache {
  constructor(
    private readonly cache: Steps<unknown>['cache'],
    private readonly address: string,
  ) {}

  async sighting(): Promise<Sighting | undefined> {
    const bytes = await this.cache.thumbnails.get(this.#key('sighting'));
    return bytes && JSON.parse(new TextDecoder().decode(bytes));
  }

  keepSighting(sighting: Sighting): Promise<void> {
    return this.cache.thumbnails.set(this.#key('sighting'), Buffer.from(JSON.stringify(sighting)));
  }

  /** Without its sighting nothing of the picture is found, and the rest leaves the caches in its turn. */
  forget(): Promise<void> {
    return this.cache.thumbnails.delete(this.#key('sighting'));
  }

  thumbnail({ checksum }: Sighting, size: PictureSize): Promise<Uint8Array | undefined> {
    return this.cache.thumbnails.get(this.#key(size, checksum));
  }

  keepThumbnail({ checksum }: Sighting, size: PictureSize, bytes: Uint8Array): Promise<void> {
    return this.cache.thumbnails.set(this.#key(size, checksum), bytes);
  }

  source({ checksum }: Sighting): Promise<Uint8Array | undefined> {
    return this.cache.sources.get(this.#key('source', checksum));
  }

  keepSource({ checksum }: Sighting, bytes: Uint8Array): Promise<void> {
    return this.cache.sources.set(this.#key('source', checksum), bytes);
  }

  #key(...parts: (string | number)[]): string {
    return [...parts, this.address].join(' ');
  }
}
