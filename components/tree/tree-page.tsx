import Link from 'next/link';
import type { ReactNode } from 'react';
import { counted } from '@/lib/base/wording';
import { treeUrl } from '@/lib/client/links';
import { whereOf } from '@/lib/core/questions/filter';
import type { Overview } from '@/lib/service/browse/tree';
import { AddCategory } from '../edit/category-actions';
import { TrendCard } from '../past/trend';
import { type PageView, ViewBars } from '../questions/view-bars';
import { Explorer } from './explorer';
import { ExportButton } from './export-button';

type Props = { overview: Overview; empty: boolean; view: PageView };

export function TreePage({ overview, empty, view }: Props): ReactNode {
  const { categories, measures, assigned, unassigned, total, imports } = overview;
  const { then, asked } = view;
  const at = then?.id;
  return (
    <div className="stack wide">
      <div className="page-head">
        <div>
          <h1>{then ? 'Tree in the past' : 'Tree'}</h1>
          <p className="muted">
            {counted(Number(assigned[0]), asked.filter.length > 0 ? 'matching object' : 'object')} in{' '}
            {counted(categories, 'category')} ·{' '}
            <Link href={treeUrl('', at, { where: whereOf(asked.filter), by: asked.by })}>
              {counted(Number(unassigned[0]), 'unassigned object')}
            </Link>
          </p>
        </div>
        <div className="actions">
          {!then && <AddCategory parent={null} />}
          {!empty && <ExportButton at={at} asked={asked} />}
        </div>
      </div>
      <ViewBars category={null} view={view} />
      {categories > 0 ? (
        <Explorer
          key={at}
          at={at}
          by={asked.by}
          root={null}
          measures={measures}
          whole={assigned}
          sums={[
            ...(unassigned[0] === '0' ? [] : [{ label: 'Unassigned', figures: unassigned }]),
            { label: 'Total', figures: total },
          ]}
        />
      ) : then ? (
        <div className="card empty">
          <h2>There were no categories then</h2>
          <p>Choose a later time above.</p>
        </div>
      ) : (
        <div className="card empty">
          <h2>There are no categories yet</h2>
          <p>
            <Link href="/">Drop any sheet</Link>, or try the sample there.
          </p>
        </div>
      )}
      {(at ?? imports) > 1 && <TrendCard category={null} at={at} />}
    </div>
  );
}
