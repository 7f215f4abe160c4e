import { caselessKey } from '../../base/ids';
import { HEADINGS_COLUMN } from '../../core/rows/with-headings';
import type { Source } from '../../formats/source';
import type { Table } from '../../formats/table';
import { namesAt, withRenamed } from '../layout/header-names';
import { endsLikeProblems } from '../layout/layout';
import type { SavedReading } from './saved-reading';

const SEARCH_ROWS = 100;
/** Short of the very same columns, a file must have this many of a profile's, and they this share of either's. */
const LEAST = { columns: 3, share: 0.65 };

/** The row that has most of a reading's columns. Its `share` is 1 where it has just those. */
export type HeaderFit = {
  row: number;
  found: number;
  share: number;
  isWhole: boolean;
  isOfProblems: boolean;
};

const keysOf = (names: readonly string[]): Set<string> => new Set(names.filter(Boolean).map(caselessKey));

export function headerFit(table: Table, reading: SavedReading, renamed: string[] = []): HeaderFit {
  const wanted = keysOf(reading.columns.filter((name) => name !== HEADINGS_COLUMN));
  const aliases = [...renamed, ...(reading.settings.renamed ?? [])];
  const fitAt = (row: number): HeaderFit => {
    const names = withRenamed(namesAt(table, row, reading.headerRows), aliases);
    const keys = keysOf(names);
    const found = [...wanted].filter((key) => keys.has(key)).length;
    const share = found / Math.max(wanted.size, keys.size, 1);
    return {
      row,
      found,
      share,
      isWhole: found > 0 && found === wanted.size,
      isOfProblems: endsLikeProblems(table.texts(row)),
    };
  };
  let best: HeaderFit = { row: -1, found: 0, share: 0, isWhole: false, isOfProblems: false };
  const end = wanted.size === 0 ? 0 : Math.min(SEARCH_ROWS, table.length - reading.headerRows + 1);
  for (let row = 0; row < end && !best.isWhole; row++) {
    const fit = fitAt(row);
    if (fit.found > best.found) best = fit;
  }
  return best;
}

/** The sheets that have any of a reading's columns, those with most first. Hidden ones count only by name. */
export function fittingSheets({ sheets }: Source, reading: SavedReading): { name: string; fit: HeaderFit }[] {
  return sheets
    .filter(({ hidden, name }) => !hidden || name === reading.settings.sheet)
    .map((sheet) => ({ name: sheet.name, fit: headerFit(sheet.table(), reading) }))
    .filter(({ fit }) => fit.found > 0)
    .sort((a, b) => b.fit.found - a.fit.found);
}

/** The profiles whose columns a file has best, if any has enough. Several are a tie. */
export function recognise(
  source: Source,
  profiles: readonly { name: string; reading: SavedReading }[],
): { names: string[]; isGuess: boolean } {
  const shares = profiles.map(({ reading }) => {
    const fit = fittingSheets(source, reading)[0]?.fit;
    if (!fit || fit.isOfProblems) return 0;
    return fit.share === 1 || (fit.found >= LEAST.columns && fit.share >= LEAST.share) ? fit.share : 0;
  });
  const best = Math.max(0, ...shares);
  return {
    names: profiles.filter((_, at) => best > 0 && shares[at] === best).map(({ name }) => name),
    isGuess: best < 1,
  };
}
