import { notStored } from '../../../base/not-stored';
import { Refusal } from '../../../base/refusal';
import { quoted } from '../../../base/wording';
import { toPages } from '../../changes/apply';
import { type ChangePage, type Field, NOUNS, valueField } from '../../changes/change-set';
import { ChangeWriter } from '../../changes/change-writer';
import { DEFINITION_SHAPE, fieldsUnder, valuesReader } from '../../changes/fields';
import type { Catalog } from '../../model/catalog';
import { type Category, DEFINED, type Defined, type Definition, findNamed } from '../../model/records';
import type { Edit } from '../../rows/batch';
import { indexIds } from '../index-ids';
import { planAssignments, storedAssignments } from '../plan-assignments';
import { planCategories } from '../plan-categories';
import { planObjects } from '../plan-objects';
import { removeCategories } from '../remove-categories';
import { scopeOf } from '../scope';
import { emptyPlan, type Plan, type StoreLookups, Verdict } from '../types';

function storedCategory(id: string, catalog: Catalog): Category {
  const category = catalog.tree.get(id);
  if (!category) throw notStored('category', id);
  return category;
}

function storedDefinition(of: Defined, name: string, catalog: Catalog): Definition {
  const definition = findNamed(catalog[of], name);
  if (!definition) throw notStored(NOUNS[of], name);
  return definition;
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

/** As an objects file of one row, but it makes no object, measure or attribute. */
async function planObject(
  edit: Extract<Edit, { action: 'editObject' }>,
  lookups: StoreLookups,
): Promise<Plan> {
  const { catalog } = lookups;
  const [measures, attributes] = DEFINED.map((of) =>
    edit[of].map(([name, value]) => ({ name: storedDefinition(of, name, catalog).name, values: [value] })),
  );
  const row = {
    ids: [edit.id],
    names: edit.name === undefined ? undefined : [edit.name],
    measures,
    attributes,
  };
  const { changes, verdicts } = await planObjects(
    { kind: 'objects', ...row, unresolved: [], setAside: [], removeMissing: false, updateOnly: true },
    lookups,
    scopeOf(catalog),
  );
  if (verdicts[0] === Verdict.objectNotFound) throw notStored('object', edit.id);
  return { ...emptyPlan(), changes };
}

async function deletions(given: string[], { catalog, findObjects }: StoreLookups): Promise<ChangePage[]> {
  const fields = fieldsUnder(catalog);
  const writer = new ChangeWriter(fields);
  const found = new Uint8Array(given.length);
  for await (const { page, ids, entries } of findObjects(indexIds(given, catalog.keyOf))) {
    const valuesAt = valuesReader(page, fields);
    entries.forEach((entry, at) => {
      if (entry < 0) return;
      found[entry] = 1;
      writer.add({ seq: page.seqs[at], id: ids[at], before: valuesAt(at), after: null }, entry);
    });
  }
  if (found.includes(0)) throw notStored('object', given[found.indexOf(0)]);
  return writer.finish();
}

async function withoutValues(field: Field, { catalog, allObjects }: StoreLookups): Promise<ChangePage[]> {
  const fields = fieldsUnder(catalog);
  const place = fields.indexOf(field);
  const writer = new ChangeWriter(fields);
  for await (const page of allObjects()) {
    const valuesAt = valuesReader(page, fields);
    page.texts('id').forEach((id, at) => {
      const before = valuesAt(at);
      writer.add({ seq: page.seqs[at], id, before, after: before.with(place, '') });
    });
  }
  return writer.finish();
}

async function plan(edit: Edit, lookups: StoreLookups): Promise<Plan> {
  const { catalog } = lookups;
  const result = emptyPlan();
  switch (edit.action) {
    case 'moveObjects': {
      if (edit.category !== null) storedCategory(edit.category, catalog);
      const moves = await planAssignments([edit], storedAssignments(lookups));
      const unknown = moves.verdicts.indexOf(Verdict.objectNotFound);
      if (unknown >= 0) throw notStored('object', edit.objects[unknown]);
      return moves;
    }
    case 'deleteObjects':
      result.changes.objects = await deletions(edit.objects, lookups);
      return result;
    case 'editObject':
      return planObject(edit, lookups);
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
    case 'renameDefinition': {
      const before = storedDefinition(edit.of, edit.current, catalog);
      const rival = findNamed(catalog[edit.of], edit.name);
      if (rival && rival !== before)
        throw new Refusal(
          'taken',
          `There is ${edit.of === 'measures' ? 'a measure' : 'an attribute'} ${quoted(rival.name)} already.`,
        );
      result.changes[edit.of] = toPages(DEFINITION_SHAPE, [
        { before, after: { ...before, name: edit.name } },
      ]);
      return result;
    }
    case 'showAsPicture': {
      const before = storedDefinition('attributes', edit.attribute, catalog);
      const after = { ...before, isPicture: edit.isPicture };
      result.changes.attributes = toPages(DEFINITION_SHAPE, [{ before, after }]);
      return result;
    }
    case 'removeDefinition': {
      const before = storedDefinition(edit.of, edit.current, catalog);
      result.changes[edit.of] = toPages(DEFINITION_SHAPE, [{ before, after: null }]);
      result.changes.objects = await withoutValues(valueField(before.slot, edit.of), lookups);
      return result;
    }
  }
}

/** A change by hand is one intent, so it is refused whole where a file would skip a row. */
export async function planEdit(edit: Edit, lookups: StoreLookups): Promise<Plan> {
  const result = await plan(edit, lookups);
  const [problem] = result.problems;
  if (problem) throw new Refusal(problem.code, problem.message);
  return { ...result, verdicts: new Uint8Array() };
}
