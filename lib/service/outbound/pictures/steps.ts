import type { Cache } from '../cache/cache';

/** Where a picture came from, and what its host needs to tell whether it has changed. */
export type Provenance = {
  /** The address and each one that it was redirected to, without their queries. */
  hops: string[];
  etag?: string;
  lastModified?: string;
};

export type FetchRequest = { address: string; hosts: readonly string[]; signal: AbortSignal };

export type Download = { provenance: Provenance; bytes: Uint8Array };

export type Fetcher = {
  download(request: FetchRequest): Promise<Download>;
  /** `undefined` if the picture is still the one that `known` describes. */
  downloadIfChanged(request: FetchRequest, known: Provenance): Promise<Download | undefined>;
};

/** `unpackBytes` is about the memory that reading its pixels will take. */
export type Decoded<Image> = { image: Image; pixels: number; unpackBytes: number };

/** The pipeline's steps, each of which can be replaced. A step reports a bad picture by an `OutboundFailure`. */
export type Steps<Image> = {
  fetch: Fetcher;
  /** Throws if no picture could be decoded, so that none is fetched in vain. */
  prepare(): Promise<unknown>;
  /** Reads no more than the head. The pixels are unpacked as `encode` asks for them. */
  decode(bytes: Uint8Array): Promise<Decoded<Image>>;
  resize(image: Image, size: number): Image;
  encode(image: Image): Promise<Uint8Array>;
  /** The media type of what `encode` gives. */
  type: string;
  /** Sources have a cache of their own, since one of them would push out hundreds of thumbnails. */
  cache: { thumbnails: Cache; sources: Cache };
};
