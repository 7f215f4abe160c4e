import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { memoryCache } from '@/lib/service/outbound/cache/memory-cache';
import { SHARP_STEPS } from '@/lib/service/outbound/pictures/sharp-steps';
import { ANSWERS, plainPicture } from '../support/picture-server.mjs';
import { colourOf, newPictures } from './fixtures';

const RED = await plainPicture();
const CANCELLED = { code: 'cancelled' };

/** With no disk, a request is in line by the next turn of the event loop. No source is kept, so only sharing spares a fetch. */
async function setUp(limits = {}, steps = {}) {
  const cache = { thumbnails: memoryCache(1e6), sources: memoryCache(1) };
  await SHARP_STEPS.prepare();
  const tools = await newPictures({ limits, steps: { cache, ...steps } });
  const asked = (count: number) => tools.server.until((all) => all.length === count);
  return { ...tools, asked };
}

test('requests for one picture share one fetch, whatever their sizes', async () => {
  const { server, ask, asked } = await setUp();
  const { address, release } = server.hold('/a', RED);
  const early = [ask(address), ask(address)];
  await asked(1);
  const late = [ask(address, { size: 160 }), ask(address, { size: 640 })];
  await setImmediate();
  release();
  const sizes = (await Promise.all([...early, ...late])).map(({ etag }) => /-(\d+)"$/.exec(etag)?.[1]);
  expect(sizes).toEqual(['64', '64', '160', '640']);
  expect(server.requests).toHaveLength(1);
});

test('the fetch goes on when the one who began it leaves', async () => {
  const { server, ask, asked } = await setUp();
  const { address, release } = server.hold('/a', RED);
  const controller = new AbortController();
  const [leaving, staying] = [ask(address, { signal: controller.signal }), ask(address)];
  await asked(1);
  controller.abort();
  await expect(leaving).rejects.toMatchObject(CANCELLED);
  release();
  expect(await colourOf(await staying)).toBe('red');
  expect(server.requests).toHaveLength(1);
});

test('the fetch ends when the last one leaves, and that is no failure to remember', async () => {
  const { server, ask, asked } = await setUp();
  const address = server.serve('/a', ANSWERS.silent());
  const controllers = [new AbortController(), new AbortController()];
  const leaving = Promise.allSettled(controllers.map(({ signal }) => ask(address, { signal })));
  await asked(1);
  server.serve('/a', RED);
  for (const controller of controllers) controller.abort();
  expect(await colourOf(await ask(address))).toBe('red');
  expect(await leaving).toMatchObject([{ reason: CANCELLED }, { reason: CANCELLED }]);
  await server.until(([first]) => first.wasLeft);
  expect(await colourOf(await ask(address, { size: 160 }))).toBe('red');
});

test('what is in sight goes first, also if it comes into sight while it waits; what has left is not fetched', async () => {
  const { server, ask, asked } = await setUp({ fetches: 1 });
  const { address, release } = server.hold('/first', RED);
  const all = [ask(address)];
  await asked(1);
  const at = (name: string, request = {}) => ask(server.serve(`/${name}`, RED), request);
  const controller = new AbortController();
  const gone = at('gone', { signal: controller.signal });
  all.push(at('near', { inSight: false }), at('nearing', { inSight: false }), at('seen'), at('nearing'));
  await setImmediate();
  controller.abort();
  await expect(gone).rejects.toMatchObject(CANCELLED);
  release();
  await Promise.all(all);
  expect(server.paths).toEqual(['/first', '/nearing', '/seen', '/near']);
});

test('a host that hangs takes only its own turns', async () => {
  const { server, other, ask, asked } = await setUp({ fetches: 3, fetchesPerHost: 2 });
  const { address, release } = server.hold('/a', RED);
  const hanging = [1, 2, 3, 4].map((number) => ask(`${address}?${number}`));
  await asked(2);
  expect(await colourOf(await ask(other.serve('/b', RED)))).toBe('red');
  expect(server.requests).toHaveLength(2);
  release();
  await Promise.all(hanging);
});

test('failures give their turns back, and fail alone', async () => {
  const { server, ask } = await setUp({ fetches: 1 });
  const answers = [ANSWERS.page(), ANSWERS.endless(), ANSWERS.reset(), ANSWERS.redirect('file:///a'), RED];
  const results = await Promise.allSettled(answers.map((answer, at) => ask(server.serve(`/${at}`, answer))));
  expect(results.map((result) => result.reason?.code)).toEqual([
    'notAPicture',
    'answerTooLarge',
    'connectionFailed',
    'badRedirect',
    undefined,
  ]);
});

test('a dripping answer fails at the limit on time', async () => {
  const { server, ask } = await setUp({ totalMs: 100 });
  await expect(ask(server.serve('/a', ANSWERS.dripping()))).rejects.toMatchObject({ code: 'tooSlow' });
});

test.each([
  ['jpeg', 3],
  ['avif', 1],
])('as many are unpacked at once as their memory allows: of %s, %i', async (format, most) => {
  let [decoded, encoding, atOnce] = [0, 0, 0];
  let open: () => void;
  const allDecoded = new Promise<void>((resolve) => {
    open = resolve;
  });
  const decode = (bytes) =>
    SHARP_STEPS.decode(bytes).finally(() => ++decoded === 5 && setImmediate().then(open));
  const encode = async (image) => {
    atOnce = Math.max(atOnce, ++encoding);
    await allDecoded;
    return SHARP_STEPS.encode(image).finally(() => encoding--);
  };
  const { server, ask } = await setUp({ largeBytes: 100_000 }, { decode, encode });
  const source = await plainPicture({ width: 100, height: 100, format });
  await Promise.all([1, 2, 3, 4, 5].map((number) => ask(server.serve(`/${number}`, source))));
  expect(atOnce).toBe(most);
});
