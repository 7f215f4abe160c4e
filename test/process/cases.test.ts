import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { noRows } from '@/lib/core/review/review';
import { seededService } from '../support/stores';

// Small files with their right results, run through the built command.

const cases = ['rules', 'reading'].flatMap((name) =>
  JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8')),
);

function bytesOf({ text, bom, encoding, file }) {
  if (file) return readFileSync(`test/cases/${file}`);
  const whole = (bom ? '\ufeff' : '') + text;
  if (encoding === 'utf-16-le') return Buffer.from(whole, 'utf16le');
  // The one character of these cases that windows-1252 has and Latin-1 lacks.
  return encoding ? Buffer.from(whole.replace('–', '\x96'), 'latin1') : Buffer.from(whole);
}

test.each(cases)('$name', async (given) => {
  const service = await seededService('sqlite');
  const path = service.instance.file('input.csv', bytesOf(given));
  const { status, stdout, stderr } = await service.instance.run([
    'import',
    given.kind,
    path,
    '--yes',
    '--json',
    ...(given.args ?? []),
  ]);
  expect(status, stderr).toBe(given.exit ?? 0);
  for (const pattern of given.mentions ?? []) expect(stdout + stderr).toMatch(new RegExp(pattern, 'i'));
  if (given.rows) {
    const { rows, summary, problems } = JSON.parse(stdout);
    expect(rows).toEqual({
      ...noRows(),
      ...given.rows,
      total: Object.values(given.rows).reduce((a, b) => a + b),
    });
    if (given.summary) expect(summary).toEqual(given.summary);
    expect(problems.flatMap(({ lines }) => lines)).toEqual(expect.arrayContaining(given.lines ?? []));
  }
  for (const kind of ['objects', 'categories']) {
    const { data } = Papa.parse(await service.export(kind), { header: true, delimiter: ',' });
    for (const [id, fields] of Object.entries(given[kind] ?? {})) {
      expect(data.find((row) => row.id === id) ?? null).toEqual(fields && expect.objectContaining(fields));
    }
  }
  if (given.report) expect(await service.report()).toBe(given.report);
});
