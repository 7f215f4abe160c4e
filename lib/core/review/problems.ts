import type { KeyOf } from '../../base/ids';
import { counted, grouped, listed, quoted } from '../../base/wording';
import { Verdict } from '../plan/types';
import type { Rows } from '../rows/rows';
import { canCreate } from '../rows/trees/new-categories';
import { damageTo } from './suggest';

export type Problem = {
  code: string;
  id: string;
  /** The file's physical lines, from 1. */
  lines: number[];
  message: string;
  /** The column of the cell at fault, from 0. */
  column?: number;
  /** The ids of the categories that share a name. */
  candidates?: string[];
  /** An unknown category that can be created. */
  canCreate?: boolean;
};

/** One way in which the rows of a conflict differ. */
export type Version = { category?: string; values: string; lines: number[] };

/** The different things that the rows of one id say, in the file's order. */
export function versionsOf(rows: Rows, list: readonly number[], keyOf: KeyOf): Version[] {
  const names = rows.names ? [{ name: 'name', values: rows.names }] : [];
  const differing = [...names, ...rows.measures, ...rows.attributes].filter(({ values }) =>
    list.some((row) => values[row] !== values[list[0]]),
  );
  const versions = new Map<string, Version>();
  for (const row of list) {
    const category = rows.categories?.[row];
    const key = JSON.stringify([keyOf(category ?? ''), ...differing.map(({ values }) => values[row])]);
    const known = versions.get(key);
    if (known) {
      known.lines.push(rows.lines[row]);
    } else {
      const values = differing.map((column) => `${column.name} ${quoted(column.values[row])}`).join(', ');
      versions.set(key, { category, values, lines: [rows.lines[row]] });
    }
  }
  return [...versions.values()];
}

export function linesLabel(lines: readonly number[], most = 5): string {
  return `${lines.length === 1 ? 'line' : 'lines'} ${listed(lines, most)}`;
}

const VERSIONS_SHOWN = 4;

export function conflictMessage(rows: Rows, list: readonly number[], keyOf: KeyOf): string {
  const versions = versionsOf(rows, list, keyOf);
  const field = rows.kind === 'categories' || rows.isOwnTree ? 'parent' : 'category';
  const told = versions.slice(0, VERSIONS_SHOWN).map(({ category, values, lines }) => {
    const parts = [category === undefined ? '' : `${field} ${quoted(category)}`, values];
    return `${parts.filter(Boolean).join(', ')} on ${linesLabel(lines)}`;
  });
  if (versions.length > told.length) told.push(`and ${grouped(versions.length - told.length)} more`);
  const noun = rows.kind === 'categories' ? 'Category' : 'Object';
  return `${noun} ${quoted(rows.ids[list[0]])} has different values in ${counted(list.length, 'row')}: ${told.join('; ')}.`;
}

function withDamage(message: string, id: string): string {
  const damage = damageTo(id);
  return damage ? `${message} ${damage}` : message;
}

export function unknownObject(rows: Rows, row: number): Omit<Problem, 'lines'> {
  const id = rows.ids[row];
  return { code: 'objectNotFound', id, message: withDamage(`There is no object ${quoted(id)}.`, id) };
}

export function unknownCategory(
  rows: Rows,
  row: number,
  verdict: Verdict,
  hasRow: (id: string) => boolean,
): Omit<Problem, 'lines'> {
  if (verdict === Verdict.objectNotFound)
    return {
      code: 'categoryNotFound',
      id: rows.ids[row],
      message: `There is no category ${quoted(rows.ids[row])}.`,
    };
  const id = rows.categories?.[row] ?? '';
  const unresolved = rows.unresolved.get(row);
  if (unresolved) {
    const { wanted, ...problem } = unresolved;
    return { ...problem, id, ...(wanted && { canCreate: true }) };
  }
  if (rows.isOwnTree) {
    const cause = hasRow(id) ? 'has a row that is skipped' : 'is neither in the file nor a stored category';
    const message = `${quoted(id)}, which the row stands below, ${cause}.`;
    return { code: hasRow(id) ? 'parentSetAside' : 'parentNotFound', id, message };
  }
  if (verdict === Verdict.parentSetAside) {
    const message = `The parent ${quoted(id)} is not stored, and its own row is skipped.`;
    return { code: 'parentSetAside', id, message };
  }
  if (rows.kind === 'categories') {
    const message = `The parent ${quoted(id)} is neither in the file nor stored.`;
    return { code: 'parentNotFound', id, message: withDamage(message, id) };
  }
  return {
    code: 'categoryNotFound',
    id,
    message: withDamage(`There is no category ${quoted(id)}.`, id),
    canCreate: canCreate(rows, row),
  };
}
