import type { ReactNode } from 'react';
import { figuresFor } from '@/lib/base/figures';
import type { CategoryPage as Category } from '@/lib/service/browse/tree';
import { CategoryActions } from '../edit/category-actions';
import { RecordHistory } from '../history/record-history';
import { ObjectList } from '../objects/object-list';
import { PastObjects } from '../past/past-objects';
import { TrendCard } from '../past/trend';
import { type PageView, ViewBars } from '../questions/view-bars';
import { Named } from '../ui/named';
import { Explorer } from './explorer';
import { ExportButton } from './export-button';
import { Figures } from './figures';
import { Path } from './path';

export function CategoryPage({ category, view }: { category: Category; view: PageView }): ReactNode {
  const { id, name, parent, path, measures, totals, own, children } = category;
  const { then, asked } = view;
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
          <ExportButton root={{ id, name }} at={at} asked={asked} />
        </div>
      </div>
      <ViewBars category={id} view={view} />
      <Figures figures={figuresFor(measures)} values={totals} own={own} />
      {(children > 0 || asked.by !== undefined) && (
        <Explorer key={at} at={at} by={asked.by} root={id} measures={measures} whole={totals} />
      )}
      {then ? (
        <PastObjects category={id} at={then.id} measures={measures} />
      ) : (
        <ObjectList category={id} count={Number(own[0])} measures={measures} attributes={asked.attributes} />
      )}
      <TrendCard category={id} at={at} />
      {!then && <RecordHistory entity="categories" id={id} />}
    </div>
  );
}
