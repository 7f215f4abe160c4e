import { describe, expect, it } from 'vitest';
import { read, rowTexts, storeOf } from '../test-support';

const MOVES = ['A1|C2', 'A2|C3'];

describe('what is not data is passed over, with a notice', () => {
  it.each([
    ['a title', 'Moves for March,\n,\nObject,Category\nA1,C2\nA2,C3\n', [4, 5]],
    ['a title above no header', 'Moves for March\nA1,C2\nA2,C3\n', [2, 3]],
    ['export details', 'Exported by,admin\nDate,2024-05-01\nobject,category\nA1,C2\nA2,C3\n', [4, 5]],
    ['details that name fields', 'Department:,Sales\nName:,Moves\n\nsku,dept\nA1,C2\nA2,C3\n', [5, 6]],
    ['a title with other delimiters', 'Moves, March, final\nobject;category\nA1;C2\nA2;C3\n', [3, 4]],
    ['group names', 'Item,Department,\nsku,dept id,remark\nA1,C2,x\nA2,C3,y\n', [3, 4]],
    ['a row of types', 'object,category\ntext,text\nA1,C2\nA2,C3\n', [3, 4]],
    ['a repeated header', 'object,category\nA1,C2\n\ufeffObject,Category\nA2,C3\n', [2, 4]],
    ['comments', '# made by hand, "mostly\nA1,C2\n# checked, twice\n#\nA2,C3\n', [2, 5]],
    ['a commented header above the real one', '# object, category\nsku,dept\nA1,C2\nA2,C3\n', [3, 4]],
    ['a code fence', '```csv\nobject,category\nA1,C2\nA2,C3\n```\n', [3, 4]],
    ['a sep= line', 'sep=:\nobject:category\nA1:C2\nA2:C3\n', [3, 4]],
    ['psql', ' object | category\n--------+---------\n A1     | C2\n A2     | C3\n(2 rows)\n\n', [3, 4]],
    [
      'mysql',
      '+----+----+\n| sku | dept |\n+----+----+\n| A1 | C2 |\n| A2 | C3 |\n+----+----+\n2 rows in set (0.00 sec)\n',
      [4, 5],
    ],
    [
      'sqlcmd',
      'object,category\n------,--------\nA1,C2\nA2,C3\n\n(2 rows affected)\n\nCompletion time: 2024-05-01\n',
      [3, 4],
    ],
    ['Markdown', '| object | category |\n|:--|--:|\n| A1 | C2 |\n| A2 | C3 |\n', [3, 4]],
    ['details above no header', 'Report: moves\nCreated: Monday\nBy: Ann\nA1,C2\nA2,C3\nRows: 2\n', [4, 5]],
    ['a count', 'object,category\nA1,C2\nA2,C3\nTotal,2\n', [2, 3]],
    ['a closing note', 'object,category\nA1,C2\nA2,C3\n\nAsk the front desk\n', [2, 3]],
  ])('%s', async (_, text, lines) => {
    const file = await read(text, { kind: 'assignments' });
    expect(rowTexts(file)).toEqual(MOVES);
    expect(file.rows?.lines).toEqual(lines);
    expect(file.reading.notices.join()).toMatch(/Passed over/);
  });

  const TWO = 'id;category;cost\nB1;C2;4,5\nB2;C2;1.000,5\n';
  it.each([
    ['a total', `${TWO}Total;;1.005\n`],
    ['a total in another language and column', `${TWO};Summe:;1005,00 €\n`],
    ['a total without a label', `${TWO};;1005\n`],
    ['a total above a footer', `${TWO}\nGrand Total;;1005\nGenerated on Monday\n`],
    ['a total on top', 'id;category;cost\nTotal;;1005\nB1;C2;4,5\nB2;C2;1.000,5\n'],
    [
      'subtotals',
      'id;category;cost\nB1;C2;4,5\nC2 Total;;4,5\nB2;C2;1.000,5\nSubtotal;;1000,5\nTotal;;1005\n',
    ],
    ['a rounded total with an average', `${TWO}Total;All;1005\nAverage;;502,5\n`],
    ['a row of units', 'id;category;cost\n;;EUR\nB1;C2;4,5\nB2;C2;1.000,5\n'],
    ['units in brackets', 'id;category;cost\n[-];[-];[€]\nB1;C2;4,5\nB2;C2;1.000,5\n'],
  ])('%s', async (_, text) => {
    expect(rowTexts(await read(text, { kind: 'objects' }))).toEqual(['B1|C2|4.5', 'B2|C2|1000.5']);
  });
});

