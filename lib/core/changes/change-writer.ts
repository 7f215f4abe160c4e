import { orderOf } from '../../base/order-of';
import { pack } from '../model/packed';
import { type Change, type ChangePage, changesIn, type Field, packColumn } from './change-set';

/** Pages are always this full, so that equal changes give equal pages. Larger ones outgrow the processor's cache. */
export const PAGE_SIZE = 2_000;

/** More changes than this stay in the order in which they come, since sorting would hold them all unpacked. */
const MOST_RANKED = 20_000;

/** Stored records as a column for each of the writer's fields. A field that stays has one list on both sides. */
export type Updates = { seqs: ArrayLike<number>; ids: string[]; before: string[][]; after: string[][] };

/** Takes changes, and keeps them as packed pages. With a `rank` for each, they are listed by that. */
export class ChangeWriter {
  private readonly pages: ChangePage[] = [];
  private readonly ranks: number[] = [];
  private open: Updates & { seqs: number[]; actions: string[] };

  constructor(private readonly fields: readonly Field[]) {
    this.open = this.newPage();
  }

  /** Says whether it changes anything, and keeps it only then. */
  add({ seq, id, before, after }: Change, rank?: number): boolean {
    const { fields, open } = this;
    let same = 0;
    while (before && after && same < fields.length && before[same] === after[same]) same++;
    if (same === fields.length) return false;
    for (let at = 0; at < fields.length; at++) {
      open.before[at].push(before?.[at] ?? '');
      open.after[at].push(after?.[at] ?? '');
    }
    this.endRecord(seq, id, before ? (after ? 'u' : 'r') : 'c', rank);
    return true;
  }

  /** Keeps the record at one place of some columns, which must change. It saves making a list of each side. */
  addFrom({ seqs, ids, before, after }: Updates, place: number, rank: number): void {
    const { open } = this;
    for (let at = 0; at < before.length; at++) {
      open.before[at].push(before[at][place]);
      open.after[at].push(after[at][place]);
    }
    this.endRecord(seqs[place], ids[place], 'u', rank);
  }

  finish(): ChangePage[] {
    if (this.open.seqs.length > 0) this.closePage();
    const { pages, ranks } = this;
    return ranks.length > MOST_RANKED ? pages : sortedBy(ranks, pages, this.fields);
  }

  private endRecord(seq: number, id: string, action: string, rank?: number): void {
    if (rank !== undefined && this.ranks.length <= MOST_RANKED) this.ranks.push(rank);
    this.open.ids.push(id);
    this.open.actions.push(action);
    if (this.open.seqs.push(seq) === PAGE_SIZE) this.closePage();
  }

  private newPage(): ChangeWriter['open'] {
    const columns = (): string[][] => this.fields.map(() => []);
    return { seqs: [], ids: [], actions: [], before: columns(), after: columns() };
  }

  private closePage(): void {
    const { seqs, ids, actions, before, after } = this.open;
    this.open = this.newPage();
    const columns = this.fields.flatMap(
      (field, at) => packColumn(field, { before: before[at], after: after[at] }) ?? [],
    );
    this.pages.push({ seqs, ids: pack(ids), actions: actions.join(''), columns });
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
