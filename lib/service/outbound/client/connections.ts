import http, { type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { type AddressRules, literalAddress, permittedAddresses } from './permitted-addresses';

export type Message = {
  method: 'GET' | 'POST';
  headers?: OutgoingHttpHeaders;
  body?: string | Uint8Array;
  signal: AbortSignal;
};

type Agents = Record<string, http.Agent>;

const IDLE_MS = 5_000;

function agents(options: http.AgentOptions): Agents {
  return { 'http:': new http.Agent(options), 'https:': new https.Agent(options) };
}

/** Sends single requests, over sockets that lead only to permitted addresses. */
export class Connections {
  // Not Node's global agents, whose open sockets nobody has checked.
  readonly #kept = agents({ keepAlive: true, timeout: IDLE_MS });
  readonly #fresh = agents({ keepAlive: false });

  constructor(private readonly rules: AddressRules) {}

  /** Node looks up only names, so a number would pass unchecked. */
  async checkLiteral(url: URL): Promise<void> {
    if (literalAddress(url)) await permittedAddresses(url, this.rules);
  }

  /** Resolves with the head of the answer. The caller reads or destroys its body. */
  async send(url: URL, message: Message): Promise<IncomingMessage> {
    await this.checkLiteral(url);
    // A kept socket can turn out to be closed, and only a GET is safe to send twice.
    return this.#sendBy(message.method === 'GET' ? this.#kept : this.#fresh, url, message);
  }

  #sendBy(by: Agents, url: URL, message: Message): Promise<IncomingMessage> {
    const { method, body, signal } = message;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const request = (url.protocol === 'https:' ? https : http).request(url, {
        method,
        headers: { 'user-agent': 'Tallytree', 'accept-encoding': 'identity', ...message.headers },
        agent: by[url.protocol],
        lookup: this.#lookup(url),
        signal,
      });
      let isAnswered = false;
      request.on('response', (response) => {
        isAnswered = true;
        resolve(response);
      });
      request.on('error', (error: NodeJS.ErrnoException) => {
        const wasClosed = request.reusedSocket && !isAnswered && error.code === 'ECONNRESET';
        if (wasClosed) resolve(this.#sendBy(this.#fresh, url, message));
        else reject(error);
      });
      // An answer that switches protocols ends with neither a response nor an error.
      request.on('close', () => reject(Object.assign(new Error('No answer.'), { code: 'ECONNRESET' })));
      request.end(body);
    });
  }

  /** The socket connects to the very addresses that were checked, so a name can't change in between. */
  #lookup(url: URL): LookupFunction {
    return (_name, { all }, done) => {
      permittedAddresses(url, this.rules).then(
        (found) => (all ? done(null, found) : done(null, found[0].address, found[0].family)),
        (error) => done(error, []),
      );
    };
  }
}
