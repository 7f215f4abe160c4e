import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, ZipDeflate, Zip as ZipStream } from 'fflate';
import { describe, expect, it } from 'vitest';
import { rowsOf, xlsxParts, zipOf } from '../test-support';
import { Zip } from './zip';

/** As a program writes it that can't go back: each part's size and checksum follow its bytes. */
function streamedZip(files: Record<string, Uint8Array>): Uint8Array {
  const pieces: Uint8Array[] = [];
  const stream = new ZipStream((_, piece) => pieces.push(piece));
  for (const [name, bytes] of Object.entries(files)) {
    const part = new ZipDeflate(name);
    stream.add(part);
    part.push(bytes, true);
  }
  stream.end();
  return new Uint8Array(Buffer.concat(pieces));
}

it('unzips what fflate unzips', () => {
  const content = fc
    .tuple(fc.uint8Array(), fc.constantFrom(1, 3, 4_000))
    .map(([bytes, times]) => new Uint8Array(Buffer.concat(Array(times).fill(bytes))));
  const files = fc.dictionary(fc.stringMatching(/^[a-zé東]{1,5}(\/[a-z ]{1,5})?\.x$/), content, {
    maxKeys: 5,
  });
  const writer = fc.constantFrom(zipOf, streamedZip, (all: Record<string, Uint8Array>) => zipOf(all, 0));
  const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
  fc.assert(
    fc.property(files, writer, (all, zipped) => {
      const bytes = zipped(all);
      const zip = new Zip(bytes);
      expect(zip.entries.map(({ name }) => [name, hex(zip.bytesOf(name))])).toEqual(
        Object.entries(unzipSync(bytes)).map(([name, part]) => [name, hex(part)]),
      );
    }),
  );
});

describe('an archive', () => {
  it.each([
    ['text', 'A1,5'],
    ['gzip', gzipSync('A1,5')],
    ['a workbook', zipOf(xlsxParts('<row><c t="str"><v>A1</v></c><c><v>5</v></c></row>'))],
  ])('of %s is read as that file, without what a Mac adds', async (_, content) => {
    const files = { 'in/': '', 'in/.DS_Store': 'x', 'in/a': content, '__MACOSX/in/._a': 'x' };
    expect(await rowsOf(zipOf(files))).toEqual([[1, 'A1', '5']]);
  });

  it.each([
    [{ 'a.csv': 'x', 'b.csv': 'y' }, /2 files: "a.csv" and "b.csv"/],
    [{}, /empty/],
    [{ 'a.zip': zipOf({ 'a.csv': 'x' }) }, /archive within an archive/],
    [{ 'a.pdf': '%PDF-1.7' }, /a PDF/],
  ])('is refused by what it holds: %#', async (files, why) => {
    await expect(rowsOf(zipOf(files))).rejects.toThrow(why);
  });

  it.each([
    [8, 1, /"a.csv" is protected by a password/],
    [10, 14, /method other than Deflate/],
    [16, 0, /damaged.*"a.csv"/],
    [24, 200_000_001, /Unzipped.*200 MB/],
  ])('is refused where byte %i of its entry says %i', async (field, value, why) => {
    const bytes = Buffer.from(zipOf({ 'a.csv': 'A1,5' }));
    bytes.writeUIntLE(value, bytes.indexOf('PK\x01\x02') + field, field < 16 ? 2 : 4);
    await expect(rowsOf(bytes)).rejects.toThrow(why);
  });

  it('is read or refused, and never misread, whichever bit is flipped', async () => {
    const bytes = zipOf({ 'a.csv': 'A1,1234\nA2,1234\n' });
    const whole = await rowsOf(bytes);
    for (let bit = 0; bit < 8 * bytes.length; bit++) {
      const flipped = bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit & 7)));
      const result = await rowsOf(flipped).catch((error) => error);
      if (result.name !== 'Refusal') expect(result, `bit ${bit}`).toEqual(whole);
    }
  });
});
