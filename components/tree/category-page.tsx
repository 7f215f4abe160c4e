import type { ReactNode } from 'react';
import { figuresFor } from '@/lib/base/figures';
import type { CategoryPage as Category } from '@/lib/service/browse/tree';
import { CategoryActions } from '../edit/category-actions';
import { Named } from '../ui/named';
import { Explorer } from './explorer';
import { ExportButton } from './export-button';
import { Figures } from './figures';
import { ObjectList } from './object-list';
import { Path } from './path';

export function CategoryPage({ category }: { category: Category }): ReactNode {
  const { id, name, parent, path, measures, totals, own, children } = category;
  return (
    <div className="stack wide">
      <div className="page-head">
        <div>
          <Path steps={path.slice(0, -1)} />
          <h1>
            <Named id={id} name={name} />
          </h1>
        </div>
        <div className="actions">
          <CategoryActions id={id} name={name} parent={parent} />
          <ExportButton root={{ id, name }} />
        </div>
      </div>
      <Figures figures={figuresFor(measures)} values={totals} own={own} />
      {children > 0 && <Explorer root={id} measures={measures} whole={totals} />}
      <ObjectList category={id} count={Number(own[0])} measures={measures} />
    </div>
  );
}
