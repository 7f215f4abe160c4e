import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { Agent, createServer, get } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import sharp from 'sharp';
import { Instance } from '../test/support/instance.mjs';
import { openPage, withPage } from './in-browser.mjs';
import { seeded, WORK } from './inputs.mjs';
import { median, medians, peakMegabytes, report, timed } from './measure.mjs';

const FILES = Array.from({ length: 200 }, (_, at) => join(WORK, 'photos', `${at}.jpg`));
const OBJECTS = 10_000;
/** That of `encode` in sharp-steps.ts, so that both sides make the same thumbnails. */
const OUR_EFFORT = 2;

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

function thumbnail({ port }, at, size) {
  return new Promise((resolve, reject) => {
    const path = `/api/v1/objects/P${at}/picture?size=${size}`;
    get({ host: '127.0.0.1', port, path, agent }, (response) => {
      if (response.statusCode === 200) response.on('end', resolve).resume();
      else text(response).then((why) => reject(new Error(why)));
    }).on('error', reject);
  });
}

async function serve(app) {
  const server = await app.serve();
  return { port: new URL(server.url).port, stop: server.stop };
}

async function oneByOne(server, size) {
  const times = [];
  for (const at of FILES.keys()) times.push(await timed(() => thumbnail(server, at, size)));
  return median(times);
}

function sharpAlone(size, options) {
  const small = (file) =>
    sharp(file, { autoOrient: true }).resize(size, size, { fit: 'inside' }).webp(options).toBuffer();
  return timed(() => Promise.all(FILES.map(small)));
}

async function firstAndCached(app, size) {
  const server = await serve(app);
  // Past the server's start, and with sharp loaded, as it is for the other side.
  await thumbnail(server, OBJECTS - 1, size);
  await new Promise((resolve) => setTimeout(resolve, 2500));
  const usual = await sharpAlone(size);
  const alone = await sharpAlone(size, { effort: OUR_EFFORT });
  const uncached = await timed(() => Promise.all(FILES.map((_, at) => thumbnail(server, at, size))));
  const memory = await oneByOne(server, size);
  await server.stop();
  const disk = await oneByOne(await serve(app), size);
  return { alone, uncached, ratio: uncached / alone, overUsual: uncached / usual, memory, disk };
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
  const photos = FILES.map((file) => readFileSync(file));
  // It does no more than it must, since it shares the cores with what is measured.
  const server = createServer(({ url }, response) => response.end(photos[Number.parseInt(url.slice(1), 10)]));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await work(`127.0.0.1:${server.address().port}`).finally(() => server.close().closeAllConnections());
}

export function pictures(runs) {
  sharp.cache(false);
  return withHost(async (host) => {
    for (const size of [64, 160, 640]) {
      const times = await medians(runs, () => withPictures(host, (app) => firstAndCached(app, size)));
      report(`200 uncached pictures of 2 megapixels, at size ${size}`, times.uncached, 'ms');
      report('  sharp alone on the same files', times.alone, 'ms');
      report('  ours over that', times.ratio, '×', 1.5);
      report('  ours over sharp alone at its usual effort', times.overUsual, '×');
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
