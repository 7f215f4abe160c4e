import type { KeyOf } from '../../base/ids';
import { quoted } from '../../base/wording';
import type { Mend, Replacement } from '../../core/rows/mends';
import type { Rows } from '../../core/rows/rows';
import { Decisions, withDecisions } from '../decisions';
import type { WithRows } from '../types';

/** A profile's mend, held against the store. It is `needless` once the id that it mends is stored itself. */
export type RememberedMend = Replacement & { state: 'holds' | 'targetGone' | 'needless' };

/** By each mend, the lines of the rows that have what it mends. */
function linesByMend(
  rows: Rows,
  remembered: readonly RememberedMend[],
  keyOf: KeyOf,
): Map<RememberedMend, number[]> {
  const found = new Map<RememberedMend, number[]>();
  for (const [entity, texts = []] of [
    ['object', rows.ids],
    ['category', rows.categories],
  ] as const) {
    const mends = new Map(
      remembered.flatMap((mend) =>
        mend.entity === entity && mend.state !== 'needless' ? [[keyOf(mend.from), mend]] : [],
      ),
    );
    for (let row = 0; mends.size > 0 && row < texts.length; row++) {
      const mend = mends.get(keyOf(texts[row]));
      if (mend && !found.has(mend)) found.set(mend, []);
      if (mend) found.get(mend)?.push(rows.lines[row]);
    }
  }
  return found;
}

/** The profile's mends that a file needs, and the file with a decision for each. */
export function withRememberedMends(
  file: WithRows,
  remembered: readonly RememberedMend[],
  keyOf: KeyOf,
): { file: WithRows; mends: Mend[] } {
  const told = new Decisions();
  const mends = [...linesByMend(file.rows, remembered, keyOf)].flatMap(
    ([{ state, ...mend }, lines]): Mend[] => {
      const [from, to] = [mend.from, mend.to].map(quoted);
      if (state === 'holds') {
        told.tell('mend', `The ${mend.entity} ${from} is read as ${to}, as it was mended before.`, [], lines);
        return [mend];
      }
      told.tell(
        'mend',
        `The ${mend.entity} ${from} was mended to ${to} before, but that is no longer stored.`,
        [],
        lines,
      );
      return mend.entity === 'category' ? [{ type: 'doNotCreate', category: mend.from }] : [];
    },
  );
  return { file: withDecisions(file, told), mends };
}
