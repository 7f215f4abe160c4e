import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { rowsOf, sourceOf, zipOf } from '../test-support';

const TABLE = '<table><tr><td>Süß</td></tr></table>';
const XML = `<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet><Row><Cell><Data>Süß</Data></Cell></Row></Worksheet></Workbook>`;
const DOCUMENTS = [
  ['html', `<!DOCTYPE html><html><body>${TABLE}`],
  ['html', `<style>.t{mso-number-format:\\@;}</style><div>\r\n\t${TABLE}</div>`],
  ['html', `\n<h2>Stock, in March</h2>${TABLE}`],
  ['html', `<?xml version="1.0"?><!-- made by us --><html xmlns="x">${TABLE}</html>`],
  ['mhtml', `MIME-Version: 1.0\nContent-Type: text/html\n\n${TABLE}`],
  ['xml', `<?xml version="1.0"?>\n${XML}`],
  ['xml', XML],
  ['json', '[["Süß"]]'],
];

describe('the format', () => {
  it.each(DOCUMENTS)('is %s for %j, however that is encoded or packed', async (format, text) => {
    const little = Buffer.from(`\ufeff${text}`, 'utf16le');
    const encoded = [`\ufeff${text}`, little, little.subarray(2), Buffer.from(little).swap16()];
    for (const content of [
      text,
      ...encoded,
      Buffer.from(text, 'latin1'),
      gzipSync(text),
      zipOf({ a: text }),
    ]) {
      expect((await sourceOf(content)).format).toBe(format);
      expect(await rowsOf(content)).toEqual([[1, 'Süß']]);
    }
  });

  it.each([
    '<none>,C2',
    '<5 kg,C2',
    '<table>,C2',
    '<html> tag,C2',
    '<style>,C2',
    '<b>Bold</b>,C2',
    '<b>A</b>,C2,"<table><tr><td>x</td></tr></table>"',
    '<b>A</b>,C2,<table><tr><td>x</td></tr></table>',
    '[id],C2',
    '[1],C2',
    '[0;5),C2',
    '[[Link]],C2',
    '[2024] Report,C2',
    '["a"]\tC2',
    '{0F8FAD5B-D9CB},C2',
    '{"a":1},C2',
    '{},C2',
    'MIME-Version: 1.0,C2',
  ])('stays delimited text for %j', async (line) => {
    expect((await sourceOf(`${line}\n${line}\n`)).format).toBe('text');
  });

  it('is JSON where the first value outlasts the bytes that are looked at', async () => {
    const rows = Array.from({ length: 20_000 }, (_, at) => [`A${at}`, true]);
    expect(await rowsOf(JSON.stringify(rows))).toHaveLength(20_000);
  });
});

describe('the encoding', () => {
  const page = (charset: string, bytes: Uint8Array): Buffer =>
    Buffer.concat([
      Buffer.from(`<meta http-equiv=Content-Type content="text/html; charset=${charset}"><table><tr><td>`),
      bytes,
      Buffer.from('</table>'),
    ]);

  it.each([
    ['windows-1253', Uint8Array.of(0xe1, 0xe2), 'αβ'],
    ['iso-8859-1', Buffer.from('Süß'), 'Süß'],
    ['utf-8', Buffer.from('Größe', 'latin1'), 'Größe'],
    ['klingon', Buffer.from('Größe', 'latin1'), 'Größe'],
  ])('declared as %s is believed only as far as the bytes agree', async (charset, bytes, text) => {
    expect(await rowsOf(page(charset, bytes))).toEqual([[1, text]]);
  });

  it('that the user names wins, with a notice where it does not fit', async () => {
    const bytes = page('windows-1253', Uint8Array.of(0xe8));
    expect((await sourceOf(bytes, { encoding: 'cp1250' })).sheets[0].table().text(0, 0)).toBe('č');
    expect((await sourceOf(bytes, { encoding: 'utf-8' })).notices.join()).toMatch(
      /not in the encoding utf-8/,
    );
  });
});
