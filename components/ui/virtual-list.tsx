import { keepPreviousData, type QueryKey, useQueries, useQuery } from '@tanstack/react-query';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, startTransition, useEffect, useRef, useState } from 'react';
import { counted, grouped } from '@/lib/base/wording';
import { WINDOW_SIZE } from '@/lib/client/views';
import { Failed, Placeholder } from './loaded';
import { ScrollBox } from './scroll-box';
import { Select } from './select';
import { useJumpKeys } from './use-jump-keys';

export type Source<T> = {
  key: QueryKey;
  /** What the list is narrowed by. Under a new `key` alone, it keeps its place. */
  search?: string;
  /** What `load` would give from offset 0, where that is at hand. */
  first?: { total: number; items: T[] };
  load(offset: number, size: number, signal: AbortSignal): Promise<{ total: number; items: T[] }>;
};

type Props<T> = {
  label: string;
  source: Source<T>;
  /** A row's usual height. Rows are measured as they are shown. */
  rowHeight: number;
  header?: ReactNode;
  empty: ReactNode;
  children(item: T): ReactNode;
};

/** Browsers cut an element off at some 17 million pixels, and each row's place costs time, so a longer list is shown in parts. */
const PART = 10_000;

/** A list of any length, of which only the rows in sight are loaded and drawn. */
export function VirtualList<T>({ label, source, rowHeight, header, empty, children }: Props<T>): ReactNode {
  const pageQuery = (page: number) => ({
    queryKey: [...source.key, page],
    queryFn: ({ signal }: { signal: AbortSignal }) => source.load(page * WINDOW_SIZE, WINDOW_SIZE, signal),
    staleTime: Number.POSITIVE_INFINITY,
  });
  const first = useQuery({ ...pageQuery(0), initialData: source.first, placeholderData: keepPreviousData });
  const total = first.data?.total ?? 0;
  const parts = Math.ceil(total / PART);
  const [chosenPart, setPart] = useState(0);
  const start = Math.max(0, Math.min(chosenPart, parts - 1)) * PART;

  // The rows in sight are laid out first, and those around them in a later task.
  const [overscan, setOverscan] = useState(0);
  useEffect(() => startTransition(() => setOverscan(8)), []);

  const box = useRef<HTMLElement>(null);
  const virtualizer = useVirtualizer({
    count: Math.min(PART, total - start),
    getScrollElement: () => box.current,
    estimateSize: () => rowHeight,
    // With a guess at the height, the first rows are drawn in React's own time and not in one long task.
    initialRect: { width: 0, height: 312 },
    overscan,
    useFlushSync: false,
  });
  const rows = virtualizer.getVirtualItems();
  const pages = [...new Set(rows.map(({ index }) => Math.floor((start + index) / WINDOW_SIZE)))];
  const loaded = useQueries({ queries: pages.map(pageQuery) });
  const itemAt = (index: number): T | undefined => {
    const page = Math.floor(index / WINDOW_SIZE);
    return (page === 0 ? first : loaded[pages.indexOf(page)]).data?.items[index % WINDOW_SIZE];
  };

  const jump = useJumpKeys(box, virtualizer.getTotalSize());
  // What another search finds is shown from its start.
  useEffect(() => {
    setPart(0);
    box.current?.scrollTo({ top: 0 });
  }, [source.search]);

  const failed = [first, ...loaded].find((query) => query.error);
  if (failed?.error) return <Failed error={failed.error} retry={failed.refetch} />;
  if (!first.data) return <Placeholder />;
  if (total === 0)
    return (
      <p className="nothing" role="status">
        {empty}
      </p>
    );
  const partOptions = Array.from(
    { length: parts },
    (_, part) =>
      [
        String(part),
        `${grouped(part * PART + 1)} to ${grouped(Math.min(total, (part + 1) * PART))}`,
      ] as const,
  );
  return (
    // Rows of the list before are shown until the new ones come, but can't be acted on.
    <div className="listing" inert={first.isPlaceholderData}>
      <ScrollBox ref={box} label={label} className="rows" onKeyDown={jump}>
        {header}
        <ul style={{ height: virtualizer.getTotalSize() }}>
          {rows.map(({ index, start: top }) => {
            const item = itemAt(start + index);
            return (
              <li
                key={start + index}
                ref={virtualizer.measureElement}
                data-index={index}
                aria-posinset={start + index + 1}
                aria-setsize={total}
                style={{ transform: `translateY(${top}px)` }}
              >
                {item === undefined ? <div style={{ height: rowHeight - 1 }} /> : children(item)}
              </li>
            );
          })}
        </ul>
      </ScrollBox>
      <div className="list-foot">
        {parts > 1 && (
          <Select
            label="Rows"
            value={String(start / PART)}
            options={partOptions}
            onChange={(part) => {
              setPart(Number(part));
              box.current?.scrollTo({ top: 0 });
            }}
          />
        )}
        <span role="status">{counted(total, 'row')}</span>
      </div>
    </div>
  );
}
