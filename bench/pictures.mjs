import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import sharp from 'sharp';
import { ROOT } from '../scripts/run.mjs';
import { PictureServer } from '../test/support/picture-server.mjs';
import { seeded, WORK } from './inputs.mjs';
import { median, medians, peakMegabytes, report, timed } from './measure.mjs';

// The pipeline and sharp alone each run in a new process, which is this file again. The pictures' host is the parent.

const SELF = fileURLToPath(import.meta.url);
const BUNDLE = join(WORK, 'open-pictures.mjs');
const FILES = Array.from({ length: 200 }, (_, at) => join(WORK, 'photos', `${at}.jpg`));
const SCROLLED = 10_000;
const SCREEN = 40;

/** JPEGs of 2 megapixels, with patches of colour and a grain, so that they weigh about what photographs do. */
async function makePhotos() {
  mkdirSync(join(WORK, 'photos'), { recursive: true });
  const random = seeded(1);
  const noise = (width, height) =>
    sharp(
      Uint8Array.from({ length: width * height * 3 }, () => random(256)),
      { raw: { width, height, channels: 3 } },
    );
  const grain = await noise(800, 625).resize(1600, 1250).greyscale().ensureAlpha(0.2).png().toBuffer();
  for (const file of FILES) {
    const patches = noise(16, 12).resize(1600, 1250, { fit: 'fill' });
    if (!existsSync(file))
      await patches
        .composite([{ input: grain }])
        .jpeg({ quality: 85 })
        .toFile(file);
  }
}

async function pipeline({ folder, host }) {
  const opened = (await import(pathToFileURL(BUNDLE))).openPictures(folder);
  return (at, size = 64) =>
    opened.thumbnail({ address: `http://${host}/${at % FILES.length}?${at}`, size, hosts: [host] });
}

async function eachMicroseconds(work) {
  const times = [];
  for (const at of FILES.keys()) times.push(await timed(() => work(at)));
  return median(times) * 1000;
}

const JOBS = {
  async alone({ size }) {
    const thumbnail = (file) =>
      sharp(file, { autoOrient: true }).resize(size, size, { fit: 'inside' }).webp().toBuffer();
    return { alone: await timed(() => Promise.all(FILES.map(thumbnail))) };
  },
  async uncached(task) {
    const ask = await pipeline(task);
    const uncached = await timed(() => Promise.all(FILES.map((_, at) => ask(at, task.size))));
    const restarted = await pipeline(task);
    const cached = (by) => eachMicroseconds((at) => by(at, task.size));
    return { uncached, memory: await cached(ask), disk: await cached(restarted) };
  },
  async scroll(task) {
    const ask = await pipeline(task);
    for (let top = 0; top < SCROLLED; top += SCREEN) {
      await Promise.all(Array.from({ length: SCREEN }, (_, row) => ask(top + row)));
    }
    return { megabytes: peakMegabytes(process.pid) };
  },
};

async function inProcess(job, task) {
  const folder = mkdtempSync(join(WORK, 'picture-cache-'));
  const child = fork(SELF, [job, JSON.stringify({ ...task, folder })], {
    env: { ...process.env, TALLYTREE_PRIVATE_HOSTS: task.host },
  });
  let figures;
  child.on('message', (message) => {
    figures = message;
  });
  await once(child, 'close');
  rmSync(folder, { recursive: true });
  if (!figures) throw new Error(`The job ${job} failed.`);
  return figures;
}

/** The pipeline alone, without the route and the store. */
export async function pictures(runs) {
  const entryPoints = [join(ROOT, 'lib/service/outbound/pictures/open-pictures.ts')];
  await build({
    entryPoints,
    outfile: BUNDLE,
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['sharp'],
  });
  await makePhotos();
  const server = await PictureServer.start();
  const { host } = server;
  try {
    for (const [at, file] of FILES.entries()) server.serve(`/${at}`, readFileSync(file));
    for (const size of [64, 160, 640]) {
      const times = await medians(runs, async () => {
        const both = {
          ...(await inProcess('alone', { host, size })),
          ...(await inProcess('uncached', { host, size })),
        };
        return { ...both, ratio: both.uncached / both.alone };
      });
      report(`200 uncached pictures of 2 megapixels, at size ${size}`, times.uncached, 'ms');
      report('  sharp alone on the same files', times.alone, 'ms');
      report('  ours to that', times.ratio, '×', 1.5);
      report('  a cached thumbnail, from memory', times.memory, 'µs', 10_000);
      report('  from the disk, after a restart', times.disk, 'µs', 10_000);
    }
    const { megabytes } = await inProcess('scroll', { host });
    report('peak memory of the pipeline for 10,000 uncached pictures', megabytes, 'MB', 500);
  } finally {
    await server.stop();
  }
}

if (process.argv[1] === SELF) {
  const [job, task] = process.argv.slice(2);
  process.send(await JOBS[job](JSON.parse(task)), () => process.disconnect());
}
