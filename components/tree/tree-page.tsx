import Link from 'next/link';
import type { ReactNode } from 'react';
import { counted } from '@/lib/base/wording';
import { treeUrl } from '@/lib/client/links';
import type { Overview } from '@/lib/service/browse/tree';
import type { Then } from '@/lib/service/past/when';
import { AddCategory } from '../edit/category-actions';
import { TimeBar } from '../past/time-bar';
import { TrendCard } from '../past/trend';
import { Explorer } from './explorer';
import { ExportButton } from './export-button';

type Props = { overview: Overview; empty: boolean; then?: Then };

export function TreePage({ overview, empty, then }: Props): ReactNode {
  const { categories, measures, assigned, unassigned, total, imports } = overview;
  const at = then?.id;
  return (
    <div className="stack wide">
      <div className="page-head">
        <div>
          <h1>{then ? 'Tree in the past' : 'Tree'}</h1>
          <p className="muted">
            {counted(Number(assigned[0]), 'object')} in {counted(categories, 'category')} ·{' '}
            <Link href={treeUrl('', at)}>{counted(Number(unassigned[0]), 'unassigned object')}</Link>
          </p>
        </div>
        <div className="actions">
          {!then && <AddCategory parent={null} />}
          {!empty && <ExportButton at={at} />}
        </div>
      </div>
      {(imports > 0 || then) && <TimeBar category={null} then={then} />}
      {categories > 0 ? (
        <Explorer
          key={at}
          at={at}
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
