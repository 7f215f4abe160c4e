import { type HierarchyRectangularNode, hierarchy, treemap } from 'd3-hierarchy';
import Link from 'next/link';
import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react';
import { type Figure, formatFigure } from '@/lib/base/figures';
import type { Tile } from '@/lib/core/model/tiles';
import { useTreeUrl } from '../questions/use-view';

/** Without `onZoom` the map is only a picture, as it is of a tree that is yet to be stored. */
type Props = { tiles: Tile[]; format: Figure; at?: number; onZoom?(id: string): void };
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

function textOf({ id, name, figure }: Tile, format: Figure): string {
  return `${name || id}${figure === undefined ? '' : ` ${formatFigure(figure, format)}`}`;
}

/** A tile's name and figure. With `hasTwoLines` the figure stands below the name, if the tile is high enough. */
function Caption({
  placed,
  format,
  hasTwoLines,
}: {
  placed: Placed;
  format: Figure;
  hasTwoLines: boolean;
}): ReactNode {
  const { id, name, figure } = placed.data;
  const amount = figure !== undefined && <span className="figure">{formatFigure(figure, format)}</span>;
  const isBelow = hasTwoLines && boxOf(placed).height > 38;
  return (
    <>
      <span className="tile-line">
        <span className="clip">{name || id}</span> {!isBelow && amount}
      </span>
      {isBelow && <span className="tile-line">{amount}</span>}
    </>
  );
}

function MapTile({ placed, format, at, onZoom }: { placed: Placed } & Omit<Props, 'tiles'>): ReactNode {
  const treeUrl = useTreeUrl();
  const { id, zooms, tiles = [] } = placed.data;
  const box = boxOf(placed);
  const inner = { width: box.width - 6, height: box.height - TITLE_HEIGHT - 3 };
  const text = textOf(placed.data, format);
  const content = (
    <>
      {box.width > 40 && box.height > 18 ? (
        <Caption placed={placed} format={format} hasTwoLines={tiles.length === 0} />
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
              title={textOf(below.data, format)}
              style={place}
            >
              {place.width > 48 && place.height > 20 && (
                <Caption placed={below} format={format} hasTwoLines />
              )}
            </span>
          );
        })}
    </>
  );
  const shared = { style: box, title: text, children: content };
  if (id === undefined || !onZoom || Math.min(box.width, box.height) < LEAST_TARGET)
    return <div className={id === undefined ? 'tile rest' : 'tile'} {...shared} />;
  if (zooms) return <button type="button" className="tile" onClick={() => onZoom(id)} {...shared} />;
  return <Link className="tile" href={treeUrl(id, at)} prefetch={false} {...shared} />;
}

/** Draws tiles as areas, in all the room that it is given. */
export function TileMap({ tiles, format, at, onZoom }: Props): ReactNode {
  const area = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    observer.observe(area.current as Element);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={area} className="tiles">
      {tiles.length === 0 && (
        <p className="nothing">Nothing here has more than 0 of {format.name}, so there is nothing to draw.</p>
      )}
      {layOut(tiles, size, 3).map((placed) => (
        <MapTile
          key={placed.data.id ?? `\0${placed.data.name}`}
          placed={placed}
          format={format}
          at={at}
          onZoom={onZoom}
        />
      ))}
    </div>
  );
}
