import { describe, expect, test } from 'vitest';
import { objectsOf } from '@/lib/service/browse/object-list';
import { search } from '@/lib/service/browse/search';
import { rowsByPart } from '@/lib/service/questions/rows-by-part';
import { attributeValues } from '@/lib/service/questions/values';
import { setIdMatching } from '@/lib/service/upkeep/settings';
import { DATABASES, newService } from '../support/stores';
import { reportOf, staffed } from './support';

const ids = ({ objects }) => objects.map(({ id }) => id);

describe.each(DATABASES)('on %s', (database) => {
  test('values match as ids do, and a commit, an undo or a new setting shows in the next answer', async () => {
    const service = await staffed(database);
    const berlin = () => reportOf(service, { root: 'WEB', where: ['SITE= Berlin '] });
    expect(await berlin()).toBe('- WEB, 2, 30.5\n');
    const { receipt } = await service.import('objects', 'id,site\nE1,Paris');
    expect(await berlin()).toBe('- WEB, 1, 20\n');
    await service.undo(receipt.id);
    expect(await berlin()).toBe('- WEB, 2, 30.5\n');
    await setIdMatching(service.caller, 'exact');
    expect(await berlin()).toBe('- WEB, 1, 10.5\n');
  });

  test('an unknown attribute is refused with the nearest names, and a filter without a value for its form', async () => {
    const service = await staffed(database);
    for (const request of [{ where: ['contrct=x'] }, { by: 'contrct' }]) {
      await expect(reportOf(service, request)).rejects.toMatchObject({
        code: 'unknownAttribute',
        message: expect.stringContaining('"contrct". Nearest to it: "contract", '),
      });
    }
    await expect(reportOf(service, { where: ['site'] })).rejects.toMatchObject({ code: 'usage' });
  });

  test('in the past an attribute goes by its name of now or of then, and is blank before it existed', async () => {
    const service = await staffed(database);
    await service.edit({ action: 'renameDefinition', of: 'attributes', current: 'site', name: 'office' });
    await service.import('objects', 'id,office,floor\nE3,Rome,2', { attribute: ['floor'] });
    const then = (condition) => reportOf(service, { root: 'APP', at: '2', where: [condition] });
    expect([await then('site=Paris'), await then('office=Paris'), await then('floor=')]).toEqual(
      new Array(3).fill('- APP, 1, 5\n'),
    );
    expect(await then('floor=2')).toBe('- APP, 0, 0\n');
  });

  test("a value's count follows the category and the other attributes' conditions", async () => {
    const { caller } = await staffed(database);
    const counts = async (request) =>
      (
        await attributeValues(caller, { attribute: 'site', category: null, search: '', ...request })
      ).values.map(({ value, objects }) => `${value} ${objects}`);
    expect(await counts({})).toEqual(['Berlin 2', 'Paris 2', ' 1', '=1+1 1']);
    expect(
      await counts({ category: 'ENG', where: ['contract=contractor', 'site=PARIS', 'site=Rome'] }),
    ).toEqual(['Berlin 1', 'PARIS 1', 'Rome 0']);
    expect(await counts({ category: '' })).toEqual(['=1+1 1']);
    expect(await counts({ search: 'blank' })).toEqual([' 1']);
  });

  test('past 12 values the page gathers the rest, and past 200 a report does', async () => {
    const service = await newService(database);
    const lines = Array.from(
      { length: 230 },
      (_, at) => `o${at},${at % 2 ? 'a' : 'b'},1.5,v${Math.min(at, 224)}`,
    );
    await service.import('objects', ['id,category,cost,code', ...lines].join('\n'), {
      attribute: ['code'],
      createCategories: true,
    });
    const request = { root: null, shown: [], by: 'code', figure: 1 };
    const { parts, sums, rows } = await rowsByPart(service.caller, request);
    expect([parts.length, parts[0], parts[12]]).toEqual([
      13,
      { value: 'v224' },
      { value: null, others: 213 },
    ]);
    expect(sums).toEqual([
      { label: 'Total', figures: ['230', '345'], parts: ['9', ...new Array(11).fill('1.5'), '319.5'] },
    ]);
    const sort = { by: 1, descending: true, part: parts.findIndex(({ value }) => value === 'v1') };
    const sorted = await rowsByPart(service.caller, { ...request, sort });
    expect([rows, sorted.rows].map((list) => list[0].category.id)).toEqual(['b', 'a']);

    const { values, total } = JSON.parse(await reportOf(service, { by: 'code', format: 'json' }));
    expect([values.length, total.parts.at(-1)]).toEqual([
      201,
      { value: null, objects: 25, measures: { cost: '37.5' } },
    ]);
    const found = await attributeValues(service.caller, { attribute: 'code', category: null, search: '' });
    expect([found.values.length, found.more]).toEqual([100, 125]);
  });

  test('a search finds words in attributes, beside those of the name, and says where', async () => {
    const service = await staffed(database);
    const found = async (query, where) =>
      (await search(service.caller, { query, where })).objects.map(({ id, foundIn }) => [id, foundIn]);
    expect(await found('berl')).toEqual([
      ['E5', undefined],
      ['E1', [{ attribute: 'site', text: 'Berlin' }]],
      ['E2', [{ attribute: 'site', text: 'berlin' }]],
    ]);
    expect(await found('lee paris')).toEqual([['E3', [{ attribute: 'site', text: 'Paris' }]]]);
    expect(await found('deutsch francais')).toEqual([
      ['E2', [{ attribute: 'note', text: 'speaks Français|Deutsch' }]],
    ]);
    expect(await found('erlin')).toEqual([]);
    expect(await found('lee', ['contract=permanent'])).toEqual([['E1', undefined]]);
    await service.import('objects', `id,note\nE4,${'word '.repeat(500)}東京 needle ${'word '.repeat(500)}`);
    const [[, [{ text }]]] = await found('京 needle');
    expect(text).toMatch(/^….{30}東京 needle .{60}…$/);
  });

  test.each([300, 21_000])(
    '%i objects are listed by any measure or attribute, with the blank ones last',
    async (count) => {
      const service = await newService(database);
      const scattered = (at) => (at * 7919) % count;
      const lines = Array.from({ length: count }, (_, at) => {
        const place = scattered(at);
        return place === 0
          ? 'blank,,,odd'
          : `o${place},${place / 4 - 20},Grade ${place},${place % 2 ? 'odd' : 'even'}`;
      });
      await service.import('objects', ['id,cost,grade,kind', ...lines].join('\n'), {
        measure: ['cost'],
        attribute: ['grade', 'kind'],
      });
      const run = (from, step) => Array.from({ length: 50 }, (_, at) => `o${from + at * step}`);
      for (const order of [
        { of: 'measures', name: 'cost' },
        { of: 'attributes', name: 'grade' },
      ]) {
        const page = (request) => objectsOf(service.caller, { category: null, order, ...request });
        const first = await page({ attributes: ['kind', 'grade'] });
        expect([ids(first), first.objects[0].texts]).toEqual([run(1, 1), ['odd', 'Grade 1']]);
        expect(ids(await page({ after: first.next }))).toEqual(run(51, 1));
        expect(ids(await page({ descending: true, where: ['kind=odd'] }))).toEqual(run(count - 1, -2));
        const last = await page({ descending: true, after: count - 2 });
        expect([ids(last), last.next]).toEqual([['o1', 'blank'], undefined]);
      }
      expect(ids(await search(service.caller, { query: `grade ${count - 1}` }))).toEqual([`o${count - 1}`]);
    },
  );
});
