import { cleanText } from '../../base/ids';
import { quoted } from '../../base/wording';
import type { Rows } from '../../core/rows/rows';
import { type Layout, labelOf } from '../layout/layout';
import type { Notes } from '../notes';

/** Each row's path, from a column per level. Blanks on the left repeat the row above, as in an outline. */
export function* levelPaths(
  layout: Layout,
  levels: number[],
  faults: Rows['faults'],
  notes: Notes,
): Generator<string[]> {
  let above: string[] = [];
  let hasTold = false;
  for (const [at, row] of layout.rows.entries()) {
    const parts = levels.map((column) => cleanText(layout.table.text(row, column)));
    while (parts.at(-1) === '') parts.pop();
    const first = parts.findIndex((part) => part !== '');
    for (let level = 0; level < first; level++) parts[level] = above[level] ?? '';
    const gap = parts.indexOf('');
    if (gap >= 0 && !faults.has(at)) {
      const column = levels[gap];
      const message = `${quoted(parts.at(-1) ?? '')} has no parent: its cell in the column ${quoted(labelOf(layout, column))} is blank.`;
      faults.set(at, { code: 'missingLevel', message, column });
    } else if (first > 0 && !hasTold) {
      notes.tell(
        `Blank levels on the left are taken from the row above, first on line ${layout.table.lines[row]}.`,
      );
      hasTold = true;
    }
    if (parts.length > 0) above = parts;
    yield parts;
  }
}
