import { setImmediate } from 'node:timers/promises';
import { type Field, isAttribute, slotOf } from '../../core/changes/change-set';
import type { ObjectPage, PageField } from '../../core/model/object-page';
import { damagedHistory } from '../../core/model/packed';
import type { ColumnPage } from '../../core/questions/columns';
import { ObjectsThen } from '../../core/questions/objects-then';
import { type Spans, spansOfSlot, spansOfValues, valuesAt } from '../../core/questions/spans';
import { readCatalog } from '../../store/catalog';
import { latestImportId } from '../../store/history';
import { scanObjects } from '../../store/objects';
import { nextObjectSeq, pagesBetween } from '../../store/past';
import type { Tx } from '../../store/store';
import type { Rolled } from '../browse/rolled';

/** How many values of the past are held at a time. */
const MOST_VALUES = 1_000_000;

const packedIn = (field: Field): PageField => (isAttribute(field) ? 'attributes' : 'values');

/** What must be fetched of the objects for these measures and attributes. */
export const pageFieldsFor = (fields: readonly Field[]): PageField[] => [...new Set(fields.map(packedIn))];

export function columnPageOf(page: ObjectPage): ColumnPage {
  const { seqs, categories } = page;
  const joined: Partial<Record<PageField, string>> = {};
  const spansOf = (field: Field): Spans => {
    const packed = packedIn(field);
    joined[packed] ??= page.joined?.(packed) ?? page.texts(packed).join('\0');
    const [mark, of] = isAttribute(field) ? (['|', 'attributes'] as const) : ([';', 'measures'] as const);
    return spansOfSlot(joined[packed], seqs.length, mark, slotOf(field, of) as number);
  };
  return { seqs, categories, spansOf };
}

function valuesIn(page: ObjectPage): (field: Field) => string[] {
  const { spansOf } = columnPageOf(page);
  return (field) =>
    field === 'category'
      ? Array.from(page.categories, (number) => page.categoryIds[number] ?? '')
      : valuesAt(spansOf(field));
}

/** Every stored object with only these fields. SQLite answers at once, so it pauses for the thread's other jobs. */
export async function* scanInTurns(
  tx: Tx,
  fields: readonly PageField[],
  range?: { first: number; last: number },
): AsyncGenerator<ObjectPage> {
  const pages = scanObjects(tx, await readCatalog(tx), fields, range);
  for (let step = await pages.next(); !step.done; ) {
    // PostgreSQL gets the next page ready while this one is worked on. A reader that stops early never awaits it.
    const next = pages.next();
    next.catch(() => {});
    await setImmediate();
    yield step.value;
    step = await next;
  }
}

async function* pagesThen(
  tx: Tx,
  { tree }: Rolled,
  after: number,
  fields: Field[],
): AsyncGenerator<ColumnPage> {
  const later = { from: after, to: await latestImportId(tx) };
  const end = await nextObjectSeq(tx);
  const size = Math.floor(MOST_VALUES / (fields.length + 1));
  const numberOf = (category: string): number => {
    const number = tree.indexOf(category) + 1;
    if (number === 0 && category !== '') throw damagedHistory();
    return number;
  };
  for (let first = 1; first < end; first += size) {
    const range = { first, last: Math.min(first + size, end) - 1 };
    const then = new ObjectsThen(range, ['category', ...fields]);
    for await (const page of pagesBetween(tx, 'objects', later, range)) then.addLaterChanges(page);
    for await (const page of scanInTurns(tx, pageFieldsFor(fields), range))
      then.addPresent(page.seqs, valuesIn(page));
    const { seqs, valuesOf } = then.finish();
    yield {
      seqs,
      spansOf: (field) => spansOfValues(valuesOf(field)),
      categories: new Int32Array(valuesOf('category').map(numberOf)),
    };
  }
}

/** All the objects of a time, in the order of their `seq`. */
export async function* columnPages(tx: Tx, time: Rolled, fields: Field[]): AsyncGenerator<ColumnPage> {
  if (time.after !== undefined) yield* pagesThen(tx, time, time.after, fields);
  else for await (const page of scanInTurns(tx, pageFieldsFor(fields))) yield columnPageOf(page);
}
