import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { noRows } from '@/lib/core/review/review';
import { overview } from '@/lib/service/browse/tree';
import { newService, seededService } from '../support/stores';

// Small files with their right results, run through the built command.

const cases = ['rules', 'reading', 'one-sheet', 'misreads'].flatMap((name) =>
  JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8')),
);

function bytesOf({ text, bom, encoding, file }) {
  if (file) return readFileSync(`test/cases/${file}`);
  const whole = (bom ? '\ufeff' : '') + text;
  return iconv.encode(whole, encoding?.replace('mac_roman', 'macintosh') ?? 'utf-8');
}

test.each(cases)('$name', async (given) => {
  const service = await (given.empty ? newService : seededService)('sqlite');
  for (const { kind = 'auto', text } of given.first ?? []) await service.import(kind, text);
  const path = service.instance.file('input.csv', bytesOf(given));
  const args = ['import', given.kind ?? [], path, '--yes', '--json', given.args ?? []].flat();
  const { status, stdout, stderr } = await service.instance.run(args);
  if (status === 1 && given.orAsks) return expect(stderr).toMatch(new RegExp(given.orAsks, 'i'));
  expect(status, stderr).toBe(given.exit ?? 0);
  for (const pattern of given.mentions ?? []) expect(stdout + stderr).toMatch(new RegExp(pattern, 'i'));
  if (given.control) expect(JSON.parse(stdout).control).toEqual(given.control);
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
  const stored = {};
  for (const kind of ['objects', 'categories']) {
    stored[kind] = Papa.parse(await service.export(kind), {
      header: true,
      delimiter: ',',
      skipEmptyLines: true,
    }).data;
    for (const [id, fields] of Object.entries(given[kind] ?? {})) {
      const row = stored[kind].find((one) => one.id === id);
      const found =
        row && Object.fromEntries(Object.keys(fields ?? row).map((field) => [field, row[field] ?? null]));
      expect(found ?? null).toEqual(fields);
    }
  }
  expect({
    objects: stored.objects.length,
    unassigned: stored.objects.filter(({ category }) => !category).length,
    categories: stored.categories.length,
    roots: stored.categories.filter(({ parent }) => !parent).length,
  }).toMatchObject(given.count ?? {});
  const { categories } = JSON.parse(await service.report('json'));
  const { measures, total } = await overview(service.caller);
  const all = {
    id: '*',
    objects: Number(total[0]),
    measures: Object.fromEntries(measures.map(({ name }, at) => [name, total[at + 1]])),
  };
  for (const [key, figures] of Object.entries(given.totals ?? {})) {
    const found = [all, ...categories].find(({ id, name }) => id === key || name === key);
    expect({ objects: found.objects, ...found.measures }).toMatchObject(figures);
  }
  if (given.report) expect(await service.report()).toBe(given.report);
});
