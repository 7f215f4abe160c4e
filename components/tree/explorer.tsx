'use client';

import { type ReactNode, useState } from 'react';
import { type Figure, figuresFor, sharedFormat } from '@/lib/base/figures';
import type { Sort } from '@/lib/service/browse/ranking';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { FigureSelect } from '../ui/select';
import type { SumRow } from './tree-cells';
import { TreeTable } from './tree-table';
import { Treemap } from './treemap';

/** The tree table beside the treemap, for the whole tree or below one category. `whole` are the figures of all that. */
export function Explorer({
  root,
  at,
  measures,
  whole,
  sums = [],
}: {
  root: string | null;
  /** The import after which it is shown, unless it is shown as it is now. */
  at?: number;
  measures: readonly Figure[];
  whole: string[];
  sums?: SumRow[];
}): ReactNode {
  const figures = figuresFor(measures);
  const [chosen, setFigure] = useState(0);
  const figure = chosen < figures.length ? chosen : 0;
  const [sort, setSort] = useState<Sort>();
  const [own, setOwn] = useState(false);
  const [shown, setShown] = useState<ReadonlyMap<string, number>>(new Map());
  const rows = useAsk('treeRows', { root, at: at?.toString(), sort, shown: [...shown] }, { keep: true });
  return (
    <div className="explorer">
      <section className="card" aria-labelledby="categories">
        <div className="card-head">
          <h2 id="categories" className="grow">
            {root === null ? 'Categories' : 'Categories below it'}
          </h2>
          <label className="check">
            <input type="checkbox" checked={own} onChange={(event) => setOwn(event.target.checked)} />
            Own figures too
          </label>
          <FigureSelect label="Share and map by" figures={figures} value={figure} onChange={setFigure} />
        </div>
        <Loaded query={rows}>
          {(list) => (
            <TreeTable
              rows={list}
              at={at}
              sums={sums}
              columns={{
                figures: figures.map((one, place) => ({
                  ...one,
                  ...sharedFormat(one, [
                    ...list.flatMap(({ category }) => [category?.totals[place], category?.own[place]]),
                    ...sums.map((sum) => sum.figures[place]),
                  ]),
                })),
                own,
                share: { figure, whole: Number(whole[figure]) },
              }}
              sort={sort}
              onSort={setSort}
              onShow={(id, children) => setShown(new Map(shown).set(id, children))}
            />
          )}
        </Loaded>
      </section>
      <Treemap root={root} at={at} figure={figure} format={figures[figure]} />
    </div>
  );
}
