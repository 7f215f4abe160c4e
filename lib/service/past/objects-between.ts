import { slices } from '../../base/lists/slices';
import type { Change, Field } from '../../core/changes/change-set';
import { valuesReader } from '../../core/changes/fields';
import { joinById, NetChanges, type Wanted } from '../../core/past/net-changes';
import type { Pair } from '../../core/past/pair';
import type { SpanChange } from '../../core/questions/parts-splitter';
import { readCatalog } from '../../store/catalog';
import { importsBetween, latestImportId } from '../../store/history';
import { scanObjects } from '../../store/objects';
import { nextObjectSeq, pagesBetween, type Span } from '../../store/past';
import { SLICE } from '../../store/sets';
import type { Tx } from '../../store/store';

/** How many values of one side are held at a time. */
const MOST_VALUES = 600_000;

/** Each object that a span's imports touched, a range of `seq`s at a time. */
async function* netChanges(tx: Tx, span: Span, wanted: Wanted): AsyncGenerator<Change[]> {
  const end = await nextObjectSeq(tx);
  const size = Math.floor(MOST_VALUES / wanted.before.length);
  for (let first = 1; first < end && span.from < span.to; first += size) {
    const range = { first, last: Math.min(first + size, end) - 1 };
    const net = new NetChanges(range, wanted);
    for await (const page of pagesBetween(tx, 'objects', span, range)) net.add(page);
    yield* slices(net.changes(), SLICE);
  }
}

/** The stored objects that are not `touched`, each as a change to itself. */
export async function* untouchedObjects(
  tx: Tx,
  fields: Field[],
  touched: Uint8Array,
): AsyncGenerator<Change[]> {
  for await (const page of scanObjects(tx, { ...(await readCatalog(tx)), attributes: [] })) {
    const [ids, valuesAt] = [page.texts('id'), valuesReader(page, fields)];
    const changes: Change[] = [];
    page.seqs.forEach((seq, at) => {
      if (touched[seq]) return;
      const values = valuesAt(at);
      changes.push({ seq, id: ids[at], before: values, after: values });
    });
    yield changes;
  }
}

/**
 * Each object that may differ between the two ends of a span, once. With `all`, every other object of then follows.
 * Unless they are `named`, their ids and names may be blank.
 */
export async function* objectsBetween(
  tx: Tx,
  span: Span,
  pair: Pair,
  { all = false, named = false } = {},
): AsyncGenerator<SpanChange[]> {
  const counts = (await importsBetween(tx, span)).map(({ changes }) => changes.objects);
  const mayReturn =
    span.from > 0 && counts.some(({ remove }) => remove > 0) && counts.some(({ create }) => create > 0);
  const touched = new Uint8Array(await nextObjectSeq(tx));
  const oneSided: Change[] = [];
  const [before, after] = [pair.before.fields, pair.after.fields];
  const wanted = { before, after, ids: named || mayReturn, names: named };
  for await (const changes of netChanges(tx, span, wanted)) {
    const ready: Change[] = [];
    for (const change of changes) {
      touched[change.seq] = 1;
      if (change.before && change.after) ready.push(change);
      else if (change.before || change.after) (mayReturn ? oneSided : ready).push(change);
    }
    yield ready;
  }
  const seqsBefore = new Map(oneSided.map((change) => [change.before, change.seq]));
  yield joinById(oneSided, (await readCatalog(tx)).keyOf).map((change) =>
    change.before && change.after ? { ...change, formerSeq: seqsBefore.get(change.before) } : change,
  );
  if (!all) return;

  // The others stood as the next import to touch them found them, or else as they stand now.
  const since = { from: span.to, to: await latestImportId(tx) };
  for await (const changes of netChanges(tx, since, { ...wanted, before: after, after: [] })) {
    yield changes
      .filter(({ seq, before }) => before && !touched[seq])
      .map((change) => ({ ...change, after: change.before }));
    for (const { seq } of changes) touched[seq] = 1;
  }
  yield* untouchedObjects(tx, after, touched);
}
