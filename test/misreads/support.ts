import { utils, write } from '@e965/xlsx';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { CATEGORIES, read, storeOf } from '@/lib/detect/test-support';

export const STORE = storeOf(['A1', 'A2', 'A3', '0071', '730000000012345'], CATEGORIES, ['cost']);

export function workbookOf(rows, extras = {}) {
  const sheet = Object.assign(utils.aoa_to_sheet(rows), extras);
  return new Uint8Array(write(utils.book_new(sheet), { type: 'array', bookType: 'xlsx' }));
}

/** As a spreadsheet would save it: what is plainly a number becomes one. */
function asWorkbook(text) {
  const rows = Papa.parse(text, { delimiter: ['\t', ';', ','].find((mark) => text.includes(mark)) }).data;
  const typed = (cell) => (/^-?(?:0|[1-9]\d*)(?:\.\d?[1-9])?$/.test(cell) ? Number(cell) : cell || null);
  return workbookOf(rows.map((cells) => cells.map(typed)));
}

/** An object as `id:category=values`, a category as `parent>id:name`, a bad row as `id!code`, a question as `?topic`. */
export function outcomeOf({ rows, reading }) {
  if (!rows) return `?${reading.questions.find(({ blocking }) => blocking).code}`;
  const texts = rows.ids.map((own, at) => {
    const id = reading.pinned.noIds ? `#${rows.lines[at]}` : own;
    const fault = rows.faults.get(at) ?? rows.unresolved.get(at);
    if (fault) return `${id}!${fault.code}`;
    const [place, name] = [rows.categories?.[at], rows.names?.[at]];
    if (rows.kind === 'categories') return `${place ? `${place}>` : ''}${id}${name ? `:${name}` : ''}`;
    const values = rows.measures.map(({ values }) => values[at]);
    return `${id}${place ? `:${place}` : ''}${values.length > 0 ? `=${values}` : ''}`;
  });
  return texts.join(' | ');
}

/**
 * Each example is `[title, file, outcome, more]`. It is read with its kind named and without, and a text also as a
 * workbook. `more` has `doubts` that must stand above Continue, `isCalm` for none, `settings`, and `only` some ways.
 */
export function holds(kind, examples) {
  describe.each(examples)('%s', (_, file, outcome, ...rest) => {
    const { doubts, isCalm, settings, only = '' } = rest[0] ?? {};
    const isText = typeof file === 'string';
    const ways = [
      ['named text', file, { kind }],
      ['auto text', file, { auto: true }],
      ...(isText ? [['named workbook', undefined, { kind }]] : []),
    ].filter(([way]) => way.includes(only));
    test.each(ways)('%s', async (_way, given, how) => {
      const found = await read(given ?? asWorkbook(file), { ...how, ...settings }, STORE);
      expect(outcomeOf(found)).toBe(outcome);
      const asked = found.reading.questions.map(({ message }) => message).join('\n');
      if (doubts) expect(asked).toMatch(doubts);
      if (isCalm) expect(asked).toBe('');
    });
  });
}
