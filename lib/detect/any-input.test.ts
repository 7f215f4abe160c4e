import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isValue } from '../base/decimal';
import { isRefusal } from '../base/refusal';
import { KINDS } from '../core/rows/rows';
import { problemsCsv } from './problems-file/problems-csv';
import { read } from './test-support';
import type { Settings } from './types';

const WORDS = [
  ...[
    'id',
    'name',
    'category',
    'parent',
    'path',
    'cost',
    'object',
    'team',
    'level 1',
    'level 2',
    'parent name',
    'line',
    'reason',
  ],
  ...[
    '',
    '',
    '',
    'A1',
    'C2',
    'Hardware',
    'Hardware > Laptops',
    '1',
    '2',
    '1,250',
    '1.5',
    '5 kg',
    'null',
    'Total',
    '# x',
    '"',
    '1 - a',
    'a.b',
    '/',
  ],
];
const file = fc
  .tuple(
    fc.array(fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }), { maxLength: 6 }),
    fc.constantFrom(',', ';', '\t'),
  )
  .map(([rows, delimiter]) => rows.map((cells) => cells.join(delimiter)).join('\n'));

it('any file is refused, or gives sound rows once its questions are answered', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.oneof({ arbitrary: file, weight: 20 }, fc.uint8Array()),
      fc.constantFrom(undefined, ...KINDS),
      fc.nat(),
      async (content, kind, pick) => {
        let settings: Settings = { kind };
        for (let answers = 0; answers < 10; answers++) {
          const result = await read(content, settings).catch((error) => {
            if (!isRefusal(error)) throw error;
          });
          if (!result) return;
          const { rows, reading } = result;
          const question = reading.questions.find(({ blocking }) => blocking);
          if (rows) {
            const values = rows.measures.map((measure) => measure.values);
            for (const column of [rows.ids, rows.names, rows.categories, ...values])
              if (column) expect(column).toHaveLength(rows.lines.length);
            expect(values.flat().filter((value) => value !== '' && !isValue(value))).toEqual([]);
            const problems = [
              ...problemsCsv(
                result,
                rows.lines.map((line) => ({ line, reason: 'x' })),
              ),
            ];
            expect(problems).toHaveLength(1 + new Set(rows.lines).size);
            return;
          }
          const choice = question?.choices[pick % question.choices.length]?.settings;
          expect(choice).toBeDefined();
          settings = { ...settings, kind: reading.kind, ...choice, map: { ...settings.map, ...choice?.map } };
        }
        throw new Error('The questions do not end.');
      },
    ),
    { numRuns: 1000 },
  );
});
