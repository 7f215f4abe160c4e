import Link from 'next/link';
import type { ReactNode } from 'react';
import { counted } from '@/lib/base/wording';
import { UNASSIGNED_URL } from '@/lib/client/links';
import type { Overview } from '@/lib/service/browse/tree';
import { AddCategory } from '../edit/category-actions';
import { Explorer } from './explorer';
import { ExportButton } from './export-button';

export function TreePage({ overview, empty }: { overview: Overview; empty: boolean }): ReactNode {
  const { categories, measures, assigned, unassigned, total } = overview;
  return (
    <div className="stack wide">
      <div className="page-head">
        <div>
          <h1>Tree</h1>
          <p className="muted">
            {counted(Number(assigned[0]), 'object')} in {counted(categories, 'category')} ·{' '}
            <Link href={UNASSIGNED_URL}>{counted(Number(unassigned[0]), 'unassigned object')}</Link>
          </p>
        </div>
        <div className="actions">
          <AddCategory parent={null} />
          {!empty && <ExportButton />}
        </div>
      </div>
      {categories > 0 ? (
        <Explorer
          root={null}
          measures={measures}
          whole={assigned}
          sums={[
            ...(unassigned[0] === '0' ? [] : [{ label: 'Unassigned', figures: unassigned }]),
            { label: 'Total', figures: total },
          ]}
        />
      ) : (
        <div className="card empty">
          <h2>There are no categories yet</h2>
          <p>
            <Link href="/">Drop any sheet</Link>, or try the sample there.
          </p>
        </div>
      )}
    </div>
  );
}
