import { listed, quoted } from '../../../base/wording';
import type { CodeCut } from '../../../core/rows/recipe';
import { codeParents } from '../../../core/rows/trees/code-parents';
import { isObjectsExport } from '../../layout/find-header';
import { probe, shareOf, spread } from '../../sample';
import { STRONG, TELLING } from '../headers/grouping-hints';
import type { Sheet } from '../read-sheet';
import { hasDates } from '../sketch';
import { NAMED_SCORE } from './find-levels';
import { LAST_RESORT } from './poor-groupings';
import { findStoredGroupings } from './stored-tree';
import { byField, byGrouping, insteadOfOthers, type TreeChoice } from './tree-choices';

/** Below this, a grouping is too poor to be preferred to managers or codes. */
const POOR = 0.35;

/** Whether the objects that others stand below are stored as categories already. */
async function headsAreStored({ hints }: Sheet, heads: readonly string[]): Promise<boolean> {
  const asked = spread([...new Set(heads)].filter(Boolean), 200);
  const stored = await probe(hints, asked);
  return shareOf(asked, (id) => stored.isCategory(id)) >= 0.5;
}

async function ownTreeInStore(sheet: Sheet, cut?: CodeCut): Promise<'manager' | 'code' | undefined> {
  const { managers, ids, hints, names } = sheet;
  if (ids && cut && (await headsAreStored(sheet, codeParents(ids.index.ids, cut, hints.keyOf))))
    return 'code';
  if (!managers) return undefined;
  const idOfName = new Map(
    names && ids
      ? Array.from(names.places, (place, row) => [
          names.values[place],
          ids.sketch.values[ids.sketch.places[row]],
        ])
      : [],
  );
  const heads = managers.sketch.values.flatMap((value) =>
    ids?.index.has(value) ? value : (idOfName.get(value) ?? []),
  );
  return (await headsAreStored(sheet, heads)) ? 'manager' : undefined;
}

/** The trees that the sheet could give, and the likeliest of them, if that `isOpen` and any is likely. */
export async function chooseTree(
  sheet: Sheet,
  isOpen: boolean,
): Promise<{ chosen?: TreeChoice; all: TreeChoice[] }> {
  const { layout, hints, ids, managers, cut, depths, groupings, groupable, decisions } = sheet;
  const hasTree = hints.counts.categories > 0;
  const inferred = groupings.map((grouping) => byGrouping(layout, grouping, hasTree));
  const own = {
    code: ids && cut && byField(layout, 'code', ids.sketch),
    depth: depths && byField(layout, 'depth', sheet.sketches[depths.column]),
    manager: managers && byField(layout, 'manager', managers.sketch, { rootMarker: managers.rootMarker }),
  };
  const offered = [...inferred, own.manager, own.code, own.depth].filter((one) => one !== undefined);
  if (!isOpen) return { all: offered };
  const [best] = groupings;
  const grouping = inferred.find(Boolean);
  // A ledger's lines have keys that extend those of their documents.
  const isLedger = best !== undefined && hasDates(sheet.sketches);
  const isSureCode = cut !== undefined && cut !== 'zeros' && !isLedger && !(best?.hint >= STRONG);
  // In a part of a staff list many managers are unknown, and the rows below them would be skipped.
  const lacksManagers = managers !== undefined && managers.knownShare < 0.8 && best?.hint >= TELLING;
  let chosen = isSureCode
    ? own.code
    : best?.score >= POOR || lacksManagers
      ? grouping
      : (own.manager ?? own.code ?? grouping);
  if (depths && !isSureCode && (depths.from !== 'number' || !(best?.hint >= STRONG))) chosen = own.depth;

  if (hasTree) {
    const [stored, rival] = await findStoredGroupings(groupable, hints);
    const ownStored = await ownTreeInStore(sheet, cut);
    const [found, second] = [stored, rival].map((one) => one && byGrouping(layout, one, hasTree));
    // A named level that is new throughout still belongs to the tree.
    const isLonger =
      found &&
      best?.score === NAMED_SCORE &&
      found.columns.every((column) => grouping?.columns.includes(column));
    if (chosen === own.depth && chosen && (sheet.areCategories || !found)) return { chosen, all: offered };
    if (found && !(ownStored && stored.hint < STRONG)) chosen = isLonger ? grouping : found;
    else if (ownStored) chosen = own[ownStored];
    // A guess must not move or skip stored objects, and a last resort must not skip new ones.
    else if (
      (sheet.areStored && !(best?.hint >= STRONG)) ||
      (chosen === grouping && best?.score === LAST_RESORT)
    )
      chosen = undefined;
    if (chosen === found && found && second && stored.field && stored.score === rival.score) {
      const both = listed([found, second].map(({ label }) => quoted(label)));
      decisions.ask(
        'ambiguousColumn',
        `${both} could each be the category. Which one is it?`,
        [found, second].map(insteadOfOthers),
      );
    }
  }
  const exported = sheet.sketches[2];
  if (isObjectsExport(layout.headers) && (!chosen || exported.filled === 0))
    chosen = byField(layout, 'category', exported);
  return { chosen, all: offered };
}
