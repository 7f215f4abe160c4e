import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import sharp from 'sharp';
import { onTestFinished } from 'vitest';
import { GuardedClient } from '@/lib/service/outbound/client/guarded-client';
import { openPictures, type PictureOptions } from '@/lib/service/outbound/pictures/open-pictures';
import type { PictureRequest } from '@/lib/service/outbound/pictures/pictures';
import { ROOT } from '../support/instance.mjs';
import { PictureServer } from '../support/picture-server.mjs';

export function newFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tallytree-outbound-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export async function newServer(): Promise<PictureServer> {
  const server = await PictureServer.start();
  onTestFinished(() => server.stop());
  return server;
}

/** A pipeline with two hosts, both allowed, and a clock that the test moves. */
export async function newPictures(options: PictureOptions = {}) {
  const [server, other, folder] = [await newServer(), await newServer(), newFolder()];
  const hosts = [server.host, other.host];
  const clock = { now: Date.UTC(2026, 0, 1) };
  const restart = () => {
    const pictures = openPictures(folder, {
      client: new GuardedClient({ privateHosts: hosts }),
      now: () => clock.now,
      ...options,
      limits: { totalMs: 100_000, silenceMs: 100_000, ...options.limits },
    });
    return (address: string, request: Partial<PictureRequest> = {}) =>
      pictures.thumbnail({ address, size: 64, hosts, ...request });
  };
  return { server, other, folder, clock, restart, ask: restart() };
}

/** The strongest of red, green and blue at a point. */
export async function colourOf({ bytes }: { bytes: Uint8Array }, left = 0, top = 0): Promise<string> {
  const pixel = await sharp(bytes).extract({ left, top, width: 1, height: 1 }).removeAlpha().raw().toBuffer();
  return ['red', 'green', 'blue'][pixel.indexOf(Math.max(...pixel))];
}

/** Bundles a file of this folder to run as a process of its own. */
export async function program(name: string, { withSharp = true } = {}): Promise<string> {
  const folder = newFolder();
  const outfile = join(folder, 'program.mjs');
  const entryPoints = [join(ROOT, 'test/outbound', name)];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', external: ['sharp'] });
  if (withSharp) {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(join(ROOT, 'node_modules/sharp'), join(folder, 'node_modules/sharp'), 'junction');
  }
  return outfile;
}
