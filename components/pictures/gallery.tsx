import { useInfiniteQuery } from '@tanstack/react-query';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { objectUrl } from '@/lib/client/links';
import { ask } from '@/lib/client/requests';
import type { ListCursor } from '@/lib/service/browse/object-list';
import type { QueryInput } from '@/lib/service/browse/queries';
import { useMay } from '../shell/providers';
import { Failed } from '../ui/loaded';
import { Named } from '../ui/named';
import { ScrollBox } from '../ui/scroll-box';
import { ListedThumbnail } from './thumbnail';

/** In pixels. A tile is at least this wide. */
const [TILE_WIDTH, ROW_HEIGHT] = [160, 190];

type Props = {
  request: Omit<QueryInput<'objectsOf'>, 'after' | 'attributes'>;
  selected: string[];
  select(ids: string[], on: boolean): void;
};

/** A category's objects as tiles. It grows as it is scrolled, and draws only the rows in sight. */
export function Gallery({ request, selected, select }: Props): ReactNode {
  const pages = useInfiniteQuery({
    queryKey: ['stored', 'gallery', request],
    queryFn: ({ pageParam: after, signal }) => ask('objectsOf', { ...request, after }, signal),
    initialPageParam: undefined as ListCursor | undefined,
    getNextPageParam: ({ next }) => next,
    // It would ask again for every page that was scrolled through.
    refetchOnWindowFocus: false,
  });
  const objects = pages.data?.pages.flatMap((page) => page.objects) ?? [];
  const selectable = useMay('importer');

  const box = useRef<HTMLElement>(null);
  const [columns, setColumns] = useState(1);
  useLayoutEffect(() => {
    const sizes = new ResizeObserver(([{ contentRect }]) =>
      setColumns(Math.max(1, Math.floor(contentRect.width / TILE_WIDTH))),
    );
    sizes.observe(box.current as HTMLElement);
    return () => sizes.disconnect();
  }, []);
  const count = Math.ceil(objects.length / columns);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => box.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 2,
    useFlushSync: false,
  });
  const rows = virtualizer.getVirtualItems();
  const needsMore =
    pages.hasNextPage && !pages.isFetching && !pages.error && rows.at(-1)?.index === count - 1;
  const { fetchNextPage } = pages;
  useEffect(() => {
    if (needsMore) fetchNextPage();
  });

  return (
    <>
      <ScrollBox ref={box} label="Gallery of objects" className="gallery">
        <div style={{ height: virtualizer.getTotalSize() }}>
          {rows.map(({ index, start }) => (
            <ul
              key={index}
              style={{
                transform: `translateY(${start}px)`,
                gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
              }}
            >
              {objects.slice(index * columns, (index + 1) * columns).map(({ id, name, picture }) => (
                <li key={id}>
                  <ListedThumbnail id={id} picture={picture} size={160} />
                  <Named id={id} name={name} href={objectUrl(id)} />
                  {selectable && (
                    <input
                      type="checkbox"
                      aria-label={`Select ${id}`}
                      checked={selected.includes(id)}
                      onChange={({ target }) => select([id], target.checked)}
                    />
                  )}
                </li>
              ))}
            </ul>
          ))}
        </div>
      </ScrollBox>
      {pages.error && <Failed error={pages.error} retry={pages.refetch} />}
    </>
  );
}
