import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decodeAll } from './encoding/decode';
import { readSource } from './read-source';
import type { SourceOptions } from './source';

const { encode } = iconv;

async function read(content: string | Uint8Array, options: Partial<SourceOptions> = {}) {
  const source = await readSource(new Blob([content as BlobPart]), {
    isHeading: () => false,
    countKnown: async () => 0,
    ...options,
  });
  const table = source.sheets[0].table();
  return { ...source, cells: table.lines.map((_, row) => table.texts(row)) };
}

describe('encodings', () => {
  it.each([
    [
      'windows-1252',
      [
        'Crème – fine',
        'Süß',
        'Größe',
        'José Muñoz',
        'Søren Ærø',
        'São João',
        '5 €',
        'à la carte',
        'ÉTÉ',
        'Città',
        '88 µm',
        'l’été',
        'Þórður',
      ],
    ],
    [
      'windows-1250',
      ['Łódź', 'Příliš žluťoučký', 'Dvořák', 'Książki', 'Část', 'Počítače', 'Wrocław', 'Bucureşti Ţară'],
    ],
    ['windows-1251', ['Москва', 'Отдел продаж', 'ООО Ромашка', 'Київ', 'склад', 'БУХГАЛТЕРИЯ', 'Иван']],
    ['shift_jis', ['営業部', '東京', 'パソコン', '表計算ソフト', 'ﾊﾟｿｺﾝ周辺']],
    ['gbk', ['销售部', '笔记本电脑配件市场', '中国上海', '办公用品']],
    ['big5', ['銷售部門', '筆記型電腦']],
    ['euc-kr', ['영업부 서울', '노트북 컴퓨터', '인사팀']],
  ])('a single cell shows %s', async (encoding, names) => {
    for (const name of names) {
      const source = await read(encode(`id,name\nK1,${name}\n`, encoding));
      expect.soft([source.cells[1][1], source.guess?.isOpen]).toEqual([name, false]);
    }
  });

  it('reads the rarer Korean syllables', () => {
    expect(decodeAll(Uint8Array.of(0x81, 0x41, 0x8c, 0x63, 0xb0, 0xa1, 0x2c, 0xc6, 0x52), 'euc-kr')).toBe(
      '갂똠가,힣',
    );
  });

  it('leans to the reading whose ids are stored', async () => {
    const bytes = encode('object,category\nA1,Győr\n', 'windows-1250');
    expect((await read(bytes)).guess?.isOpen).toBe(true);
    const countKnown = async (texts: string[]) => texts.filter((text) => text === 'Győr').length;
    expect((await read(bytes, { countKnown })).guess).toMatchObject({
      encoding: 'windows-1250',
      isOpen: false,
    });
  });

  it.each(['', '\ufeff'])('reads UTF-16 in both byte orders, marked with %j', async (mark) => {
    const little = Buffer.from(`${mark}Süß\t東京\r\nA1\tC2\r\n`, 'utf16le');
    for (const bytes of [little, Buffer.from(little).swap16()])
      expect((await read(bytes)).cells).toEqual([
        ['Süß', '東京'],
        ['A1', 'C2'],
      ]);
  });

  it('keeps UTF-8 around a stray byte, and says so', async () => {
    const source = await read(
      Buffer.concat([Buffer.from('K1,Cr'), Buffer.of(0xe8), Buffer.from('me\nK2,Süß\n')]),
    );
    expect(source.cells).toEqual([
      ['K1', 'Crème'],
      ['K2', 'Süß'],
    ]);
    expect(source.notices.join()).toMatch(/stray byte/);
  });

  it('finds a code page that shows only at the end of a long file', async () => {
    const bytes = Buffer.concat([
      Buffer.from('A1,C2\n'.repeat(200_000)),
      encode('A2,Москва\n', 'windows-1251'),
    ]);
    expect((await read(bytes)).cells.at(-1)).toEqual(['A2', 'Москва']);
  });

  it('takes a named one, and lists them for an unknown name', async () => {
    expect((await read(Uint8Array.of(0x61, 0x2c, 0xe8), { encoding: 'cp1250' })).cells).toEqual([['a', 'č']]);
    await expect(read('a', { encoding: 'klingon' })).rejects.toThrow(/klingon.*windows-1252/);
  });
});

describe('the delimiter', () => {
  it.each([
    ['A1;C2\n', ';'],
    ['A1\tC2\n', '\t'],
    ['A1|C2\nA2|C3\n', '|'],
    ['B1;C2;1,5;2,5\nB2;C2;3,5;4,5\n', ';'],
    ['K1;;Sales, North, East\n', ';'],
    ['K1,,a;b\n', ','],
    ['K1,,a|b\nK2,K1,c\nK3,K1,d\n', ','],
    ['"a;b;c","d"\n"e;f;g","h"\n', ','],
    ['1 - Food, Drink\n2 - Food, Drink > Tea\n', ''],
    ['sep=|\na,b|c,d\n', '|'],
  ])('of %j is %j', async (text, delimiter) => {
    expect((await read(text)).delimiter).toBe(delimiter);
  });

  it('can be named', async () => {
    expect((await read('a  "b c" d\n', { delimiter: 'space' })).cells).toEqual([['a', 'b c', 'd']]);
    await expect(read('a', { delimiter: '::' })).rejects.toThrow(/one character/);
  });
});

describe('formats', () => {
  it('reads gzip, and refuses it cut short', async () => {
    const zipped = gzipSync('a;b\n'.repeat(50_000));
    expect((await read(zipped)).cells).toHaveLength(50_000);
    await expect(read(zipped.subarray(0, -9))).rejects.toThrow(/cut short/);
  });

  it.each([
    ['%PDF-1.7\n', /a PDF/],
    ['\x89PNG\r\n', /an image/],
    ['<!DOCTYPE html><html>', /web page.*without a table/],
    ['<?xml version="1.0"?><items/>', /an XML document/],
    ['<items>\n <item>a,b</item>\n</items>', /an XML document/],
    ['\x7fELF\x02\x01\x01\0\0\0\0\0\0', /binary/],
  ])('names %j for what it is', async (start, what) => {
    await expect(read(Buffer.from(start, 'latin1'))).rejects.toThrow(what);
  });

  it.each(['PK-1,C2\n', 'PAR1,C2\n', 'BM,C2\n', '[x],C2\n'])('does not mistake %j', async (text) => {
    expect((await read(text)).cells[0][1]).toBe('C2');
  });
});

describe('limits are refused by name', () => {
  it('a large file, before a byte is read', async () => {
    const options = { isHeading: () => false, countKnown: async () => 0 };
    await expect(readSource({ size: 200_000_001 } as Blob, options)).rejects.toThrow(/200 MB/);
  });

  it('a gzip that unzips to too much', async () => {
    const member = gzipSync(`"${' '.repeat(900_000)}"\n`);
    await expect(read(Buffer.concat(Array(230).fill(member)))).rejects.toThrow(/Unzipped.*200 MB/);
  });

  it('too many rows or columns, though not blank ones', async () => {
    await expect(read('a\n'.repeat(2_100_000))).rejects.toThrow(/2,000,000 rows/);
    await expect(read(`a,b\n${'x,'.repeat(1001)}\n`)).rejects.toThrow(/Line 2.*1,000 columns/);
    expect((await read(`a,b${','.repeat(16_000)}\n`)).cells).toEqual([['a', 'b']]);
  });
});
