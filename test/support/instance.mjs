import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A store of its own, and the built `tallytree` command run on it as real processes. */
export class Instance {
  servers = [];
  /** The Node that runs the command. */
  node = process.execPath;

  constructor(env = {}, bin = join(ROOT, 'bin/tallytree.js')) {
    this.bin = bin;
    this.folder = mkdtempSync(join(tmpdir(), 'tallytree-'));
    this.dataDir = join(this.folder, 'data');
    // The developer's own settings must never lead a test to a real store.
    // No test needs further certificates, which Node would read at every start.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(TALLYTREE_|DATABASE_URL$|FORCE_COLOR$|NODE_EXTRA_CA_CERTS$)/.test(name),
    );
    this.env = { ...Object.fromEntries(inherited), TALLYTREE_DATA_DIR: this.dataDir, ...env };
  }

  file(name, content) {
    const path = join(this.folder, name);
    writeFileSync(path, content);
    return path;
  }

  /** `before` is a program, with its arguments, that runs the command. */
  spawn(args, { env, before = [] } = {}) {
    const [program, ...rest] = [...before, this.node, this.bin, ...args.map(String)];
    return spawn(program, rest, { cwd: this.folder, env: { ...this.env, ...env } });
  }

  async run(args, { input = '', ...options } = {}) {
    const child = this.spawn(args, options);
    child.stdin.on('error', () => {}).end(input);
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    return { status, stdout, stderr };
  }

  /** The output of a command that must succeed. */
  async out(...args) {
    const { status, stdout, stderr } = await this.run(args);
    if (status !== 0)
      throw new Error(`tallytree ${args.join(' ')} exited with ${status}: ${stderr}${stdout}`);
    return stdout;
  }

  async import(kind, content, ...flags) {
    return JSON.parse(
      await this.out('import', kind, this.file(`${kind}.csv`, content), '--yes', '--json', ...flags),
    );
  }

  /** Four categories and six objects. */
  async seed() {
    for (const kind of ['categories', 'objects'])
      await this.out('import', kind, join(ROOT, `test/cases/${kind}.csv`), '--yes');
    return this;
  }

  /** Makes this SQLite store a copy of another, also under a running server. */
  async takeStoreOf(other) {
    mkdirSync(this.dataDir, { recursive: true });
    const source = new Database(join(other.dataDir, 'tallytree.sqlite'));
    await source.backup(join(this.dataDir, 'tallytree.sqlite'));
    source.close();
  }

  async serve({ port = 0, ...options } = {}) {
    const child = this.spawn(['serve', '--port', port], options);
    const exited = once(child, 'close');
    const server = {
      pid: child.pid,
      log: '',
      get running() {
        return !child.killed && child.exitCode === null;
      },
      stop(signal = 'SIGKILL') {
        child.kill(signal);
        return exited;
      },
    };
    this.servers.push(server);
    child.stderr.on('data', (piece) => {
      server.log += piece;
    });
    server.url = await new Promise((resolve, reject) => {
      child.stdout.on('data', (piece) => {
        const url = /http:\/\/[\d.]+:\d+/.exec(piece)?.[0];
        if (url) resolve(url);
      });
      exited.then(() => reject(new Error(`The server ended: ${server.log}`)));
    });
    return server;
  }

  /** Serves with sign-in on. */
  async serveTeam() {
    const port = await freePort();
    return this.serve({
      port,
      env: {
        TALLYTREE_URL: `http://127.0.0.1:${port}`,
        TALLYTREE_SECRET: 'a secret for tests only, and long enough',
      },
    });
  }

  async addUser(email, role, password = PASSWORD) {
    const { status, stderr } = await this.run(['user', 'add', email, '--role', role], { input: password });
    if (status !== 0) throw new Error(stderr);
  }

  stopServers() {
    return Promise.all(this.servers.map((server) => server.stop()));
  }

  async close() {
    await this.stopServers();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export const PASSWORD = 'correct horse battery';
