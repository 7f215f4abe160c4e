import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ANSWERS, plainPicture } from '../support/picture-server.mjs';
import { colourOf, newPictures } from './fixtures';

async function thumbnailOf(answer, request = {}, options = {}) {
  const { server, ask } = await newPictures(options);
  return ask(server.serve('/a.jpg', answer), request);
}

async function shapeOf({ bytes }) {
  const { format, width, height } = await sharp(bytes).metadata();
  return `${format} ${width}×${height}`;
}

/** Red in its upper half, and blue in its lower. */
function redOverBlue(raw = {}) {
  const half = (pixel: number[]) => Buffer.alloc(40 * 10 * 3, Buffer.from(pixel));
  return sharp(Buffer.concat([half([255, 0, 0]), half([0, 0, 255])]), {
    raw: { width: 40, height: 20, channels: 3, ...raw },
  });
}

test.each(['jpeg', 'png', 'webp', 'avif', 'gif'])(
  '%s is read by its content, whatever it is called',
  async (format) => {
    const source = await plainPicture({ width: 200, height: 100, format, colour: 'blue' });
    const thumbnail = await thumbnailOf(ANSWERS.file(source, { type: 'text/html' }));
    expect([thumbnail.type, await shapeOf(thumbnail), await colourOf(thumbnail)]).toEqual([
      'image/webp',
      'webp 64×32',
      'blue',
    ]);
  },
);

test.each([
  [800, 400, 160, '160×80'],
  [400, 800, 640, '320×640'],
  [30, 20, 640, '30×20'],
  [9000, 2, 64, '64×1'],
])('%i × %i at size %i is %s', async (width, height, size, shape) => {
  expect(await shapeOf(await thumbnailOf(await plainPicture({ width, height }), { size }))).toBe(
    `webp ${shape}`,
  );
});

test.each(['gif', 'webp'])('an animated %s gives its first frame', async (format) => {
  const source = await redOverBlue({ pageHeight: 10 }).toFormat(format).toBuffer();
  expect((await sharp(source).metadata()).pages).toBe(2);
  const thumbnail = await thumbnailOf(source);
  expect((await sharp(thumbnail.bytes).metadata()).pages).toBeUndefined();
  expect([await shapeOf(thumbnail), await colourOf(thumbnail)]).toEqual(['webp 40×10', 'red']);
});

test('the EXIF rotation is applied, and no metadata is kept', async () => {
  const source = await redOverBlue()
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Artist: 'Ann Private' } })
    .jpeg()
    .toBuffer();
  expect(source.includes('Ann Private')).toBe(true);
  const thumbnail = await thumbnailOf(source);
  expect([await shapeOf(thumbnail), await colourOf(thumbnail), await colourOf(thumbnail, 19)]).toEqual([
    'webp 20×40',
    'blue',
    'red',
  ]);
  const { exif, icc, xmp, orientation } = await sharp(thumbnail.bytes).metadata();
  expect([exif, icc, xmp, orientation].filter(Boolean)).toEqual([]);
});

test.each([
  ['a CMYK JPEG', (image) => image.toColourspace('cmyk').jpeg()],
  ['a progressive JPEG', (image) => image.jpeg({ progressive: true })],
  ["a phone's JPEG with a gain map", (image) => image.withGainMap().jpeg()],
  ['a PNG of 16 bits', (image) => image.toColourspace('rgb16').png()],
])('%s keeps its colours', async (_, encode) => {
  const thumbnail = await thumbnailOf(await encode(redOverBlue()).toBuffer());
  expect([await colourOf(thumbnail), await colourOf(thumbnail, 0, 19)]).toEqual(['red', 'blue']);
});

test('transparency is kept', async () => {
  const source = await redOverBlue().ensureAlpha(0.5).png().toBuffer();
  expect((await sharp((await thumbnailOf(source)).bytes).stats()).isOpaque).toBe(false);
});

test('a source that already has the size and the format is still encoded anew', async () => {
  const small = await plainPicture({ width: 64, height: 64, format: 'webp' });
  const { bytes } = await thumbnailOf(Buffer.concat([small, Buffer.from('stowaway')]));
  expect(Buffer.from(bytes).includes('stowaway')).toBe(false);
});

test.each([
  ['an SVG', 'svgPicture', ANSWERS.svg],
  ['a page', 'notAPicture', ANSWERS.page],
  ['an empty answer', 'notAPicture', () => Buffer.alloc(0)],
  ['a TIFF', 'notAPicture', () => plainPicture({ format: 'tiff' })],
  ['a JPEG cut in its head', 'damagedPicture', async () => (await plainPicture()).subarray(0, 30)],
  ['a JPEG cut in its pixels', 'damagedPicture', async () => (await plainPicture()).subarray(0, 1000)],
  ['a 404', 'pictureMissing', () => ANSWERS.status(404)],
  ['a 304 that was not asked for', 'pictureMissing', () => ANSWERS.status(304)],
  ['a 503', 'hostBusy', () => ANSWERS.status(503)],
  ['an endless answer', 'answerTooLarge', ANSWERS.endless],
])('%s fails as %s', async (_, code, answer) => {
  await expect(thumbnailOf(await answer())).rejects.toMatchObject({ code });
});

test('20 MB are read, and a byte more is not', async () => {
  const picture = await plainPicture();
  expect(await colourOf(await thumbnailOf(Buffer.concat([picture], 20e6)))).toBe('red');
  await expect(thumbnailOf(Buffer.concat([picture], 20e6 + 1))).rejects.toThrow('is larger than 20 MB.');
});

test('50 megapixels are read, and a row more is refused from the head alone', async () => {
  const source = await plainPicture({ width: 10_000, height: 5_000 });
  expect(await shapeOf(await thumbnailOf(source))).toBe('webp 64×32');
  const taller = Buffer.from(source);
  const frameHead = taller.indexOf(Buffer.from([0xff, 0xc0]));
  taller.writeUInt16BE(5_001, frameHead + 5);
  await expect(thumbnailOf(taller)).rejects.toThrow('The picture has more than 50 megapixels.');
});

test('a step can be replaced alone', async () => {
  const steps = { encode: (image) => image.png().toBuffer(), type: 'image/png' };
  const thumbnail = await thumbnailOf(await plainPicture(), {}, { steps });
  expect([thumbnail.type, await shapeOf(thumbnail)]).toEqual(['image/png', 'png 64×32']);
});
