import { orderOf } from '../../base/order-of';
import { type Change, type ChangePage, changesIn, type Field, type FieldColumn } from './change-set';
import { pack } from './packed';

/** Pages are always this full, so that equal changes give equal pages. Larger ones outgrow the processor's cache. */
export const PAGE_SIZE = 2_000;

/** More changes than this stay in the order in which they come, since sorting would hold them all unpacked. */
const MOST_RANKED = 20_000;

/** Takes changes one by one, and keeps them as packed pages. */
export class ChangeWriter {
  private readonly pages: ChangePage[] = [];
  private readonly ranks: number[] = [];
  private waiting: Change[] = [];

  constructor(private readonly fields: readonly Field[]) {}

  /** Says whether it changes anything, and keeps it only then. With a `rank` for each, they are listed by that. */
  add(change: Change, rank?: number): boolean {
    const { before, after } = change;
    let same = 0;
    while (before && after && same < this.fields.length && before[same] === after[same]) same++;
    if (same === this.fields.length) return false;
    if (rank !== undefined && this.ranks.length <= MOST_RANKED) this.ranks.push(rank);
    if (this.waiting.push(change) === PAGE_SIZE) this.closePage();
    return true;
  }

  finish(): ChangePage[] {
    if (this.waiting.length > 0) this.closePage();
    const { pages, ranks } = this;
    return ranks.length > MOST_RANKED ? pages : sortedBy(ranks, pages, this.fields);
  }

  private closePage(): void {
    const changes = this.waiting;
    this.waiting = [];
    const blank = '|'.repeat(changes.length - 1);
    const columns = this.fields.flatMap((field, at): FieldColumn[] => {
      const before = pack(changes.map((change) => change.before?.[at] ?? ''));
      if (changes.some((change) => (change.before?.[at] ?? '') !== (change.after?.[at] ?? '')))
        return [{ field, before, after: pack(changes.map((change) => change.after?.[at] ?? '')) }];
      return before === blank ? [] : [{ field, before }];
    });
    this.pages.push({
      seqs: changes.map(({ seq }) => seq),
      ids: pack(changes.map(({ id }) => id)),
      actions: changes.map(({ before, after }) => (before ? (after ? 'u' : 'r') : 'c')).join(''),
      columns,
    });
  }
}

export function pagesOf(fields: readonly Field[], changes: Iterable<Change>): ChangePage[] {
  const writer = new ChangeWriter(fields);
  for (const change of changes) writer.add(change);
  return writer.finish();
}

function sortedBy(ranks: readonly number[], pages: ChangePage[], fields: readonly Field[]): ChangePage[] {
  if (ranks.every((rank, at) => at === 0 || rank >= ranks[at - 1])) return pages;
  const changes = [...changesIn(pages, fields)];
  return pagesOf(
    fields,
    orderOf(ranks).map((at) => changes[at]),
  );
}

/** Gives new records their `seq`, from `first` on, and sorts by it. `next` is the first that is still free. */
export function numbered(
  pages: readonly ChangePage[],
  fields: readonly Field[],
  first: number,
): { pages: ChangePage[]; next: number } {
  let next = first;
  const filled = pages.map((page) => ({ ...page, seqs: page.seqs.map((seq) => seq || next++) }));
  const seqs = ([] as number[]).concat(...filled.map((page) => page.seqs));
  return { pages: sortedBy(seqs, filled, fields), next };
}
