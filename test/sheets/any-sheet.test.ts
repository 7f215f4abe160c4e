import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { isRefusal } from '@/lib/base/refusal';
import { check } from '@/lib/service/upkeep/check/check';
import { newService, seededService } from '../support/stores';

const HEADERS = [
  ...'id,name,category,parent,path,code,cost,qty,Manager,Division,Department,Team id,Team name,Level 1,Level 2'.split(
    ',',
  ),
  ...['A', 'B', '', '2024', 'a+b'],
];
const VALUES = [
  ['A1', 'A2', 'A3', 'B1', 'B2', 'B3', 'b1', ''],
  ['C1', 'C2', 'Laptops', 'Sales', 'sales', 'NULL', ''],
  ['1', '11', '111', '12', '2', '21', '1.1', '31-33'],
  ['5', '0.5', '€7', '-2', 'n/a', ''],
  ['Hardware > Laptops', 'Hardware > Tablets', 'a/b', 'a/c', ' > ', 'null > x'],
  ['2026-01-05', 'x@example.com', 'Ann Lee', '=1+1', 'a|b\\', 'a\0b', 'x'.repeat(600)],
];

const anySheet = fc.integer({ min: 1, max: 7 }).chain((rows) =>
  fc
    .array(
      fc.tuple(
        fc.constantFrom(...HEADERS),
        fc
          .constantFrom(...VALUES)
          .chain((values) => fc.array(fc.constantFrom(...values), { minLength: rows, maxLength: rows })),
      ),
      { minLength: 2, maxLength: 6 },
    )
    .map((columns) =>
      Papa.unparse([
        columns.map(([header]) => header),
        ...columns[0][1].map((_, row) => columns.map(([, cells]) => cells[row])),
      ]),
    ),
);

test.each([
  ['an empty store', newService],
  ['a stored tree', seededService],
])(
  'into %s, any sheet is imported and undone or refused for a known cause, and most are imported',
  async (_, open) => {
    const service = await open('sqlite');
    const before = await service.everything();
    const runs = Number(process.env.RUNS ?? 150);
    let read = 0;
    await fc.assert(
      fc.asyncProperty(anySheet, async (text) => {
        const done = await service.import('auto', text).catch((error) => {
          if (!isRefusal(error) || /batch/i.test(error.message)) throw error;
        });
        if (done) read++;
        if (done?.receipt) await service.undo(done.receipt.id);
        expect(await service.everything()).toEqual(before);
      }),
      { numRuns: runs, endOnFailure: true },
    );
    expect(read).toBeGreaterThan(runs / 2);
    expect((await check(service.caller)).faults).toEqual([]);
  },
);
