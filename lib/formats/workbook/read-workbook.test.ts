import { CFB, utils, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { rowsOf, xlsxParts, zipOf } from '../test-support';

const xlsxOf = (sheet: string, strings?: string): Uint8Array => zipOf(xlsxParts(sheet, strings));

describe('a workbook', () => {
  it.each(['xlsx', 'xls', 'xlsb', 'ods'] as const)(
    'in %s gives numbers as a spreadsheet shows them',
    async (bookType) => {
      const row = [
        730000000012345,
        0.1 + 0.2,
        { t: 'n', v: 71, z: '0000' },
        { t: 'n', v: 1234.567, z: '#,##0.00' },
        { t: 'n', v: 45_000, z: 'dd/mm/yyyy' },
        { t: 'n', v: 3, f: '1+2' },
        ' Süß ',
      ];
      const bytes = new Uint8Array(
        write(utils.book_new(utils.aoa_to_sheet([[], row])), { type: 'array', bookType }),
      );
      expect(await rowsOf(bytes)).toEqual([
        [2, '730000000012345', '0.3', '0071', '1234.567', '2023-03-15', '3', 'Süß'],
      ]);
    },
  );

  it.each([
    ['<c><v>12345678901234567890</v></c>', '12345678901234567890'],
    ['<c><v>1.2345678901234568E+19</v></c>', '1.23456789012346E+19'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!'],
    ['<c><f>B1&amp;C1</f><v/></c>', '=B1&C1'],
    ['<c t="s"><v>1</v></c>', '東京 <1>'],
    ['<x:c t="inlineStr"><x:is><x:t>a_x000D_\nb&#233;_x005F_x000D_</x:t></x:is></x:c>', 'a\r\nbé_x000D_'],
    ['<c t="inlineStr"><is><t><![CDATA[a<b>&amp;]]></t></is></c>', 'a<b>&amp;'],
  ])('reads %s', async (cell, text) => {
    const strings =
      '<si><t/></si><si><r><t>東京</t></r><r><t xml:space="preserve"> &lt;1></t></r><rPh><t>トウキョウ</t></rPh></si>';
    expect(await rowsOf(xlsxOf(`<row>${cell}</row>`, strings))).toEqual([[1, text]]);
  });

  it.each([
    ['[h]:mm "Std"', 1.5625, '37:30:00'],
    ['[h]:mm;[Red]-[h]:mm', 1.5625, '37:30:00'],
    ['[$-x-systime]h:mm:ss AM/PM', 0.5, '12:00:00'],
    ['[m]', 0.5, '12:00:00'],
    ['mmmm', 45_000, '2023-03-15'],
    ['[Red]d.m.yy h:mm', 45_000.5, '2023-03-15 12:00:00'],
  ])('tells a time from a date in the format %s', async (z, v, text) => {
    const book = utils.book_new(utils.aoa_to_sheet([[{ t: 'n', v, z }]]));
    expect(await rowsOf(new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' })))).toEqual([
      [1, text],
    ]);
  });

  it('loses nothing between the pieces of a long sheet, and ignores styled blanks', async () => {
    const texts = Array.from({ length: 20_000 }, (_, at) => `é${Math.sin(at)}`);
    const rows = texts.map(
      (text) => `<row><c t="inlineStr"><is><t><![CDATA[${text}]]></t></is></c><c r="XFD1" s="1"/></row>`,
    );
    const blanks = '<row><c s="1"/></row>'.repeat(100_000);
    expect(await rowsOf(xlsxOf(rows.join('') + blanks))).toEqual(texts.map((text, at) => [at + 1, text]));
  });

  it('repeats merged text down its rows, but not a merged number', async () => {
    const rows =
      '<row><c><v>1</v></c><c t="str"><v>C2</v></c><c><v>9</v></c></row><row><c><v>2</v></c></row>';
    const cells = await rowsOf(xlsxOf(`${rows}<mergeCell ref="B1:B2"/><mergeCell ref="C1:C2"/>`));
    expect(cells).toEqual([
      [1, '1', 'C2', '9'],
      [2, '2', 'C2'],
    ]);
  });

  it('is refused where it is cut short, too large unzipped, or not the size that it declares', async () => {
    const bytes = Buffer.from(xlsxOf('<row><c><v>1</v></c></row>'));
    await expect(rowsOf(bytes.subarray(0, -30))).rejects.toThrow(/damaged/);
    const sizeField = bytes.lastIndexOf('PK\x01\x02') + 24;
    bytes.writeUInt32LE(600_000_000, sizeField);
    await expect(rowsOf(bytes)).rejects.toThrow(/500 MB/);
    bytes.writeUInt32LE(10, sizeField);
    await expect(rowsOf(bytes)).rejects.toThrow(/damaged/);
  });

  it('imports no row from a comment, and takes no namespace for a place', async () => {
    const rows = '<!-- <row><c><v>9</v></c></row> --><row xmlns:r="x"><c><v>1<!-- 0 -->2</v></c></row>';
    expect(await rowsOf(xlsxOf(rows))).toEqual([[1, '12']]);
  });

  it.each([
    '<row><c><v>1</v></row>',
    '<!-- <row/>',
    '<row><row><c><v>1</v></c></row></row>',
    '<row r="1.5"/>',
    '<row><c r="1"><v>1</v></c></row>',
  ])('is refused as damaged for %s', async (rows) => {
    await expect(rowsOf(xlsxOf(rows))).rejects.toThrow(/damaged/);
  });

  it.each(['xlsx', 'xlsb', 'ods'] as const)(
    'in %s is never read as other data for a flipped bit',
    async (bookType) => {
      const rows = Array.from({ length: 40 }, (_, at) => [`A${at}`, 1234 + at]);
      const book = utils.book_new(utils.aoa_to_sheet(rows));
      const bytes = new Uint8Array(write(book, { type: 'array', bookType }));
      const whole = await rowsOf(bytes);
      let refused = 0;
      for (let turn = 1; turn <= 200; turn++) {
        const at = 4 + Math.floor((turn / 201) * (bytes.length - 4));
        const result = await rowsOf(bytes.with(at, bytes[at] ^ (1 << (turn % 8)))).catch((error) => error);
        if (result.name === 'Refusal') refused++;
        else expect(result).toEqual(whole);
      }
      expect(refused).toBeGreaterThan(50);
    },
  );

  it('with a password is refused as such', async () => {
    const container = CFB.utils.cfb_new();
    CFB.utils.cfb_add(container, 'EncryptionInfo', [4, 0, 4, 0, 64, 0, 0, 0]);
    CFB.utils.cfb_add(container, 'EncryptedPackage', [1, 2, 3]);
    const ods = zipOf({
      mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
      'content.xml': 'x',
      'META-INF/manifest.xml': '<manifest:encryption-data/>',
    });
    for (const bytes of [new Uint8Array(CFB.write(container, { type: 'array' })), ods])
      await expect(rowsOf(bytes)).rejects.toThrow(/protected by a password/);
  });

  it('is told from a Word document', async () => {
    await expect(rowsOf(zipOf({ 'word/document.xml': 'x' }))).rejects.toThrow(/Word document/);
  });
});
