import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { totalChanges } from '@/lib/core/changes/change-set';
import { overview } from '@/lib/service/browse/tree';
import { preview } from '@/lib/service/imports/preview';
import { check } from '@/lib/service/upkeep/check/check';
import { anyFile } from '../support/arbitraries';
import { anyStep, runs, started, take } from '../support/random-steps';
import { DATABASES } from '../support/stores';

describe.each(DATABASES)('on %s', (database) => {
  test('any sequence of imports, undone in reverse, gives back the same exports and report', async () => {
    const service = await started(database);
    let undone = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(anyStep, { minLength: 2, maxLength: 7 }), async (steps) => {
        const states = [];
        for (const step of steps) {
          const before = await service.everything();
          const id = await take(service, step);
          if (id) states.push({ id, before });
        }
        for (const { id, before } of states.reverse()) {
          expect((await service.undo(id)).problems).toEqual([]);
          expect(await service.everything()).toEqual(before);
          undone++;
        }
      }),
      runs(60),
    );
    expect(undone).toBeGreaterThan(80);
  });

  test('after any step the kept totals equal recomputed ones, and importing an export changes nothing', async () => {
    const service = await started(database);
    await fc.assert(
      fc.asyncProperty(anyStep, async (step) => {
        await take(service, step);
        expect((await check(service.caller)).faults).toEqual([]);
        for (const kind of ['categories', 'objects', 'assignments']) {
          const { answer, review } = await service.preview(kind, await service.export(kind), {
            removeMissing: kind !== 'assignments',
          });
          expect([totalChanges(answer.changes), review.rows.unchanged]).toEqual([0, review.rows.total]);
        }
      }),
      runs(200),
    );
  });

  test("the preview's impact is what the commit does to the totals", async () => {
    const service = await started(database);
    const figures = async (measures) => {
      const { categories } = JSON.parse(await service.report('json'));
      return Object.fromEntries(
        categories.map((one) => [
          one.id,
          [String(one.objects), ...measures.map(({ name }) => one.measures[name] ?? '0')],
        ]),
      );
    };
    let rowsSeen = 0;
    await fc.assert(
      fc.asyncProperty(anyFile, async ({ kind, text, ...options }) => {
        const { batch } = (await service.preview(kind, text, options)).prepared.gathered;
        const { impact, measures } = (await preview(service.caller, batch)).preview;
        const expected = await figures(measures);
        const { unassigned } = await overview(service.caller);
        for (const { id, before, after } of impact.rows) {
          expect(before).toEqual(expected[id] ?? null);
          if (after) expected[id] = after;
          else delete expected[id];
          rowsSeen++;
        }
        await service.run(batch);
        expect(await figures(measures)).toEqual(expected);
        expect((await overview(service.caller)).unassigned[0]).toBe(
          (impact.unassigned?.after ?? unassigned)[0],
        );
      }),
      runs(200),
    );
    expect(rowsSeen).toBeGreaterThan(100);
  });
});
