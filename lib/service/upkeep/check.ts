import { isRefusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import {
  changedTotals,
  figuresOf,
  noTotals,
  sameTotals,
  type Totals,
  usageChanges,
} from '../../core/model/totals';
import { readFreshCatalog, type StoredCatalog } from '../../store/catalog';
import { allObjects } from '../../store/objects';
import type { Tx } from '../../store/store';
import { fileFaults } from '../../store/upkeep';
import { type Caller, read } from '../access';

export type CheckResult = { categories: number; objects: number; faults: string[] };

async function recount(tx: Tx, catalog: StoredCatalog): Promise<CheckResult> {
  const counted = new Map<string | null, Totals>();
  const usage = new Map<number, number>();
  let objects = 0;
  for await (const page of allObjects(tx, catalog)) {
    const creations = page.map((after) => ({ before: null, after }));
    for (const [category, totals] of changedTotals(counted, creations)) counted.set(category, totals);
    for (const [slot, more] of usageChanges(creations)) usage.set(slot, (usage.get(slot) ?? 0) + more);
    objects += page.length;
  }

  const faults: string[] = [];
  const shown = (totals: Totals): string => figuresOf(totals, catalog.measures).join(', ');
  for (const category of new Set([...counted.keys(), ...catalog.own.keys()])) {
    const kept = catalog.own.get(category) ?? noTotals();
    const found = counted.get(category) ?? noTotals();
    if (sameTotals(kept, found)) continue;
    const whose =
      category === null ? 'the unassigned objects' : `category ${quoted(category ?? 'that is gone')}`;
    faults.push(`The kept totals of ${whose} are ${shown(kept)}, but the objects add up to ${shown(found)}.`);
  }
  for (const slot of new Set([...usage.keys(), ...catalog.usage.keys()])) {
    const [kept, found] = [catalog.usage.get(slot) ?? 0, usage.get(slot) ?? 0];
    const name = catalog.measures.find((measure) => measure.slot === slot)?.name ?? `#${slot}`;
    if (kept !== found)
      faults.push(`Measure ${quoted(name)} is kept as having ${kept} values, but has ${found}.`);
  }
  return { categories: catalog.tree.nodes.length, objects, faults };
}

/** Recomputes the forest and the totals from the records, and compares them with what is kept. */
export async function checkIn(tx: Tx): Promise<CheckResult> {
  const faults = await fileFaults(tx);
  try {
    const result = await recount(tx, await readFreshCatalog(tx));
    return { ...result, faults: [...faults, ...result.faults] };
  } catch (error) {
    // Building the tree refuses anything but a forest.
    if (isRefusal(error)) return { categories: 0, objects: 0, faults: [...faults, error.message] };
    throw error;
  }
}

export function check(caller: Caller): Promise<CheckResult> {
  return read(caller, 'admin', checkIn);
}
