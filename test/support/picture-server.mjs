import { createHash } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import sharp from 'sharp';

/** A picture of one colour. */
export function plainPicture({ width = 800, height = 400, colour = 'red', format = 'jpeg' } = {}) {
  return sharp({ create: { width, height, channels: 3, background: colour } })
    .toFormat(format)
    .toBuffer();
}

/** Ways for a host to answer, for `PictureServer.serve`. */
export const ANSWERS = {
  /** With an ETag, or with a date in its place, and a 304 for a request that has it. */
  file(bytes, { type = 'image/jpeg', modified } = {}) {
    const etag = `"${createHash('sha256').update(bytes).digest('hex')}"`;
    return ({ headers }, response) => {
      const isKnown = modified
        ? headers['if-modified-since'] === modified
        : headers['if-none-match'] === etag;
      if (isKnown) return response.writeHead(304).end();
      const validator = modified ? { 'last-modified': modified } : { etag };
      return response
        .writeHead(200, { 'content-type': type, 'content-length': bytes.length, ...validator })
        .end(bytes);
    };
  },
  status: (status, body) => (_, response) => response.writeHead(status).end(body),
  redirect:
    (location, status = 302) =>
    (_, response) =>
      response.writeHead(status, { location }).end(),
  page: () =>
    ANSWERS.file(Buffer.from('<!doctype html><html><svg></svg>Sign in</html>'), { type: 'text/html' }),
  svg: () =>
    ANSWERS.file(
      Buffer.from(
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>',
      ),
    ),
  silent: () => () => {},
  reset: () => (request) => request.socket.destroy(),
  /** A byte now and then, for as long as the client stays. */
  dripping:
    (status = 200) =>
    (_, response) => {
      response.writeHead(status).write('.');
      const timer = setInterval(() => response.write('.'), 10);
      response.on('close', () => clearInterval(timer));
    },
  /** As fast as the client reads, for as long as it stays. */
  endless:
    (status = 200, headers = {}) =>
    (_, response) => {
      const more = () => response.write(Buffer.alloc(65_536));
      response.writeHead(status, headers).on('drain', more);
      more();
    },
};

/** A host of pictures on 127.0.0.1, which records what it is asked. */
export class PictureServer {
  /** Each request's `method`, `path` with its query, `headers` and `socket`; `status` once answered; `wasLeft` if the client left first. */
  requests = [];
  #answers = new Map();
  #changes = new EventEmitter().setMaxListeners(0);
  #server = createServer((request, response) => this.#answer(request, response));

  static async start() {
    const made = new PictureServer();
    await once(made.#server.listen(0, '127.0.0.1'), 'listening');
    made.port = made.#server.address().port;
    /** For `pictureHosts` and `TALLYTREE_PRIVATE_HOSTS`. */
    made.host = `127.0.0.1:${made.port}`;
    return made;
  }

  /** Answers `path`, whatever its query, with these bytes or by one of `ANSWERS`. Gives its address. */
  serve(path, answer) {
    this.#answers.set(path, typeof answer === 'function' ? answer : ANSWERS.file(answer));
    return `http://${this.host}${path}`;
  }

  /** As `serve`, but no request is answered until `release` is called. */
  hold(path, bytes) {
    const held = [];
    const address = this.serve(path, (request, response) => held.push([request, response]));
    const release = () => {
      this.serve(path, bytes);
      for (const [request, response] of held) ANSWERS.file(bytes)(request, response);
    };
    return { address, release };
  }

  get paths() {
    return this.requests.map(({ path }) => path);
  }

  /** Waits until `holds` is true of the requests. */
  async until(holds) {
    while (!holds(this.requests)) await once(this.#changes, 'change');
  }

  async stop() {
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
  }

  #answer(request, response) {
    const { method, url: path, headers, socket } = request;
    const record = { method, path, headers, socket };
    this.requests.push(record);
    response.on('close', () => {
      Object.assign(record, response.writableEnded ? { status: response.statusCode } : { wasLeft: true });
      this.#changes.emit('change');
    });
    (this.#answers.get(path.split('?')[0]) ?? ANSWERS.status(404))(request, response);
    this.#changes.emit('change');
  }
}
