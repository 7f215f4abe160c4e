import { type HierarchyRectangularNode, hierarchy, treemap } from 'd3-hierarchy';
import Link from 'next/link';
import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react';
import { grouped } from '@/lib/base/wording';
import { categoryUrl } from '@/lib/client/links';
import type { Tile } from '@/lib/service/browse/tree';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';

type Size = { width: number; height: number };
type Placed = HierarchyRectangularNode<Tile>;

const TITLE_HEIGHT = 22;
/** A smaller tile is no target for a pointer. The table beside the map has every category. */
const LEAST_TARGET = 24;

/** One level at a time, so that a tile's area is its own size even where a negative figure is left out below it. */
function layOut(tiles: Tile[], { width, height }: Size, gap: number): Placed[] {
  const top: Tile = { name: '', size: 0 };
  const root = hierarchy(top, (tile) => (tile === top ? tiles : undefined)).sum((tile) => tile.size);
  root.sort((a, b) => b.data.size - a.data.size);
  return treemap<Tile>().size([width, height]).paddingInner(gap).round(true)(root).children ?? [];
}

function boxOf({ x0, x1, y0, y1 }: Placed, down = 0, right = 0): CSSProperties & Size {
  return { left: x0 + right, top: y0 + down, width: x1 - x0, height: y1 - y0 };
}

function textOf({ id, name, figure }: Tile): string {
  return `${name || id}${figure === undefined ? '' : ` ${grouped(figure)}`}`;
}

function MapTile({ placed, onZoom }: { placed: Placed; onZoom(id: string): void }): ReactNode {
  const { id, zooms, tiles = [] } = placed.data;
  const box = boxOf(placed);
  const inner = { width: box.width - 6, height: box.height - TITLE_HEIGHT - 3 };
  const text = textOf(placed.data);
  const content = (
    <>
      {box.width > 40 && box.height > 18 ? (
        <span className="clip">{text}</span>
      ) : (
        <span className="hidden">{text}</span>
      )}
      {inner.width > 24 &&
        inner.height > 16 &&
        layOut(tiles, inner, 2).map((below) => {
          const place = boxOf(below, TITLE_HEIGHT, 3);
          return (
            <span
              key={below.data.id ?? `\0${below.data.name}`}
              className="inner"
              aria-hidden="true"
              title={textOf(below.data)}
              style={place}
            >
              {place.width > 48 && place.height > 20 && (
                <span className="clip">{below.data.name || below.data.id}</span>
              )}
              {place.width > 48 && place.height > 38 && (
                <span className="clip">{grouped(below.data.figure ?? '')}</span>
              )}
            </span>
          );
        })}
    </>
  );
  const shared = { style: box, title: text, children: content };
  if (id === undefined || Math.min(box.width, box.height) < LEAST_TARGET)
    return <div className={id === undefined ? 'tile rest' : 'tile'} {...shared} />;
  if (zooms) return <button type="button" className="tile" onClick={() => onZoom(id)} {...shared} />;
  return <Link className="tile" href={categoryUrl(id)} prefetch={false} {...shared} />;
}

/** Two levels of the tree as areas. A click zooms in, or at the bottom opens the category. */
export function Treemap({
  root,
  figure,
  name,
}: {
  root: string | null;
  figure: number;
  name: string;
}): ReactNode {
  const [zoomed, setZoomed] = useState(root);
  const map = useAsk('treemap', { root: zoomed, figure }, { keep: true });
  const area = useRef<HTMLDivElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    observer.observe(area.current as Element);
    return () => observer.disconnect();
  }, []);
  const zoom = (id: string | null): void => {
    setZoomed(id);
    heading.current?.focus({ preventScroll: true });
  };
  const path = map.data?.path ?? [];
  const steps = zoomed === root ? [] : path.slice(path.findIndex(({ id }) => id === root) + 1);
  return (
    <section className="card" aria-label="Treemap">
      <div className="card-head">
        <h2 ref={heading} tabIndex={-1}>
          Map by {name}
        </h2>
        {zoomed !== root && (
          <ol className="path" aria-label="Zoom">
            {[{ id: root, name: 'All' }, ...steps].map((step) => (
              <li key={step.id}>
                <button
                  type="button"
                  className="link"
                  disabled={step.id === zoomed}
                  onClick={() => zoom(step.id)}
                >
                  {step.name || step.id}
                </button>
              </li>
            ))}
          </ol>
        )}
      </div>
      <div ref={area} className="map">
        <Loaded query={map}>
          {({ tiles }) =>
            tiles.length === 0 ? (
              <p className="nothing">Nothing here has more than 0 of {name}, so there is nothing to draw.</p>
            ) : (
              layOut(tiles, size, 3).map((placed) => (
                <MapTile key={placed.data.id ?? `\0${placed.data.name}`} placed={placed} onZoom={zoom} />
              ))
            )
          }
        </Loaded>
      </div>
    </section>
  );
}
