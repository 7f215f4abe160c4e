'use client';

import { type ReactNode, useState } from 'react';
import { type Figure, figuresFor, sharedFormat } from '@/lib/base/figures';
import type { Sort } from '@/lib/service/browse/ranking';
import type { RowsByPart } from '@/lib/service/questions/rows-by-part';
import { useView } from '../questions/use-view';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { FigureSelect } from '../ui/select';
import type { SumRow } from './tree-cells';
import { TreeTable } from './tree-table';
import { Treemap } from './treemap';

type Props = {
  root: string | null;
  /** The import after which it is shown, unless it is shown as it is now. */
  at?: number;
  /** The attribute that it is broken down by. */
  by?: string;
  measures: readonly Figure[];
  whole: string[];
  sums?: SumRow[];
};

type Table = Pick<RowsByPart, 'rows' | 'figure'> & { sums: SumRow[]; parts?: RowsByPart['parts'] };

/** Each figure in the format that lines its column up. The parts share that of their whole. */
function formatsIn({ rows, sums, figure }: Table, figures: readonly Figure[]): Figure[] {
  return figures.map((one, place) => ({
    ...one,
    ...sharedFormat(one, [
      ...rows.flatMap(({ category }) => [category?.totals[place], category?.own[place]]),
      ...sums.map((sum) => sum.figures[place]),
      ...(place === figure ? [...rows, ...sums].flatMap(({ parts = [] }) => parts) : []),
    ]),
  }));
}

/** The tree table beside the treemap, for the whole tree or below one category. `whole` are the figures of all that. */
export function Explorer({ root, at, by, measures, whole, sums = [] }: Props): ReactNode {
  const { where } = useView();
  const figures = figuresFor(measures);
  const [chosen, setFigure] = useState(0);
  const figure = chosen < figures.length ? chosen : 0;
  const [sorted, setSorted] = useState<{ sort?: Sort; parts: string }>();
  const [own, setOwn] = useState(false);
  const [shown, setShown] = useState<ReadonlyMap<string, number>>(new Map());
  // Under another filter or attribute, the part at the same place is another value.
  const parts = JSON.stringify([where, by, figure]);
  const sort = sorted?.sort?.part === undefined || sorted.parts === parts ? sorted?.sort : undefined;
  const request = { root, at: at?.toString(), where, sort, shown: [...shown] };
  const plain = useAsk('treeRows', request, { keep: true, enabled: by === undefined });
  const parted = useAsk(
    'rowsByPart',
    { ...request, by: by ?? '', figure },
    { keep: true, enabled: by !== undefined },
  );
  const query = by === undefined ? plain : parted;
  const data: Table | undefined =
    by === undefined ? plain.data && { rows: plain.data, sums, figure } : parted.data;
  const plainTitle = root === null ? 'Categories' : 'Categories below it';
  return (
    <div className={by === undefined ? 'explorer' : 'explorer broken-down'}>
      <section className="card" aria-labelledby="categories" aria-busy={query.isPlaceholderData}>
        <div className="card-head">
          <h2 id="categories" className="grow">
            {by === undefined ? (
              plainTitle
            ) : (
              <>
                Break-down of <bdi>{figures[figure].name}</bdi> by <bdi>{by}</bdi>
              </>
            )}
          </h2>
          {by === undefined && (
            <label className="check">
              <input type="checkbox" checked={own} onChange={(event) => setOwn(event.target.checked)} />
              Own figures too
            </label>
          )}
          <FigureSelect
            label={by === undefined ? 'Share and map by' : 'Figure'}
            figures={figures}
            value={figure}
            onChange={setFigure}
          />
        </div>
        <Loaded query={{ ...query, data }}>
          {(table) => (
            <TreeTable
              rows={table.rows}
              at={at}
              sums={table.sums}
              columns={{
                figures: formatsIn(table, figures),
                own,
                share: { figure: table.figure, whole: Number(whole[figure]) },
                parts: table.parts,
                dimsEmpty: where.length > 0,
              }}
              sort={sort}
              onSort={(next) => setSorted({ sort: next, parts })}
              onShow={(id, children) => setShown(new Map(shown).set(id, children))}
            />
          )}
        </Loaded>
      </section>
      {data?.rows.length !== 0 && <Treemap root={root} at={at} figure={figure} format={figures[figure]} />}
    </div>
  );
}