describe('what only looks like it stays', () => {
  it.each([
    ['an id with #', '#1001,C2,4', '#1001|C2|4'],
    ['a Total with a category that is not the sum', 'Total,C2,7', 'Total|C2|7'],
    ['a quoted row', '"Total","","9"', 'Total||9'],
    ['a row without an id', ',,7', '|!noId'],
  ])('%s', async (_, line, row) => {
    const file = await read(`id,category,cost\nB1,C2,4\nB2,C2,5\n${line}\n`, { kind: 'objects' });
    expect(rowTexts(file).slice(2)).toEqual([row]);
  });

  it('a stored object called Total', async () => {
    const file = await read('id,category,cost\nB1,C2,4\nTotal,,4\n', { kind: 'objects' }, storeOf(['Total']));
    expect(file.rows?.ids).toEqual(['B1', 'Total']);
  });

  it('a stored object that repeats the header', async () => {
    const file = await read('object,category\nobject,category\n', {}, storeOf(['object']));
    expect(rowTexts(file)).toEqual(['object|category']);
  });

  it('a category called Total', async () => {
    expect((await read('id,parent,name\nK1,Total,One\nTotal,,\n')).rows?.ids).toEqual(['K1', 'Total']);
    expect((await read('id,parent\n1,\nTotal,1\n')).rows?.ids).toEqual(['1', 'Total']);
  });

  it('a first row whose number is bad', async () => {
    const file = await read('id,category,cost\nB1,,n/a\nB2,C2,5\n', { kind: 'objects' });
    expect(rowTexts(file)).toEqual(['B1|!badNumber', 'B2|C2|5']);
  });

  it.each([
    ['assignments', 'Süß,Büro\nA1,C2\nA2,C3\n'],
    ['assignments', 'item1,category1\nitem2,category2\nitem3,category2\n'],
    ['assignments', 'bob,sales\nann,sales\njoe,legal\n'],
    ['categories', 'products,,Products\nK1,products,Item\nK2,products,Parts\n'],
    ['categories', 'org,root,Organisation\nK1,org,One\nK2,org,Two\n'],
    ['categories', 'K1,,Top\nK2,K1,Two\nteam,K1,Product\n'],
    ['categories', 'Home and garden\nHome and garden,Tools\nHome and garden,Seeds\n'],
    ['objects', 'B1,C2,many,5\nB2,C2,1,2\nB3,C2,3,4\n'],
  ] as const)('the first row of %s without a header: %j', async (kind, text) => {
    expect((await read(text, { kind })).rows?.lines).toEqual([1, 2, 3]);
  });
});

describe('a single column', () => {
  it('of whole rows is split, where the header shows that', async () => {
    expect(rowTexts(await read('"id,parent,name"\n"K1,,Top"\n', { kind: 'categories' }))).toEqual([
      'K1||Top',
    ]);
  });

  it('without paths is a question', async () => {
    const text = '1 null Top\n2 1 Below\n';
    const [{ blocking, choices }] = (await read(text, { kind: 'categories' })).reading.questions;
    expect(blocking).toBe(true);
    expect((await read(text, { kind: 'categories', ...choices[0].settings })).rows?.names).toEqual([
      '1 null Top',
      '2 1 Below',
    ]);
    expect(rowTexts(await read(text, choices[1].settings))).toEqual(['1||Top', '2|1|Below']);
  });
});

describe('the header', () => {
  it('is asked for where data stands above it', async () => {
    const { reading, rows } = await read('A1,C2\nobject,category\nA2,C3\n', { kind: 'assignments' });
    expect(rows).toBeUndefined();
    expect(reading.questions[0].choices.map(({ flag }) => flag)).toEqual([
      '--header-line 2',
      '--header-line 0',
    ]);
  });

  it('can be set, or set to none', async () => {
    const text = 'x,y\nwho,where\nA1,C2\nA2,C3\n';
    expect(rowTexts(await read(text, { kind: 'assignments', headerLine: 2 }))).toEqual(MOVES);
    expect((await read(text, { kind: 'assignments', headerLine: 0 })).rows?.ids).toHaveLength(4);
    await expect(read(text, { headerLine: 9 })).rejects.toThrow(/Line 9/);
  });

  it('alone gives no rows, and nothing at all is refused', async () => {
    expect((await read('id,name,category,cost\n')).rows?.ids).toEqual([]);
    await expect(read('\n# nothing\n,,\n')).rejects.toThrow(/empty/);
  });
});

describe('a row with more cells than the table has columns is a fault', () => {
  it.each([
    ['in every row', 'id,category,cost\nB1,C2,4,5\nB2,C2,6,5\n', ['B1|!tooManyCells', 'B2|!tooManyCells']],
    [
      'with trailing separators',
      'id,name,\nB1,Frame, black,\nB2,Seat,\nB3,Bell,\n',
      ['B1|!tooManyCells', 'B2|Seat', 'B3|Bell'],
    ],
    [
      'without a header',
      'B1,C2,1,5,7\nB2,C2,1,2\nB3,C2,3,4\n',
      ['B1|!tooManyCells', 'B2|C2|1|2', 'B3|C2|3|4'],
    ],
  ])('%s', async (_, text, rows) => {
    expect(rowTexts(await read(text, { kind: 'objects' }))).toEqual(rows);
  });

  it('unless the header leaves a column unnamed', async () => {
    const file = await read('id,name,\nB1,Frame,x\nB2,Seat,y\n', { kind: 'objects' });
    expect(rowTexts(file)).toEqual(['B1|Frame', 'B2|Seat']);
    expect(file.reading.notices.join()).toMatch(/not used: column 3/);
  });
});
