import { listed, quoted } from '../../../base/wording';
import {
  type BeforeAndAfter,
  type ChangePage,
  type Entity,
  type Field,
  type FieldValues,
  NOUNS,
  valuesIn,
} from '../../changes/change-set';
import type { EarlierImport, PlanProblem } from '../types';

/** What a later import did to a record: to the whole of it, or to one of its fields. */
export type Later =
  | { action: 'c' | 'r'; by?: number }
  /** A measure that was made anew under its name has two `fields`. */
  | { fields: Field[]; label: string; value: string; by?: number };

/** A record that does not go back, or only in part. A cause that is text needs no import to be named. */
export type LeftAlone = { seq: number; id: string; isPartial?: boolean; causes: (Later | string)[] };

/** The way back of some measures or categories. Those that the import `made` go last, if nothing uses them then. */
export type Restored<T> = { pages: ChangePage[]; made: T[]; left: LeftAlone[] };

/** The causes for these places of a measure's or a category's fields. */
export function changedFields(
  places: number[],
  fields: readonly Field[],
  now: FieldValues,
): LeftAlone['causes'] {
  return places.map((at) => ({ fields: [fields[at]], label: fields[at], value: now[at] }));
}

/** Two ids of an import can be one after a change of `idMatching`. */
export const MERGED = 'it is one id with another now that letter case is ignored';

/** Finds for each cause the latest import that brought it about. */
async function findImports(
  entity: Entity,
  records: readonly LeftAlone[],
  earlier: EarlierImport,
): Promise<void> {
  const open = new Map<number, Later[]>();
  for (const { seq, causes } of records) {
    const later = causes.filter((cause) => typeof cause !== 'string');
    if (later.length > 0) open.set(seq, [...(open.get(seq) ?? []), ...later]);
  }
  if (open.size === 0) return;
  for await (const { import: id, page } of earlier.laterPages(entity, [...open.keys()])) {
    const columns = new Map<Field, BeforeAndAfter>();
    const changes = (field: Field, at: number): boolean => {
      const column = columns.get(field) ?? valuesIn(page, field);
      columns.set(field, column);
      return page.actions[at] === 'u' && column.before[at] !== column.after[at];
    };
    page.seqs.forEach((seq, at) => {
      const causes = open.get(seq);
      for (const cause of causes ?? []) {
        const isIt =
          'action' in cause
            ? page.actions[at] === cause.action
            : cause.fields.some((field) => changes(field, at));
        if (isIt) cause.by ??= id;
      }
      if (causes?.every(({ by }) => by !== undefined)) open.delete(seq);
    });
    if (open.size === 0) return;
  }
}

function worded(cause: Later | string): string {
  if (typeof cause === 'string') return cause;
  const who = cause.by === undefined ? 'a later change' : `import ${cause.by}`;
  if ('action' in cause) return `${who} ${cause.action === 'r' ? 'removed it' : 'made it again'}`;
  return cause.value === ''
    ? `${who} cleared its ${cause.label}`
    : `${who} changed its ${cause.label} to ${quoted(cause.value)}`;
}

/** A problem for each record, which says what differs and which import did that. */
export async function leftAloneProblems(
  entity: Entity,
  records: readonly LeftAlone[],
  earlier: EarlierImport,
): Promise<PlanProblem[]> {
  await findImports(entity, records, earlier);
  const noun = NOUNS[entity].replace(/^./, (letter) => letter.toUpperCase());
  return records.map(({ id, isPartial, causes }) => ({
    code: 'changedSince',
    id,
    message: `${noun} ${quoted(id)} ${isPartial ? 'goes back only in part' : 'is left alone'}, because ${listed(causes.map(worded))}.`,
    entries: [],
  }));
}
