import { readFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { totalChanges } from '@/lib/core/changes/change-set';
import { csvLine } from '@/lib/formats/text/write-csv';
import { exportRecords } from '@/lib/service/browse/export';
import { exportReport } from '@/lib/service/browse/report';
import { reportFile } from '@/lib/service/imports/plan-report';
import { runs } from '../support/random-steps';
import { newService } from '../support/stores';
import { bytesOf, exportOf, staffed } from './support';

/** As another library than ours reads it. */
async function workbookOf({ caller }, request) {
  const bytes = await bytesOf(exportReport(caller, { format: 'xlsx', bom: false, ...request }));
  const { Sheets } = read(bytes, { cellStyles: true });
  const shown = (name) =>
    utils.sheet_to_json(Sheets[name], { header: 1, raw: false }).map((row) => row.filter(Boolean));
  return { Sheets, shown, xml: (path) => strFromU8(unzipSync(bytes)[`xl/${path}.xml`]) };
}

test('the report names its import and filter, and has the tree in outline with formatted numbers and totals', async () => {
  const service = await staffed('sqlite');
  const { Sheets, shown, xml } = await workbookOf(service, {
    where: ['contract=contractor'],
    withObjects: true,
  });
  expect(shown('Report')).toEqual([
    ['Totals of the whole tree'],
    [expect.stringMatching(/^After import 2 \(file\.csv\), of \d{4}-\d\d-\d\d \d\d:\d\d UTC\.$/)],
    ['Filter: contract is contractor.'],
    [],
    ['Category', 'Id', 'objects', 'cost'],
    ['Engineering', 'ENG', '2', '€25.00'],
    ['Web', 'WEB', '1', '€20.00'],
    ['Apps', 'APP', '1', '€5.00'],
    ['Sales', 'SAL', '0', '€0.00'],
    ['Unassigned', '1', '€1.00'],
    ['Total', '3', '€26.00'],
  ]);
  expect(Sheets.Report.D11).toMatchObject({ t: 'n', v: 26 });
  expect([5, 6, 7, 8].map((row) => Sheets.Report['!rows'][row]?.level ?? 0)).toEqual([0, 1, 1, 0]);
  expect(xml('worksheets/sheet1')).toMatch(/<pane [^>]*ySplit="5"[^>]*state="frozen"/);
  expect(xml('styles')).toContain('indent="1"');
  expect(shown('Objects').map(([id]) => id)).toEqual(['id', 'E2', 'E3', 'E6']);
  const formula = Object.values(Sheets.Objects).find((cell) => cell.v === '=1+1');
  expect([formula.t, formula.f]).toEqual(['s', undefined]);
});

test('broken down, in the past and below a root, each figure is followed by its parts', async () => {
  const service = await staffed('sqlite');
  await service.import('objects', 'id,site\nE3,Rome');
  const rows = (await workbookOf(service, { root: 'ENG', by: 'site', at: '2' })).shown('Report');
  expect([rows[0], rows[1][0].slice(0, 14), rows[4].slice(2), rows.at(-1)]).toEqual([
    ['Totals of Engineering, by site'],
    'After import 2',
    ['objects', 'objects: Berlin', 'objects: Paris', 'cost', 'cost: Berlin', 'cost: Paris'],
    ['Total', '4', '2', '2', '€35.50', '€30.50', '€5.00'],
  ]);
});

async function fromSheet(content, options) {
  const service = await newService('sqlite');
  await service.import('auto', content, options);
  return service;
}

async function fromFiles(categories, objects, options) {
  const service = await newService('sqlite');
  await service.import('categories', categories);
  await service.import('objects', objects, options);
  return service;
}

/** Both as one sheet and with its kind named. */
async function expectNoChange(service, file, objects) {
  for (const kind of ['auto', 'objects']) {
    const { rows, changes } = await reportFile(service.caller, await service.preview(kind, file), String);
    expect([kind, rows.unchanged, totalChanges(changes)], String(file).slice(0, 2000)).toEqual([
      kind,
      objects,
      0,
    ]);
  }
}

const sample = (name) => readFileSync(`public/samples/${name}.csv`);

const STORES = {
  'a tree made from levels': () => fromSheet(sample('staff')),
  'a tree made from managers': () => fromSheet(sample('staff'), { map: ['manager=Manager ID'] }),
  'a tree with ids of its own': () => fromFiles(sample('categories'), sample('objects')),
  'objects at every level and none, with awkward attributes': () => staffed('sqlite'),
  'one level': () =>
    fromSheet('id,team,cost,site\nA1,Red,1,Rome\nA2,Red,2,Oslo\nA3,Blue,3,Rome', { level: ['team'] }),
};

describe.each(Object.keys(STORES))('the flat sheet of %s', (kind) => {
  test.each(['csv', 'xlsx'])('imports again as %s with no change', async (format) => {
    const service = await STORES[kind]();
    const pieces = exportRecords(service.caller, { kind: 'objects', flat: true, format, bom: true });
    const file = format === 'csv' ? await exportOf(service, { flat: true }) : await bytesOf(pieces);
    const objects = (await exportOf(service)).split('\n').length - 2;
    await expectNoChange(service, file, objects);
  });
});

test('the flat sheet of a random tree imports again with no change, whatever its depths and its unassigned', async () => {
  const service = await newService('sqlite');
  const place = fc.option(fc.nat(11), { freq: 3 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(place, { minLength: 12, maxLength: 12 }),
      fc.array(fc.tuple(place, fc.constantFrom('', 'x', '=1', '007', 'a,b')), {
        minLength: 1,
        maxLength: 40,
        size: 'max',
      }),
      async (parents, objects) => {
        const idOf = (at) => (at === null ? '' : `c${at}`);
        const tree = parents.map(
          (parent, at) => `c${at},${idOf(parent < at ? parent : null)},${at % 5 ? `Team ${at}` : ''}`,
        );
        await service.import('categories', ['id,parent,name', ...tree].join('\n'));
        const rows = objects.map(([category, tag], at) =>
          csvLine([`P-${at}`, `Pen ${at}`, idOf(category), `${at}.5`, tag]),
        );
        await service.import('objects', `id,name,category,cost,tag\n${rows.join('')}`, {
          attribute: ['tag'],
          removeMissing: true,
          fillDown: false,
        });
        await expectNoChange(service, await exportOf(service, { flat: true }), objects.length);
      },
    ),
    runs(60),
  );
});

test('a level that is edited in the flat sheet moves the object, and one that two siblings share moves none', async () => {
  const service = await fromFiles(
    'id,parent,name\n01,,Shop\n02,01,Misc\n03,01,Misc\n04,,Yard\n',
    'id,name,category,cost\n007,Pen,02,1\n008,Ink,03,2\n009,Cap,01,3\n',
  );
  const file = await exportOf(service, { flat: true });
  expect(file).toBe(
    'id,name,level 1,level 2,cost\n007,Pen,Shop,Misc,1\n008,Ink,Shop,Misc,2\n009,Cap,Shop,,3\n',
  );
  await service.import('auto', file.replace('Cap,Shop', 'Cap,Yard'));
  expect(await exportOf(service)).toBe('id,name,category,cost\n007,Pen,02,1\n008,Ink,03,2\n009,Cap,04,3\n');
});

test('the flat sheet changes nothing where attributes are called as its own columns, or a name looks like a path', async () => {
  const service = await newService('sqlite');
  await service.import('categories', 'id,parent,name\nc,,Company\nab,c,A > B\na,c,A\nb,a,B\n');
  await service.import(
    'objects',
    'id,title,category,Name,Level 2\nk1,Red chair,ab,Anna,Senior\nk2,Blue chair,b,Bo,Junior\n',
    {
      map: ['name=title'],
      attribute: ['Name', 'Level 2'],
    },
  );
  const before = await service.everything();
  for (const where of [[], ['Name=Anna']]) {
    const { receipt, answer } = await service.import('auto', await exportOf(service, { flat: true, where }));
    expect([receipt, answer.verdicts]).toEqual([undefined, '0'.repeat(2 - where.length)]);
  }
  expect(await service.everything()).toEqual(before);
});
