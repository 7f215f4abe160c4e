import { describe, expect, test } from 'vitest';
import { openFile } from '@/lib/detect/open-file';
import { NO_STORE } from '@/lib/detect/store-hints';
import { money, sheet, THREE } from '../sheets/made-sheets';
import { newService } from '../support/stores';

const decisionOf = ({ file }, topic) => file.reading.decisions.find((one) => one.topic === topic);

describe('a word among the amounts', () => {
  const prices = (...cells) =>
    sheet({ SKU: (row) => `S-${row}`, Category: THREE, Price: (row) => cells[row] ?? money(row) }, 12);

  test.each([[['n/a']], [['#Missing', '-']], [['variable']], [['on request', 'On Request']]])(
    'is no value, as a decision with its rows: %j',
    async (cells) => {
      const service = await newService('sqlite');
      const done = await service.preview('auto', prices(...cells));
      expect(done.review.rows).toMatchObject({ create: 12 });
      expect(done.file.rows.measures[0].values.filter((value) => value === '')).toHaveLength(cells.length);
      const { lines, choices } = decisionOf(done, 'placeholders');
      expect(lines).toEqual(cells.map((_, at) => at + 2));
      const declined = await service.preview('auto', prices(...cells), choices[0].settings);
      expect(declined.review.rows).toMatchObject({ invalid: cells.length });
      const { rows } = await openFile(new Blob([prices(...cells)])).read({
        settings: done.file.reading.pinned,
        hints: NO_STORE,
      });
      expect(rows).toEqual(done.file.rows);
    },
  );

  test.each([[['twelve']], [['about 12', 'about 12']], [['#REF!', '#REF!']], [['#####']], [['=B2']]])(
    'stays a problem where it may stand for a number: %j',
    async (cells) => {
      const { review } = await (await newService('sqlite')).preview('auto', prices(...cells));
      expect(review.rows).toMatchObject({ invalid: cells.length });
    },
  );

  test('stays a problem with a kind named', async () => {
    const { review } = await (await newService('sqlite')).preview('objects', 'id,cost\nA,n/a\nB,2');
    expect(review.rows).toMatchObject({ invalid: 1, create: 1 });
  });

  test('clears no stored value, as a blank cell would', async () => {
    const service = await newService('sqlite');
    await service.import('auto', prices());
    expect((await service.preview('auto', prices('TBD'))).review.rows).toMatchObject({ unchanged: 12 });
    expect((await service.preview('auto', prices(''))).review.rows).toMatchObject({ update: 1 });
  });

  test('makes no amounts of sizes, of which only some are numbers', async () => {
    const Size = (row) => ['Small', 'Medium', 'Large', 138, 240, 342, 444, 546][row % 8];
    const { file } = await (await newService('sqlite')).preview(
      'auto',
      sheet({ Team: THREE, Size, Price: money }),
    );
    expect(file.reading.pinned.measures).toEqual(['Price']);
  });
});

describe('a column of currencies', () => {
  const abroad = (row) => (row % 5 === 0 ? 'EUR' : 'GBP');
  const preview = async (columns) =>
    (await newService('sqlite')).preview('auto', sheet({ Category: THREE, Amount: money, ...columns }));

  test.each([
    ['Original amount', { 'Original amount': money, 'Original currency': abroad }, 'Amount'],
    [
      'Original amount',
      { 'Original amount': money, 'Original currency': (row) => (row === 1 ? 'GBP.' : abroad(row)) },
      'Amount',
    ],
    ['Amount', { Currency: abroad, 'Amount GBP': money }, 'Amount GBP'],
  ])('leaves %s as text, beside an amount in one currency', async (mixed, columns, kept) => {
    const done = await preview(columns);
    expect([done.review.rows.create, done.file.reading.pinned.measures]).toEqual([60, [kept]]);
    expect(decisionOf(done, 'measures').choices[0].settings.measures).toEqual([kept, mixed]);
  });

  test('costs the rows in another one where it speaks for every amount', async () => {
    expect((await preview({ Fee: money, Currency: abroad })).review.rows.invalid).toBe(12);
  });

  test('is none where its header names departments', async () => {
    const codes = (row) => (row % 5 === 0 ? 'AUD' : 'CAD');
    expect((await preview({ Department: codes })).review.rows.invalid).toBe(0);
    expect((await preview({ Devisa: codes })).review.rows.invalid).toBe(12);
  });
});

describe('a column called ID', () => {
  const day = (row) => `2026-03-${10 + (row % 19)}`;
  const preview = async (columns, rows = undefined) =>
    (await newService('sqlite')).preview('auto', sheet({ ...columns, Category: THREE, Amount: money }, rows));

  test.each([
    ['numbers the documents of a ledger', (row) => `V${Math.min(row, 56)}`, [59, 60, 61]],
    ['is blank in some rows of a register', (row) => (row < 3 ? '' : `V${row}`), [2, 3, 4]],
  ])('is no id where it %s, so every row counts', async (_, ID, lines) => {
    const done = await preview({ ID, Date: day });
    expect(done.review.rows).toMatchObject({ create: 60 });
    expect(decisionOf(done, 'unfitIds')).toMatchObject({ lines, choices: [{ flag: '--map id=ID' }] });
  });

  test('stays the id of a typed list, and of a long export with a slip', async () => {
    expect((await preview({ ID: (row) => `V${Math.min(row, 56)}` })).review.rows.conflict).toBe(4);
    expect((await preview({ ID: (row) => `V${row || 1}`, Date: day }, 200)).review.rows.conflict).toBe(2);
  });

  test('stays the id where whole rows are written twice, so that they count once', async () => {
    const text = sheet({ ID: (row) => `V${row}`, Date: day, Category: THREE, Amount: money }, 20);
    const twice = [text, ...text.split('\r\n').slice(1, 5)].join('\r\n');
    const { review } = await (await newService('sqlite')).preview('auto', twice);
    expect(review.rows).toMatchObject({ create: 20, duplicate: 4 });
  });
});
