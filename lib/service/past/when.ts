import { notStored } from '../../base/not-stored';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import type { Receipt } from '../../core/model/receipt';
import { readWhen } from '../../core/past/when';
import { latestImportId, listImports } from '../../store/history';
import { lastImportBy, type Span } from '../../store/past';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { text } from '../validate';

/** See `readWhen`. */
export const when = text.max(100);

export async function receiptOf(tx: Tx, id: number): Promise<Receipt | null> {
  return id === 0 ? null : (await listImports(tx, { after: id - 1, size: 1 }))[0];
}

/** The import after which things stood as they did at that time. 0 is before the first, and no time is now. */
export async function importAt(tx: Tx, at: string | undefined): Promise<number> {
  const latest = await latestImportId(tx);
  if (at === undefined) return latest;
  const asked = readWhen(at);
  if ('import' in asked) {
    if (asked.import <= latest) return asked.import;
    const last = latest === 0 ? 'Nothing has been imported yet.' : `The latest is ${latest}.`;
    throw new Refusal('notFound', `${notStored('import', at).message} ${last}`);
  }
  const found = await lastImportBy(tx, asked.moment);
  if (found !== undefined) return found;
  const first = await receiptOf(tx, Math.min(1, latest));
  throw new Refusal(
    'notFound',
    first
      ? `Nothing had been imported by then. The first import was on ${first.at.slice(0, 10)} at ${first.at.slice(11, 16)} UTC.`
      : 'Nothing has been imported yet.',
  );
}

export async function spanOf(tx: Tx, asked: { from: string; to?: string }): Promise<Span> {
  const [from, to] = [await importAt(tx, asked.from), await importAt(tx, asked.to)];
  if (from <= to) return { from, to };
  throw new Refusal('usage', `Import ${from} comes after import ${to}. Give the earlier time first.`);
}

export function noCategoryThen(id: string, at: number): Refusal {
  const time = at === 0 ? 'before the first import' : `after import ${at}`;
  return new Refusal('notFound', `There was no category ${quoted(id)} ${time}.`);
}

/** A time in the history, and the import that led to it. */
export type Then = { id: number; receipt: Receipt | null };

export function timeAt(caller: Caller, { at }: { at?: string }): Promise<Then> {
  return read(caller, 'viewer', async (tx) => {
    const id = await importAt(tx, at);
    return { id, receipt: await receiptOf(tx, id) };
  });
}
