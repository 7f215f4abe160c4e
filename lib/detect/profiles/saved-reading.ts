import { withoutUndefined } from '../../base/without-undefined';
import type { Guards } from '../../core/rows/guards';
import type { Recipe } from '../../core/rows/recipe';
import type { EarlierRows, Kind } from '../../core/rows/rows';
import type { ReadFile, Settings } from '../types';

/** How a file was read and imported, without what held for that one file alone. It is stored, as JSON. */
export type SavedReading = {
  /** The file's headers, '' where a column had none. The settings' references are to these. */
  columns: string[];
  /** 0 without a header. */
  headerRows: number;
  settings: Settings & { kind: Kind };
  guards: Guards;
  /** The names of all the workbook's sheets. */
  sheets?: string[];
  /** Rows without ids take the place of the last import's. */
  replacesLast?: boolean;
  /** What its problems file calls the columns. That of an outline has others, and needs no help to be read. */
  problemsColumns?: string[];
};

/** A profile as the reader needs it. */
export type ProfileToRead = {
  name: string;
  reading: SavedReading;
  /** The objects that its last import made, if its rows had no ids and any is still stored. */
  lastRows?: EarlierRows;
  /** It was only recognised, and by columns that are not quite its own. A guess never removes anything. */
  isGuess?: boolean;
};

/** Left open, it would be guessed for each file. Only an outline is read by rules that no setting names. */
function fillDownOf({ kind, place }: Recipe): boolean | undefined {
  if (kind === 'categories' || !place) return undefined;
  if (place.by === 'levels') return place.skipsBlanks ? place.fillsDown : undefined;
  return place.by === 'id' || place.by === 'name' || place.by === 'path' ? false : undefined;
}

/** A problems file has none of its own: it is read as the file that it came from. */
export function savedReading(
  { reading, recipe, portable }: ReadFile,
  guards: Guards,
): SavedReading | undefined {
  if (!recipe || recipe.problemsAt !== undefined) return undefined;
  // A unit that is set anew each month would hide a change of currency.
  const { headerLine, headerRows, keepLines, skipLines, units, replace, ...settings } = reading.pinned;
  const fillDown = settings.fillDown ?? fillDownOf(recipe);
  const styles = [...recipe.measures, ...recipe.products.flatMap(({ factors }) => factors)];
  const decimal = styles.some(({ isMarkShown }) => isMarkShown) ? settings.decimal : undefined;
  return {
    columns: recipe.headers,
    headerRows: reading.headerRows,
    settings: { ...withoutUndefined({ ...settings, fillDown, decimal }), kind: recipe.kind },
    guards,
    sheets: reading.sheets?.map(({ name }) => name),
    replacesLast: replace === undefined ? undefined : true,
    problemsColumns: recipe.place?.by === 'depth' ? undefined : portable.header,
  };
}

/**
 * The reading for the problems file of one that was read so. It has only some rows, so it removes nothing. That it
 * is of that file is a guess, so without a kind named its blanks clear nothing either.
 */
export function forProblemsFile(
  { settings, guards, ...rest }: SavedReading,
  { auto }: Settings,
): SavedReading {
  const { encoding, delimiter, sheet, decimal, renamed, ...kept } = settings;
  const { keepBlanks, updateOnly } = guards;
  return {
    ...rest,
    headerRows: 1,
    settings: { ...kept, append: kept.noIds },
    guards: { keepBlanks: auto || keepBlanks, updateOnly },
    replacesLast: undefined,
  };
}
