// biome-ignore-all lint/a11y/useSemanticElements: a virtualised grid can't be a table, whose rows can't be placed.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active row.
import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { useRouter } from 'next/navigation';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { CHILDREN_A_STEP } from '@/lib/base/limits';
import { grouped, plural } from '@/lib/base/wording';
import type { Sort } from '@/lib/service/browse/ranking';
import { useTreeUrl } from '../questions/use-view';
import { type Columns, HeaderCells, type Row, RowCells, SumCells, type SumRow } from './tree-cells';
import { effectOfKey } from './tree-keys';
import { layoutOf } from './tree-layout';
import { usePrinting } from './use-printing';
import { useRowsBelow } from './use-rows-below';

type Props = {
  rows: Row[];
  at?: number;
  sums: SumRow[];
  columns: Columns;
  sort?: Sort;
  onSort(sort?: Sort): void;
  /** How many children to list of a category, or with '' of the top. */
  onShow(id: string, children: number): void;
};

const ROW_HEIGHT = 32;
/** Letters typed within this time of each other spell one name. */
const TYPING_MS = 700;

export function TreeTable({ rows, at, sums, columns, sort, onSort, onShow }: Props): ReactNode {
  const router = useRouter();
  const treeUrl = useTreeUrl();
  const isPrinting = usePrinting();
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const typing = useRef({ text: '', at: 0 });
  const [chosen, setActive] = useState(0);
  const active = Math.min(chosen, rows.length - 1);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => box.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
    // The header stands over the first row's place, and the count of the rows below over the last one's.
    scrollPaddingEnd: ROW_HEIGHT * (2 + sums.length) + 2,
    useFlushSync: false,
    // The active row is always there, since the grid names it.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), Math.max(0, active)])].sort((a, b) => a - b),
  });
  const [isSideways, setSideways] = useState(false);
  const below = useRowsBelow(box, rows.length, ROW_HEIGHT);

  const toggle = (row: Row): void => {
    const listed = rows.filter((other) => other.category && other.parent === row.parent).length;
    if (row.category) onShow(row.category.id, row.open ? 0 : CHILDREN_A_STEP);
    else onShow(row.parent ?? '', listed + CHILDREN_A_STEP * 5);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey) return;
    if (active < 0) return;
    const earlier = event.timeStamp - typing.current.at < TYPING_MS ? typing.current.text : '';
    typing.current = { text: event.key.length === 1 ? earlier + event.key : '', at: event.timeStamp };
    const effect = effectOfKey(event.key, typing.current.text, rows, active);
    if (!effect) return;
    event.preventDefault();
    if (effect === 'toggle') toggle(rows[active]);
    else if (effect === 'enter') router.push(treeUrl(rows[active].category?.id ?? null, at));
    else {
      setActive(effect.moveTo);
      virtualizer.scrollToIndex(effect.moveTo);
    }
  };

  // Paper has every row, where the screen has only those in sight.
  const drawn = isPrinting ? rows.map((_, index) => ({ index, start: 0 })) : virtualizer.getVirtualItems();
  if (rows.length === 0 && !columns.parts) return <p className="nothing">There are none.</p>;
  return (
    <div
      ref={box}
      role="treegrid"
      className={isSideways ? 'tree scroll sideways' : 'tree scroll'}
      aria-label="Categories and their totals"
      aria-rowcount={rows.length + 1 + sums.length}
      aria-activedescendant={active < 0 ? undefined : `${id}${active}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setSideways(currentTarget.scrollLeft > 0)}
      style={layoutOf(rows, sums, columns)}
    >
      <div role="row" aria-rowindex={1} className="tree-row head">
        <HeaderCells columns={columns} sort={sort} onSort={onSort} />
      </div>
      <div
        role="rowgroup"
        className="tree-rows"
        style={isPrinting ? undefined : { height: virtualizer.getTotalSize() }}
      >
        {drawn.map(({ index, start }) => {
          const row = rows[index];
          return (
            <div
              key={row.category ? `${row.category.id}` : `\0${row.parent}`}
              id={`${id}${index}`}
              role="row"
              className={`tree-row${index === active ? ' active' : ''}${columns.dimsEmpty && row.category?.totals[0] === '0' ? ' none' : ''}`}
              aria-rowindex={index + 2}
              aria-level={row.depth + 1}
              {...(row.category && { 'aria-posinset': row.place, 'aria-setsize': row.siblings })}
              aria-expanded={row.category?.children ? row.open : undefined}
              style={{ transform: `translateY(${start}px)` }}
              onPointerDown={() => setActive(index)}
              onFocus={() => box.current?.focus({ preventScroll: true })}
            >
              <RowCells row={row} at={at} columns={columns} onToggle={() => toggle(row)} />
            </div>
          );
        })}
      </div>
      <div className="tree-foot">
        {below > 0 && (
          <p className="rows-below" aria-hidden="true">
            <span>
              ↓ {grouped(below)} more {plural(below, 'row')}
            </span>
          </p>
        )}
        {sums.length > 0 && (
          <div role="rowgroup" className="sums">
            {sums.map((sum, place) => (
              <div key={sum.label} role="row" aria-rowindex={rows.length + 2 + place} className="tree-row">
                <SumCells sum={sum} columns={columns} />
              </div>
            ))}
          </div>
        )}
      </div>
    </div>
  );
}
