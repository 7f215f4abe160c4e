import { utils, write } from '@e965/xlsx';
import { describe, expect, it, vi } from 'vitest';
import { openFile } from './open-file';
import { read, rowTexts, SMALL_STORE } from './test-support';

function workbook(sheets: Record<string, (string | number)[][]>, hidden: string[] = []): Uint8Array {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  for (const name of hidden) utils.book_set_sheet_visibility(book, name, 1);
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' }));
}

describe('reading again', () => {
  const hints = SMALL_STORE;

  it('parses anew only for another encoding or delimiter', async () => {
    const blob = new Blob(['id;name;cost\nB1;a,b;1\n']);
    const slice = vi.spyOn(blob, 'slice');
    const file = openFile(blob);
    await file.read({ settings: {}, hints });
    slice.mockClear();
    await file.read({
      settings: { map: { name: null }, decimal: 'comma' },
      hints,
      edits: [{ line: 2, column: 2, text: '2' }],
    });
    expect(slice).not.toHaveBeenCalled();
    expect((await file.read({ settings: { delimiter: ',' }, hints })).cellsAt(2)).toEqual(['B1;a', 'b;1']);
  });

  it('applies edits, and forgets those that are taken back', async () => {
    const file = openFile(new Blob(['id,name,cost\nB1,One,x\nB2,Frame, black,4\nB3,Bell,5\n']));
    const edits = [
      { line: 2, column: 2, text: ' 7 ' },
      { line: 3, column: 2, text: '4' },
      { line: 3, column: 3, text: '' },
    ];
    expect(rowTexts(await file.read({ settings: {}, hints, edits }))).toEqual([
      'B1|One|7',
      'B2|Frame|4',
      'B3|Bell|5',
    ]);
    expect(rowTexts(await file.read({ settings: {}, hints }))).toEqual([
      'B1|!badNumber',
      'B2|!tooManyCells',
      'B3|Bell|5',
    ]);
  });
});

describe('ids made for rows', () => {
  it('differ by line and content, and are the same for the same file', async () => {
    const idsOf = async (text: string) =>
      (await read(text, { kind: 'objects', noIds: true })).rows?.ids ?? [];
    const ids = await idsOf('1, C2, 1, 2\n1, C2, 1, 2\n');
    expect(await idsOf('1, C2, 1, 2\n1, C2, 1, 2\n')).toEqual(ids);
    expect(new Set([...ids, ...(await idsOf('1, C2, 1, 2\n1, C2, 1, 3\n'))]).size).toBe(4);
  });
});

describe('the sheet', () => {
  const moves = [
    ['object', 'category'],
    ['A1', 'C2'],
  ];

  it('is the visible one that holds a table of the wanted kind', async () => {
    const sheets = {
      Old: moves,
      Notes: [['Read me first']],
      Tree: [
        ['id', 'parent'],
        ['K1', ''],
      ],
      Moves: moves,
    };
    const { reading } = await read(workbook(sheets, ['Old']), { kind: 'assignments' });
    expect(reading).toMatchObject({ sheet: 'Moves', questions: [] });
    expect(reading.sheets?.[0]).toEqual({ name: 'Old', hidden: true });
  });

  it('is asked for where two fit, and listed where the named one is unknown', async () => {
    const bytes = workbook({ May: moves, 'June 2': moves });
    const { reading, rows } = await read(bytes);
    expect(rows).toBeUndefined();
    expect(reading.questions[0].choices.map(({ flag }) => flag)).toEqual(['--sheet May', "--sheet 'June 2'"]);
    expect(rowTexts(await read(bytes, { sheet: 'june 2' }))).toEqual(['A1|C2']);
    await expect(read(bytes, { sheet: 'July' })).rejects.toThrow(/"May" and "June 2"/);
  });

  it('needs no question about a number that is one', async () => {
    expect(rowTexts(await read(workbook({ One: [[], ['', 'sku', 'cost'], ['', 71, 1.125]] })))).toEqual([
      '71|1.125',
    ]);
  });
});

describe('the reading', () => {
  it('shows how the file was read', async () => {
    const { reading } = await read(Buffer.from('Prices in May\nSKU;Preis;Remark\nSüß;1,5;x\n', 'latin1'));
    expect(reading).toMatchObject({
      kind: 'objects',
      format: 'text',
      encoding: 'windows-1252',
      delimiter: ';',
      headerLine: 2,
      decimal: 'comma',
    });
    expect(reading.sample.map(({ role }) => role)).toEqual(['passedOver', 'header', 'data']);
    expect(reading.headerKey).toBe((await read('sku,preis,remark\n')).reading.headerKey);
    expect(reading.notices.join()).toMatch(/windows-1252.*line 1.*"Remark"/);
  });

  it('warns where two stray quotes swallow rows', async () => {
    const { reading } = await read('id,parent,name\nK1,,"Open\nK2,,Pipe 3"\n');
    expect(reading.questions[0].message).toMatch(/line 2 runs over/);
  });
});
