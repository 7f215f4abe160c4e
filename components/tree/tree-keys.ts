import { fold } from '@/lib/base/words';
import type { TreeRow } from '@/lib/service/browse/tree';

export type KeyEffect = { moveTo: number } | 'toggle' | 'enter' | undefined;

const PAGE = 15;

/** What a key does at a row, as in a file manager. `typed` is the run of letters that it ends. */
export function effectOfKey(key: string, typed: string, rows: readonly TreeRow[], at: number): KeyEffect {
  const row = rows[at];
  const open = row.category && row.open;
  const to = (index: number): KeyEffect => ({ moveTo: Math.max(0, Math.min(rows.length - 1, index)) });
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: PAGE,
    PageUp: -PAGE,
    Home: -at,
    End: rows.length,
  };
  if (key in steps) return to(at + steps[key]);
  if (key === 'Enter') return row.category ? 'enter' : 'toggle';
  if (key === ' ' && typed.trim() === '') return 'toggle';
  if (key === 'ArrowRight') return open ? to(at + 1) : 'toggle';
  if (key === 'ArrowLeft') {
    if (open) return 'toggle';
    return to(
      row.depth === 0 ? at : rows.findLastIndex((above, index) => index < at && above.depth < row.depth),
    );
  }
  if (key.length !== 1) return undefined;
  // One letter goes on to the next such name, and more letters narrow from here.
  const from = typed.length === 1 ? at + 1 : at;
  for (let step = 0; step < rows.length; step++) {
    const { category } = rows[(from + step) % rows.length];
    if (category && fold(category.name || category.id).startsWith(fold(typed)))
      return to((from + step) % rows.length);
  }
  return to(at);
}
