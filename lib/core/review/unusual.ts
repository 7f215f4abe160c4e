import { counted, grouped, quoted } from '../../base/wording';
import { findNamed } from '../model/records';
import type { ColumnFacts, FileShape } from './file-facts';

/** The last import by a profile, and any earlier import of the very same file. */
export type Precedents = {
  last?: FileShape & { import: number };
  sameFile?: { import: number; isUndone: boolean };
};

export const UNUSUAL_CODES = ['fewerRows', 'otherScale', 'mostlyBlank', 'importedBefore'] as const;
export type Unusual = { code: (typeof UNUSUAL_CODES)[number]; message: string };

const FIELDS = ['name', 'category', 'parent'];
const FEWER = { share: 2 / 3, rows: 3 };
/** Wages and prices don't move by this much, but cents for euros and a misread decimal mark do. */
const LEAST_FACTOR = 30;
const BLANK = { filledShare: 0.5, drop: 0.3 };

function roughly(factor: number): string {
  const power = 10 ** Math.round(Math.log10(factor));
  return grouped(Math.abs(Math.log10(factor / power)) < 0.2 ? power : Number(factor.toPrecision(1)));
}

function ofColumn(now: ColumnFacts, rows: number, last: NonNullable<Precedents['last']>): Unusual[] {
  const then = findNamed(last.columns, now.name);
  if (!then) return [];
  const [share, before] = [now.filled / rows, then.filled / last.rows];
  const found: Unusual[] = [];
  if (share < BLANK.filledShare && before >= BLANK.filledShare && before - share >= BLANK.drop)
    found.push({
      code: 'mostlyBlank',
      message: `${FIELDS.includes(now.name) ? `The ${now.name}` : quoted(now.name)} is blank in ${grouped(rows - now.filled)} of ${counted(rows, 'row')}. In import ${last.import} it was filled in ${grouped(then.filled)} of ${grouped(last.rows)}.`,
    });
  const factor = now.median && then.median ? now.median / then.median : 1;
  if (Math.max(factor, 1 / factor) >= LEAST_FACTOR) {
    const size = factor > 1 ? `${roughly(factor)} times` : `1/${roughly(1 / factor)} of`;
    found.push({
      code: 'otherScale',
      message: `${quoted(now.name)} is about ${size} what it was in import ${last.import}. Its unit or its decimal mark may have changed.`,
    });
  }
  return found;
}

/** What a person who knew the last file would stop at. */
export function unusualIn({ rows, columns }: FileShape, { last, sameFile }: Precedents): Unusual[] {
  const found: Unusual[] = [];
  if (last && rows < last.rows * FEWER.share && last.rows - rows >= FEWER.rows)
    found.push({
      code: 'fewerRows',
      message: `The file has far fewer rows than the last: ${grouped(rows)}, where import ${last.import} had ${grouped(last.rows)}. It may be cut short or filtered.`,
    });
  if (last && rows > 0) found.push(...columns.flatMap((column) => ofColumn(column, rows, last)));
  if (sameFile)
    found.push({
      code: 'importedBefore',
      message: `This very file was imported before, as import ${sameFile.import}${sameFile.isUndone ? ', which was undone' : ''}.`,
    });
  return found;
}
