import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import sharp from 'sharp';
import { Instance } from '../test/support/instance.mjs';
import { PictureServer } from '../test/support/picture-server.mjs';
import { openPage, withPage } from './in-browser.mjs';
import { seeded, WORK } from './inputs.mjs';
import { median, medians, peakMegabytes, report, timed } from './measure.mjs';

const FILES = Array.from({ length: 200 }, (_, at) => join(WORK, 'photos', `${at}.jpg`));
const OBJECTS = 10_000;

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

/** Runs `work` on a store whose objects, all in one category, each have an address of their own. */
async function withPictures(host, work) {
  const app = new Instance({ TALLYTREE_PRIVATE_HOSTS: host });
  const rows = Array.from(
    { length: OBJECTS },
    (_, at) => `P${at},All,http://${host}/${at % FILES.length}?${at}`,
  );
  try {
    await app.import(
      'objects',
      `id,category,image\n${rows.join('\n')}`,
      '--map',
      'picture=image',
      '--create-categories',
    );
    await app.out('config', 'pictureHosts', host);
    return await work(app);
  } finally {
    await app.close();
  }
}

/** As a browser asks, over six connections. */
const agent = new Agent({ keepAlive: true, maxSockets: 6 });

async function thumbnail({ url }, at, size) {
  const response = await new Promise((resolve, reject) =>
    get(`${url}/api/v1/objects/P${at}/picture?size=${size}`, { agent }, resolve).on('error', reject),
  );
  const body = await buffer(response);
  if (response.statusCode !== 200) throw new Error(String(body));
}

async function oneByOne(server, size) {
  const times = [];
  for (const at of FILES.keys()) times.push(await timed(() => thumbnail(server, at, size)));
  return median(times);
}

function sharpAlone(size) {
  const small = (file) =>
    sharp(file, { autoOrient: true }).resize(size, size, { fit: 'inside' }).webp().toBuffer();
  return timed(() => Promise.all(FILES.map(small)));
}

async function firstAndCached(app, size) {
  const server = await app.serve();
  // Past the server's start, and with sharp loaded, as it is for the other side.
  await thumbnail(server, OBJECTS - 1, size);
  await new Promise((resolve) => setTimeout(resolve, 2500));
  const alone = await sharpAlone(size);
  const uncached = await timed(() => Promise.all(FILES.map((_, at) => thumbnail(server, at, size))));
  const memory = await oneByOne(server, size);
  await server.stop();
  return { alone, uncached, ratio: uncached / alone, memory, disk: await oneByOne(await app.serve(), size) };
}

/** A screen at a time, each when all its pictures are there, and so every picture is fetched. */
async function scrollGallery(app) {
  const server = await app.serve();
  return withPage(async (page) => {
    await openPage(page, `${server.url}/tree?category=All`);
    await page.getByLabel('Gallery').check();
    await page.waitForSelector('.gallery img');
    const seen = await page.evaluate(async (count) => {
      const box = document.querySelector('.gallery');
      box.scrollIntoView();
      const shown = new Set();
      for (let idle = 0; shown.size < count && idle < 500; idle++) {
        await new Promise((resolve) => setTimeout(resolve, 30));
        const frame = box.getBoundingClientRect();
        const inSight = [...box.querySelectorAll('.thumbnail')].filter((tile) => {
          const { top, bottom } = tile.getBoundingClientRect();
          return bottom > frame.top && top < frame.bottom;
        });
        if (!inSight.every((tile) => tile.firstChild?.naturalWidth > 0)) continue;
        const before = shown.size;
        for (const tile of inSight) shown.add(tile.firstChild.src);
        if (shown.size > before) idle = 0;
        box.scrollBy(0, frame.height - 20);
      }
      return shown.size;
    }, OBJECTS);
    if (seen < OBJECTS) throw new Error(`Only ${seen} pictures were shown.`);
    return { longest: await page.evaluate(() => window.longestTask), server: peakMegabytes(server.pid) };
  });
}

/** Runs `work` with the name of a host that has the photographs. */
async function withHost(work) {
  await makePhotos();
  const server = await PictureServer.start();
  for (const [at, file] of FILES.entries()) server.serve(`/${at}`, readFileSync(file));
  await work(server.host).finally(() => server.stop());
}

export function pictures(runs) {
  sharp.cache(false);
  return withHost(async (host) => {
    for (const size of [64, 160, 640]) {
      const times = await medians(runs, () => withPictures(host, (app) => firstAndCached(app, size)));
      report(`200 uncached pictures of 2 megapixels, at size ${size}`, times.uncached, 'ms');
      report('  sharp alone on the same files', times.alone, 'ms');
      report('  ours over that', times.ratio, '×', 1.5);
      report('  a cached thumbnail, from memory', times.memory * 1000, 'µs', 10_000);
      report('  from the disk, after a restart', times.disk * 1000, 'µs', 10_000);
    }
  });
}

export function gallery() {
  return withHost(async (host) => {
    const { longest, server } = await withPictures(host, scrollGallery);
    report(
      'scrolling through 10,000 uncached pictures: longest task (0: none reached 50 ms)',
      longest,
      'ms',
      100,
    );
    report("  the server's peak memory", server, 'MB', 500);
  });
}
