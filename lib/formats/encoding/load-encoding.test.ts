import { expect, it } from 'vitest';
import { Decoder, decodeAll } from './decode';
import { loadEncoding } from './load-encoding';
import { ENCODINGS } from './names';

it.each([
  ['cp850 IBM850 850', 'cp850', '9be1', 'øß'],
  ['cp437 ibm-437', 'cp437', '9be1', '¢ß'],
  ['cp852', 'cp852', '9d88', 'Łł'],
  ['cp865', 'cp865', '9baf', 'ø¤'],
  ['cp866', 'ibm866', '9f1a', 'Я\x1a'],
  ['mac_roman MacRoman macintosh', 'macintosh', '8d8b', 'çã'],
  ['mac_latin2 x-mac-ce mac_centeuro', 'mac-centeuro', 'fcb8', 'Łł'],
  ['mac_cyrillic', 'x-mac-cyrillic', '9fdf', 'Яя'],
  ['cp874 tis_620', 'windows-874', 'a1d2', 'กา'],
  ['iso8859_15 latin9', 'iso-8859-15', 'a4', '€'],
  ['latin_1 iso8859_1 ANSI cp1252', 'windows-1252', '80', '€'],
  ['koi8_u', 'koi8-u', 'a7', 'ї'],
  ['euc_jp', 'euc-jp', 'a4a2', 'あ'],
  ['gbk cp936 gb2312', 'gbk', 'd6d081308938', '中ß'],
])('%s name %s', async (names, standard, hex, text) => {
  for (const name of names.split(' ')) expect(await loadEncoding(name)).toBe(standard);
  const decoder = new Decoder(standard);
  const pieces = Array.from(Buffer.from(hex, 'hex'), (byte) => decoder.push(Uint8Array.of(byte)));
  expect(pieces.join('') + decoder.end()).toBe(text);
});

it('knows each offered encoding by its own name', async () => {
  for (const { name } of ENCODINGS) {
    expect(await loadEncoding(name)).toBe(name);
    expect(decodeAll(new Uint8Array(), name)).toBe('');
  }
});

it.each(['cp999', 'constructor', ''])('refuses "%s"', async (name) => {
  await expect(loadEncoding(name)).rejects.toThrow(/no encoding.*cp850/);
});
