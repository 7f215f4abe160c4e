import { orderOf } from '../../base/lists/order-of';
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
  /** The page that is being filled. */
  private seqs: number[] = [];
  private ids: string[] = [];
  private actions = '';
  private before: string[][] = [];
  /** A field has a list here only from its first change in the page. */
  private after: (string[] | undefined)[] = [];

  constructor(private readonly fields: readonly Field[]) {
    this.newPage();
  }

  /** Says whether it changes anything, and keeps it only then. */
  add({ seq, id, before, after }: Change, rank?: number): boolean {
    const { fields } = this;
    let same = 0;
    while (before && after && same < fields.length && before[same] === after[same]) same++;
    if (same === fields.length) return false;
    const size = this.seqs.length;
    for (let at = 0; at < fields.length; at++) {
      const old = before?.[at] ?? '';
      const next = after?.[at] ?? '';
      if (old !== next || this.after[at]) this.afterOf(at)[size] = next;
      this.before[at][size] = old;
    }
    this.seqs.push(seq);
    this.ids.push(id);
    this.actions += before ? (after ? 'u' : 'r') : 'c';
    if (rank !== undefined && this.ranks.length <= MOST_RANKED) this.ranks.push(rank);
    if (size + 1 === PAGE_SIZE) this.closePage();
    return true;
  }

  /** Keeps the records at these places of some columns, each of which must change. It goes a column at a time. */
  addFrom(updates: Updates, places: readonly number[], ranks: ArrayLike<number>): void {
    const taken = places.slice(0, PAGE_SIZE - this.seqs.length);
    const append = <T>(list: T[], column: ArrayLike<T>): T[] => {
      const picked = taken.map((place) => column[place]);
      return list.length === 0 ? picked : list.concat(picked);
    };
    const { before, after } = updates;
    for (let at = 0; at < before.length; at++) {
      if (before[at] !== after[at] || this.after[at]) this.after[at] = append(this.afterOf(at), after[at]);
      this.before[at] = append(this.before[at], before[at]);
    }
    this.seqs = append(this.seqs, updates.seqs);
    this.ids = append(this.ids, updates.ids);
    this.actions += 'u'.repeat(taken.length);
    if (this.ranks.length <= MOST_RANKED) this.ranks.push(...append([], ranks));
    if (this.seqs.length === PAGE_SIZE) this.closePage();
    if (taken.length < places.length) this.addFrom(updates, places.slice(taken.length), ranks);
  }

  finish(): ChangePage[] {
    if (this.seqs.length > 0) this.closePage();
    const { pages, ranks } = this;
    return ranks.length > MOST_RANKED ? pages : sortedBy(ranks, pages, this.fields);
  }

  private afterOf(field: number): string[] {
    this.after[field] ??= this.before[field].slice();
    return this.after[field];
  }

  private newPage(): void {
    [this.seqs, this.ids, this.actions] = [[], [], ''];
    this.before = this.fields.map(() => []);
    this.after = this.fields.map(() => undefined);
  }

  private closePage(): void {
    const { seqs, ids, actions, before, after } = this;
    this.newPage();
    const columns = this.fields.flatMap(
      (field, at) => packColumn(field, { before: before[at], after: after[at] ?? before[at] }) ?? [],
    );
    this.pages.push({ seqs, ids: pack(ids), actions, columns });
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
