import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { counted, quoted } from '../base/wording';
import type { Recipe } from '../core/rows/recipe';
import type { EarlierRows, RowSource } from '../core/rows/rows';
import { squashed } from './columns/headings';
import type { Detection } from './columns/mapping';
import type { Decisions } from './decisions';
import { choiceOf } from './spell-settings';
import type { Settings } from './types';

const MOST_CHOICES = 12;

/** The same for the same columns, in any order. */
export function columnsKey(headers: readonly string[]): string {
  return bytesToHex(sha256(utf8ToBytes(headers.map(squashed).sort().join()))).slice(0, 12);
}

/** Where a recipe's rows have no ids, what the history keeps to know a later file of the same sort. */
export function sourceOf(recipe: Recipe | undefined): RowSource | undefined {
  if (!recipe?.id || !('prefix' in recipe.id)) return undefined;
  return { idPrefix: recipe.id.prefix, headerKey: columnsKey(recipe.headers) };
}

const described = ({ import: id, fileName }: EarlierRows): string =>
  `import ${id}${fileName && ` (${quoted(fileName)})`}`;

/** Rows without ids can't be matched to stored ones, so a corrected file would be added to the one that it corrects. */
export async function askAboutEarlierRows(
  { settings, hints, decisions }: Detection,
  recipe: Recipe,
): Promise<void> {
  const source = sourceOf(recipe);
  if (!source || settings.replace !== undefined || settings.append || hints.counts.objects === 0) return;
  const earlier = await hints.earlierRows(source.headerKey);
  if (earlier.length === 0 || earlier.some(({ idPrefix }) => idPrefix === source.idPrefix)) return;
  askToReplace(earlier, settings, decisions);
}

export function askToReplace(
  earlier: readonly EarlierRows[],
  settings: Settings,
  decisions: Decisions,
): void {
  const objects = counted(
    earlier.reduce((sum, one) => sum + one.objects, 0),
    'stored object',
  );
  const message = `${objects} came from ${earlier.length > 1 ? 'other files' : 'another file'} with these columns, and the rows have no ids to match them by.`;
  const replacing = earlier
    .slice(0, MOST_CHOICES)
    .map((one) => choiceOf(`Replace ${described(one)}`, { replace: one.import }));
  if (settings.auto)
    decisions.ask('earlierRows', `${message} Does this file take their place, or add to them?`, [
      ...replacing,
      choiceOf('Add to them', { append: true }),
    ]);
  else decisions.offer('earlierRows', `${message} This file adds to them.`, replacing);
}
