import type { ReactNode } from 'react';
import { figuresFor } from '@/lib/base/figures';
import type { CategoryPage as Category } from '@/lib/service/browse/tree';
import type { Then } from '@/lib/service/past/when';
import { CategoryActions } from '../edit/category-actions';
import { RecordHistory } from '../history/record-history';
import { PastObjects } from '../past/past-objects';
import { TimeBar } from '../past/time-bar';
import { TrendCard } from '../past/trend';
import { Named } from '../ui/named';
import { Explorer } from './explorer';
import { ExportButton } from './export-button';
import { Figures } from './figures';
import { ObjectList } from './object-list';
import { Path } from './path';

export function CategoryPage({ category, then }: { category: Category; then?: Then }): ReactNode {
  const { id, name, parent, path, measures, totals, own, children } = category;
  const at = then?.id;
  return (
    <div className="stack wide">
      <div className="page-head">
        <div>
          <Path steps={path.slice(0, -1)} at={at} />
          <h1>
            <Named id={id} name={name} />
          </h1>
        </div>
        <div className="actions">
          {!then && <CategoryActions id={id} name={name} parent={parent} />}
          <ExportButton root={{ id, name }} at={at} />
        </div>
      </div>
      <TimeBar category={id} then={then} />
      <Figures figures={figuresFor(measures)} values={totals} own={own} />
      {children > 0 && <Explorer key={at} at={at} root={id} measures={measures} whole={totals} />}
      {then ? (
        <PastObjects category={id} at={then.id} measures={measures} />
      ) : (
        <ObjectList category={id} count={Number(own[0])} measures={measures} />
      )}
      <TrendCard category={id} at={at} />
      {!then && <RecordHistory entity="categories" id={id} />}
    </div>
  );
}
