import { lookup } from 'node:dns/promises';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { webAddress } from '../../../base/web/addresses';
import { hostOf, parseHosts } from '../../../base/web/hosts';
import { counted } from '../../../base/wording';
import { OutboundFailure } from '../failure';
import { Connections } from './connections';
import { Deadline, type TimeLimits } from './deadline';
import type { AddressRules } from './permitted-addresses';
import { firstBytes, skipBody, wholeBody } from './read-body';
import { requestFailure } from './request-failure';

type Options = TimeLimits & { maxBytes: number; headers?: Record<string, string>; signal?: AbortSignal };

export type GetOptions = Options & {
  maxRedirects: number;
  /** Asked for the address and for each redirect, before its name is looked up. */
  allows: (url: URL) => boolean;
};

export type PostOptions = Options & { body: string | Uint8Array };

export type Answer = { status: number; headers: IncomingHttpHeaders; body: Buffer };

const REDIRECTS = [301, 302, 303, 307, 308];

/** Makes every outbound request. An answer of any status is returned; all else throws an `OutboundFailure`. */
export class GuardedClient {
  readonly #connections: Connections;

  constructor({
    privateHosts = parseHosts(process.env.TALLYTREE_PRIVATE_HOSTS ?? '', 'TALLYTREE_PRIVATE_HOSTS'),
    resolve = (name) => lookup(name, { all: true }),
  }: Partial<AddressRules> = {}) {
    this.#connections = new Connections({ privateHosts, resolve });
  }

  /** Refuses an address that is a number which may not be connected to. A name is judged at each request. */
  checkLiteral(url: URL): Promise<void> {
    return this.#connections.checkLiteral(url);
  }

  /** Follows redirects, and gives each address that it asked as `hops`. Only a 200 has its body read. */
  async get(address: string, options: GetOptions): Promise<Answer & { hops: URL[] }> {
    const { headers, maxRedirects, maxBytes } = options;
    let url = checked(address);
    const hops: URL[] = [];
    const deadline = new Deadline(options, options.signal);
    try {
      for (;;) {
        const host = hostOf(url);
        if (!options.allows(url)) throw new OutboundFailure('hostNotAllowed', { host });
        hops.push(url);
        const response = await this.#connections.send(url, {
          method: 'GET',
          headers,
          signal: deadline.signal,
        });
        deadline.heard();
        const head = headOf(response);
        const body = head.status === 200 ? await wholeBody(response, maxBytes, deadline) : skipBody(response);
        if (!body) throw new OutboundFailure('answerTooLarge', { host, detail: `${maxBytes / 1e6} MB` });
        if (!REDIRECTS.includes(head.status)) return { ...head, body, hops };
        if (hops.length > maxRedirects)
          throw new OutboundFailure('tooManyRedirects', { host, detail: counted(maxRedirects, 'time') });
        url = redirectTarget(head.headers.location, url);
      }
    } catch (error) {
      throw requestFailure(error, url, deadline);
    } finally {
      deadline.end();
    }
  }

  /** Follows no redirect, and gives at most the first `maxBytes` of the answer's body. */
  async post(address: string, options: PostOptions): Promise<Answer> {
    const { headers, body } = options;
    const url = checked(address);
    const deadline = new Deadline(options, options.signal);
    try {
      const response = await this.#connections.send(url, {
        method: 'POST',
        headers,
        body,
        signal: deadline.signal,
      });
      return { ...headOf(response), body: await firstBytes(response, options.maxBytes) };
    } catch (error) {
      throw requestFailure(error, url, deadline);
    } finally {
      deadline.end();
    }
  }
}

let shared: GuardedClient | undefined;

/** The one by the environment's settings, which it refuses if they are wrong. */
export function sharedClient(): GuardedClient {
  shared ??= new GuardedClient();
  return shared;
}

function checked(address: string): URL {
  const url = webAddress(address);
  if (!url) throw new OutboundFailure('badAddress');
  return url;
}

function headOf({ statusCode = 0, headers }: IncomingMessage): Omit<Answer, 'body'> {
  return { status: statusCode, headers };
}

function redirectTarget(location: string | undefined, from: URL): URL {
  // Node reads a header as Latin-1, while hosts send a file's name in UTF-8.
  const escaped = location?.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const target = escaped ? webAddress(escaped, from) : undefined;
  if (!target) throw new OutboundFailure('badRedirect', { host: hostOf(from) });
  return target;
}
