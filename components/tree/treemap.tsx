import { type ReactNode, useRef, useState } from 'react';
import type { Figure } from '@/lib/base/figures';
import { useView } from '../questions/use-view';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { TileMap } from '../ui/tile-map';

/** Two levels of the tree as areas. A click zooms in, or at the bottom opens the category. */
export function Treemap({
  root,
  at,
  figure,
  format,
}: {
  root: string | null;
  at?: number;
  figure: number;
  format: Figure;
}): ReactNode {
  const [zoomed, setZoomed] = useState(root);
  const { where } = useView();
  const map = useAsk('treemap', { root: zoomed, figure, at: at?.toString(), where }, { keep: true });
  const heading = useRef<HTMLHeadingElement>(null);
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
          Map by {format.name}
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
      <div className="map">
        <Loaded query={map}>
          {({ tiles }) => <TileMap tiles={tiles} format={format} at={at} onZoom={zoom} />}
        </Loaded>
      </div>
    </section>
  );
}
