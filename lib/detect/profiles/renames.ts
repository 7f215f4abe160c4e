import { caselessKey } from '../../base/ids';
import { quoted } from '../../base/wording';
import { type Defined, findNamed } from '../../core/model/records';
import { Decisions, withDecisions } from '../decisions';
import type { WithRows } from '../types';

/** A measure or an attribute that is stored under another name than it once was. */
export type Rename = { of: Defined; from: string; to: string };

/** A profile's column goes on filling its measure or attribute after that is renamed, rather than start a second one. */
export function withRenames(file: WithRows, renames: readonly Rename[]): WithRows {
  const { rows } = file;
  const told = new Decisions();
  const taken = [...rows.measures, ...rows.attributes];
  const follow = <T extends { name: string }>(of: Defined, column: T): T => {
    const rename = renames.find((one) => one.of === of && caselessKey(one.from) === caselessKey(column.name));
    if (!rename || findNamed(taken, rename.to)) return column;
    told.tell('renamed', `${quoted(column.name)} goes into ${quoted(rename.to)}, as that is called now.`);
    taken.push({ name: rename.to, values: [] });
    return { ...column, name: rename.to };
  };
  const measures = rows.measures.map((column) => follow('measures', column));
  const attributes = rows.attributes.map((column) => follow('attributes', column));
  return withDecisions({ ...file, rows: { ...rows, measures, attributes } }, told);
}
