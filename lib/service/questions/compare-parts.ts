import type { KeyOf } from '../../base/ids';
import type { Definition } from '../../core/model/records';
import type { Comparison } from '../../core/past/comparison';
import type { Pair } from '../../core/past/pair';
import { type Columns, countValues, keepWithin, type RowMarks, rowOf } from '../../core/questions/columns';
import { attributeNamed, readFilter, type Where } from '../../core/questions/filter';
import { PartSums, type RowParts } from '../../core/questions/part-sums';
import { chooseParts, type Part, partsOfRows } from '../../core/questions/parts';
import {
  type PartedEnd,
  PartsSplitter,
  partsOfChange,
  type SpanChange,
} from '../../core/questions/parts-splitter';
import { readCatalog } from '../../store/catalog';
import { latestImportId } from '../../store/history';
import type { Span } from '../../store/past';
import type { Tx } from '../../store/store';
import { type Rolled, readRolled } from '../browse/rolled';
import { objectsBetween } from '../past/objects-between';
import { knownDefinitions } from './attributes';
import { partsThatFit } from './broken-down';
import { readMatching } from './filtered';

/** A figure of a comparison takes about this many times the memory of one in a report. */
const WEIGHT = 10;

/** The objects at one end of a comparison, of which the marked ones match. */
type End = { time: Rolled; columns: Columns; marks: RowMarks; attribute?: Definition };

type Ends = [before: End, after: End];

/** By the `most` commonest values of an attribute, in and below `root`. */
export type ByValues = { by: string; root?: string; most: number };

async function readEnds(tx: Tx, { from, to }: Span, where: Where, by?: string): Promise<Ends> {
  const latest = await latestImportId(tx);
  const endAt = async (id: number, other: number): Promise<End> => {
    const known = await knownDefinitions(tx, id, other);
    const time = await readRolled(tx, id === latest ? undefined : String(id));
    const attribute = by === undefined ? undefined : attributeNamed(known, by);
    const wanted = { measures: time.measures, attributes: attribute && [attribute] };
    return {
      time,
      attribute,
      ...(await readMatching(tx, { time, filter: readFilter(where, known) }, wanted)),
    };
  };
  return [await endAt(from, to), await endAt(to, from)];
}

function parted({ time, columns }: End, rowParts: RowParts, parts: number): PartedEnd {
  return {
    partOf: (seq) => (rowParts[rowOf(columns, seq)] ?? 0) - 1,
    sums: () => new PartSums(time, columns, rowParts, parts),
  };
}

const asOnePart = (end: End): PartedEnd => parted(end, end.marks, 1);

function commonestAtBoth(ends: Ends, root: string | undefined, keyOf: KeyOf, most: number): Part[] {
  const byKey = new Map<string, { value: string; count: number }>();
  for (const { time, columns, marks, attribute } of ends.toReversed()) {
    const column = columns.texts(attribute as Definition);
    const top = root === undefined ? undefined : time.tree.indexOf(root);
    if (top !== undefined && top < 0) continue;
    countValues(column, keepWithin(marks.slice(), columns, time.tree, top)).forEach((count, code) => {
      if (count === 0) return;
      const entry = byKey.get(keyOf(column.values[code])) ?? { value: column.values[code], count: 0 };
      byKey.set(keyOf(entry.value), { ...entry, count: entry.count + count });
    });
  }
  const entries = [...byKey.values()];
  return chooseParts(
    { values: entries.map(({ value }) => value), counts: entries.map(({ count }) => count) },
    most,
  );
}

/** A comparison of the objects that match, and perhaps of each value's. */
export async function compareParts(
  tx: Tx,
  span: Span,
  pair: Pair,
  where: Where,
  byValues?: ByValues,
): Promise<Comparison> {
  const ends = await readEnds(tx, span, where, byValues?.by);
  const { keyOf } = await readCatalog(tx);
  const most = partsThatFit({ ...pair.after.outline, tree: pair.tree }, byValues?.most ?? 0, WEIGHT);
  const parts = byValues ? commonestAtBoth(ends, byValues.root, keyOf, most) : [];
  const inParts = (end: End): PartedEnd =>
    parted(end, partsOfRows(end.columns.texts(end.attribute as Definition), end.marks, parts), parts.length);
  const whole = new PartsSplitter(pair, ends.map(asOnePart), 1);
  const apart = byValues && new PartsSplitter(pair, ends.map(inParts), parts.length);
  for await (const changes of objectsBetween(tx, span, pair)) {
    for (const change of changes) {
      whole.add(change);
      apart?.add(change);
    }
  }
  const by = apart && {
    name: (ends[1].attribute as Definition).name,
    parts: apart.finish().map((splitsOf, at) => ({ ...parts[at], splitsOf })),
  };
  return { ...span, pair, splitsOf: whole.finish()[0], by };
}

/** Tells whether an object matches before a span, and after it. */
export async function matchingOver(
  tx: Tx,
  span: Span,
  where: Where,
): Promise<(change: SpanChange) => boolean[]> {
  const ends = (await readEnds(tx, span, where)).map(asOnePart);
  return (change) => partsOfChange(change, ends).map((part) => part >= 0);
}
