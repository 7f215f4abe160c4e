import { notStored } from '../../base/not-stored';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import type { Catalog } from '../model/catalog';
import { findAll } from '../model/found';
import type { Category, Measure, PlannedChanges } from '../model/records';
import { moveSlots } from '../model/values';
import type { Edit } from '../rows/batch';
import { emptyPlan } from './empty-plan';
import { indexIds } from './index-ids';
import { planCategories } from './plan-categories';
import { planMoves } from './plan-moves';
import { findMeasure } from './plan-objects';
import { removeCategories } from './remove-categories';
import { type Lookups, type Plan, Verdict } from './types';

function storedCategory(id: string, catalog: Catalog): Category {
  const category = catalog.tree.get(id);
  if (!category) throw notStored('category', id);
  return category;
}

function storedMeasure(name: string, catalog: Catalog): Measure {
  const measure = findMeasure(catalog.measures, name);
  if (!measure) throw notStored('measure', name);
  return measure;
}

/** As a categories file of one row. */
function planCategory({ id, name, parent }: Omit<Category, 'seq'>, catalog: Catalog): Plan {
  if (parent !== null) storedCategory(parent, catalog);
  const row = { ids: [id], names: [name], categories: [parent ?? ''] };
  const plan = planCategories(
    { kind: 'categories', ...row, unresolved: [], setAside: [], removeMissing: false },
    catalog,
  );
  return { ...plan, notices: [] };
}

async function plan(edit: Edit, lookups: Lookups): Promise<Plan<PlannedChanges>> {
  const { catalog } = lookups;
  const result = emptyPlan();
  switch (edit.action) {
    case 'moveObjects': {
      if (edit.category !== null) storedCategory(edit.category, catalog);
      const moves = await planMoves([edit], lookups);
      const unknown = moves.verdicts.indexOf(Verdict.objectNotFound);
      if (unknown >= 0) throw notStored('object', edit.objects[unknown]);
      return moves;
    }
    case 'deleteObjects': {
      const found = await findAll(lookups.findObjects, indexIds(edit.objects, catalog.keyOf));
      result.changes.objects = edit.objects.map((id, entry) => {
        const before = found[entry];
        if (!before) throw notStored('object', id);
        return { before, after: null };
      });
      return result;
    }
    case 'addCategory':
      if (catalog.tree.get(edit.id))
        throw new Refusal('taken', `There is a category ${quoted(edit.id)} already.`);
      return planCategory(edit, catalog);
    case 'renameCategory':
      return planCategory({ ...storedCategory(edit.id, catalog), name: edit.name }, catalog);
    case 'moveCategory':
      return planCategory({ ...storedCategory(edit.id, catalog), parent: edit.parent }, catalog);
    case 'deleteCategory':
      removeCategories(result, [storedCategory(edit.id, catalog)], catalog);
      return result;
    case 'renameMeasure': {
      const before = storedMeasure(edit.measure, catalog);
      const rival = findMeasure(catalog.measures, edit.name);
      if (rival && rival !== before)
        throw new Refusal('taken', `There is a measure ${quoted(rival.name)} already.`);
      if (edit.name !== before.name)
        result.changes.measures.push({ before, after: { ...before, name: edit.name } });
      return result;
    }
    case 'removeMeasure': {
      const measure = storedMeasure(edit.measure, catalog);
      result.changes.measures.push({ before: measure, after: null });
      for await (const page of lookups.allObjects()) {
        for (const before of page) {
          const values = moveSlots(before.values, (slot) => (slot === measure.slot ? undefined : slot));
          if (values !== before.values) result.changes.objects.push({ before, after: { ...before, values } });
        }
      }
      return result;
    }
  }
}

/** A change by hand is one intent, so it is refused whole where a file would skip a row. */
export async function planEdit(edit: Edit, lookups: Lookups): Promise<Plan<PlannedChanges>> {
  const result = await plan(edit, lookups);
  const [problem] = result.problems;
  if (problem) throw new Refusal(problem.code, problem.message);
  return { ...result, verdicts: new Uint8Array() };
}
