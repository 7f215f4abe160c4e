import type { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';
import { type ChangePage, noChanges } from '../changes/change-set';
import { ChangeWriter } from '../changes/change-writer';
import { CATEGORY, objectFields, valueColumns } from '../changes/fields';
import type { FindObjects, FoundPage } from '../model/found';
import type { CategoryIds } from '../model/object-page';
import { isBelow } from '../model/tree';
import type { AssignmentsBatch } from '../rows/batch';
import { createAssigner } from './assign';
import { defineColumns, definitionChanges } from './define-columns';
import { indexIds } from './index-ids';
import { Notices } from './notices';
import { type Plan, type StoreLookups, Verdict } from './types';

type Move = { category: string | null; objects: string[]; unresolved?: boolean };

/** An attribute's text for each entry. */
type Texts = { slot: number; values: string[] };

type AssignmentLookups = {
  keyOf: KeyOf;
  findObjects: FindObjects;
  categoryIds: CategoryIds;
  /** Of the measures that objects may have values for. */
  slots: number[];
  /** A category's number in `categoryIds`, or 0 for an unknown id. */
  numberOf(id: string): number;
  /** Whether an object in one category stays there, when it is assigned to another. */
  stays?(stored: string, given: string): boolean;
};

type Stored = {
  pages: Omit<FoundPage, 'ids'>[];
  /** For each entry, the number of its object's category, or -1 where there is no such object. */
  categories: Int32Array;
  /** The stored ids that differ from their entry's. */
  spellings: Map<number, string>;
};

type Assigned = { targets: Int32Array; verdicts: Uint8Array; notices: Notices };

function note(
  { ids, page, entries }: FoundPage,
  given: readonly string[],
  { categories, spellings }: Stored,
): void {
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at];
    if (entry < 0) continue;
    categories[entry] = page.categories[at];
    if (ids[at] !== given[entry]) spellings.set(entry, ids[at]);
  }
}

/** Of each object only what the rules ask for is unpacked. */
async function lookUp(index: IdIndex, findObjects: FindObjects): Promise<Stored> {
  const stored: Stored = { pages: [], categories: new Int32Array(index.size).fill(-1), spellings: new Map() };
  for await (const found of findObjects(index)) {
    stored.pages.push({ page: found.page, entries: found.entries });
    note(found, index.ids, stored);
  }
  return stored;
}

/**
 * Grouped by category, as the forward map is, which reads best. `targets` has the category that each entry moves to,
 * or -1. An object that is in place gets another verdict if its attributes change.
 */
function changesOf(
  { pages }: Stored,
  { targets, verdicts, notices }: Assigned,
  texts: readonly Texts[],
  { categoryIds, slots }: AssignmentLookups,
): ChangePage[] {
  const fields = objectFields(
    slots,
    texts.map(({ slot }) => slot),
  );
  const firstText = fields.length - texts.length;
  const writer = new ChangeWriter(fields);
  const write = ({ page, entries }: Stored['pages'][number]): void => {
    // In a pass of its own, so that the processor waits for many reads at once.
    const goals = new Int32Array(entries.length);
    for (let at = 0; at < entries.length; at++) goals[at] = entries[at] < 0 ? -1 : targets[entries[at]];
    const mayChange = (entry: number, at: number): boolean =>
      goals[at] >= 0 || (texts.length > 0 && entry >= 0 && verdicts[entry] === Verdict.unchanged);
    if (!entries.some(mayChange)) return;
    const before = valueColumns(page, fields);
    const after = before.map((column, at) => (at === CATEGORY || at >= firstText ? column.slice() : column));
    const places: number[] = [];
    for (let at = 0; at < entries.length; at++) {
      const entry = entries[at];
      if (!mayChange(entry, at)) continue;
      const target = goals[at];
      if (target >= 0) after[CATEGORY][at] = categoryIds[target] ?? '';
      for (let field = firstText; field < fields.length; field++) {
        after[field][at] = notices.field(texts[field - firstText].values[entry], before[field][at]);
        if (target < 0 && after[field][at] !== before[field][at]) verdicts[entry] = Verdict.attributesOnly;
      }
      if (target >= 0 || verdicts[entry] !== Verdict.unchanged) places.push(at);
    }
    writer.addFrom({ seqs: page.seqs, ids: page.texts('id'), before, after }, places, entries);
  };
  // Taken off the list, so that the stored pages and the changes are never both held whole.
  for (let found = pages.shift(); found; found = pages.shift()) write(found);
  return writer.finish();
}

/** Looks all objects up at once, then calls `assignObjectsToCategory` once for each forward-map entry. */
export async function planAssignments(
  forward: readonly Move[],
  lookups: AssignmentLookups,
  texts: readonly Texts[] = [],
  notices = new Notices(),
): Promise<Plan> {
  const { keyOf, findObjects, categoryIds, numberOf, stays } = lookups;
  const ids = new Array<string>(forward.reduce((count, { objects }) => count + objects.length, 0));
  let filled = 0;
  for (const { objects } of forward) for (const id of objects) ids[filled++] = id;
  const index = indexIds(ids, keyOf);
  const stored = await lookUp(index, findObjects);
  const { categories, spellings } = stored;

  const targets = new Int32Array(ids.length).fill(-1);
  let next = 0;
  const assigner = createAssigner(
    {
      findCategory(id) {
        const number = numberOf(id);
        return number > 0 ? { id: categoryIds[number] as string, number } : undefined;
      },
      findObject(id) {
        // The assigner asks in the entries' order, which saves a second look-up of each id.
        const entry = id === ids[next] ? next++ : index.get(id);
        if (entry === undefined || categories[entry] < 0) return undefined;
        return { id: spellings.get(entry) ?? ids[entry], category: categoryIds[categories[entry]], entry };
      },
      stays: stays && ((object, { id }) => stays(object.category ?? '', id)),
      move({ entry }, category) {
        targets[entry] = category?.number ?? 0;
      },
    },
    notices,
  );
  const verdicts = new Uint8Array(ids.length);
  let entry = 0;
  for (const { objects, category, unresolved } of forward) {
    verdicts.set(assigner.assignObjectsToCategory(objects, unresolved ? undefined : category), entry);
    entry += objects.length;
  }
  const objects = changesOf(stored, { targets, verdicts, notices }, texts, lookups);
  return { changes: { ...noChanges(), objects }, verdicts, problems: [], notices: notices.sentences() };
}

export function storedAssignments({
  catalog,
  findBareObjects: findObjects,
}: StoreLookups): AssignmentLookups {
  const { keyOf, tree, categoryIds, measures } = catalog;
  const slots = measures.map(({ slot }) => slot);
  return { keyOf, findObjects, categoryIds, slots, numberOf: (id) => tree.indexOf(id) + 1 };
}

export async function planAssignmentsBatch(
  { forward, attributes = [], keepBlanks, keepsBelow }: AssignmentsBatch,
  lookups: StoreLookups,
): Promise<Plan> {
  const { catalog, findObjects } = lookups;
  const wanted = defineColumns('attributes', attributes, catalog);
  const plan = await planAssignments(
    forward,
    {
      ...storedAssignments(lookups),
      ...(attributes.length > 0 && { findObjects }),
      stays: keepsBelow ? (stored, given) => isBelow(catalog.tree, stored, given) : undefined,
    },
    wanted.map(({ slot }, at) => ({ slot, values: attributes[at].values })),
    new Notices(keepBlanks),
  );
  const { pages, notices } = definitionChanges('attributes', wanted, plan.changes.objects, catalog);
  return { ...plan, changes: { ...plan.changes, attributes: pages }, notices: [...notices, ...plan.notices] };
}
