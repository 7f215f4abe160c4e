import { pack, unpackText } from '../model/packed';

/**
 * One field of some objects, as places in one text, where they stand as `pack` writes them. Columns are filled from
 * these, since cutting a million texts out would cost as much as fetching them.
 */
export type Spans = { text: string; starts: Int32Array; ends: Int32Array };

/** Of `rows` lists with a NUL between them, the item in one `slot` of each. A `mark` parts the items. */
export function spansOfSlot(text: string, rows: number, mark: string, slot: number): Spans {
  const [starts, ends] = [new Int32Array(rows), new Int32Array(rows)];
  const next = (wanted: string, from: number): number => {
    const at = text.indexOf(wanted, from);
    return at < 0 ? text.length : at;
  };
  // Kept from row to row, or rows without a mark would each search all that follow.
  let marked = -1;
  for (let row = 0, start = 0; row < rows; row++) {
    const end = next('\0', start);
    if (marked < start) marked = next(mark, start);
    let skipped = 0;
    for (; skipped < slot && marked < end; skipped++) {
      start = marked + 1;
      marked = next(mark, start);
    }
    starts[row] = skipped < slot ? end : start;
    ends[row] = Math.min(marked, end);
    start = end + 1;
  }
  return { text, starts, ends };
}

export function spansOfValues(values: readonly string[]): Spans {
  return spansOfSlot(pack(values).replaceAll('|', '\0'), values.length, '|', 0);
}

export function valueAt({ text, starts, ends }: Spans, at: number): string {
  return unpackText(text.slice(starts[at], ends[at]));
}

export function valuesAt(spans: Spans): string[] {
  const values = new Array<string>(spans.starts.length);
  for (let at = 0; at < values.length; at++) values[at] = valueAt(spans, at);
  return values;
}
