import { quoted } from '../../base/wording';
import { MAX_TABLES } from '../limits';
import { tooManyTables } from '../over-limit';
import type { Sheet } from '../source';
import type { Content } from './document';
import type { Grid } from './grid';

/** A document's tables, each under a name of its own. */
export class SheetList implements Content {
  readonly sheets: Sheet[] = [];
  readonly notices: string[] = [];

  /** Returns the name that the sheet gets. */
  add(wanted: string, { table, mergedNumberLine }: Grid, hidden = false): string {
    if (this.sheets.length >= MAX_TABLES) throw tooManyTables();
    let name = wanted;
    while (this.sheets.some((sheet) => sheet.name === name)) name += ` (${this.sheets.length + 1})`;
    this.sheets.push({ name, hidden, table: () => table });
    if (mergedNumberLine !== undefined && this.notices.length < 3)
      this.notices.push(
        `In ${quoted(name)}, a number that is merged over several rows stands in the first of them only, first on line ${mergedNumberLine}.`,
      );
    return name;
  }
}
