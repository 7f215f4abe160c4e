import { nearest } from '../../base/text/nearest';
import { counted, listed, quoted } from '../../base/wording';
import type { Part } from '../../core/questions/parts';
import { type Caller, read } from '../access';
import { readMatching, readSelection, type Selection } from './filtered';

/** Takes a sentence that the user should read beside an answer. */
export type Tell = (notice: string) => void;

/** Among how many values those like a mistyped one are looked for, and how many are named. */
const [MOST_COMPARED, MOST_NEAREST] = [5_000, 3];

export function tellOfOthers(parts: readonly Part[], tell?: Tell): void {
  const others = parts.at(-1)?.others;
  if (!others) return;
  const shown = counted(parts.length - 1, 'commonest value');
  tell?.(`Only the ${shown} stand apart here. "Other" gathers the remaining ${counted(others, 'value')}.`);
}

/** Of each value in a filter that no object has, since a slip would otherwise pass for a total of 0. */
export async function tellOfUnknownValues(caller: Caller, selection: Selection, tell: Tell): Promise<void> {
  if (!selection.where?.length) return;
  await read(caller, 'viewer', async (tx) => {
    const selected = await readSelection(tx, selection);
    const { columns } = await readMatching(tx, selected);
    for (const { attribute, values } of selected.filter) {
      const column = columns.texts(attribute);
      const known = column.values.length > MOST_COMPARED ? [] : column.values.slice(1);
      for (const value of values.filter((one) => column.codeOf(one) === undefined)) {
        const near = nearest(value, known, MOST_NEAREST).map(quoted);
        const advice = near.length > 0 ? ` Nearest to it: ${listed(near)}.` : '';
        tell(`No object has ${quoted(value)} as its ${quoted(attribute.name)}.${advice}`);
      }
    }
  });
}
