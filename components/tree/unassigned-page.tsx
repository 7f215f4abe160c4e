import type { ReactNode } from 'react';
import { figuresFor } from '@/lib/base/figures';
import type { Overview } from '@/lib/service/browse/tree';
import { ObjectList } from '../objects/object-list';
import { PastObjects } from '../past/past-objects';
import { type PageView, ViewBars } from '../questions/view-bars';
import { Figures } from './figures';
import { Path } from './path';

export function UnassignedPage({ overview, view }: { overview: Overview; view: PageView }): ReactNode {
  const { measures, unassigned } = overview;
  const { then, asked } = view;
  return (
    <div className="stack wide">
      <div>
        <Path steps={[]} at={then?.id} />
        <h1>Unassigned objects</h1>
      </div>
      <ViewBars category="" view={view} />
      <Figures figures={figuresFor(measures)} values={unassigned} />
      {then ? (
        <PastObjects category="" at={then.id} measures={measures} />
      ) : (
        <ObjectList
          category={null}
          count={Number(unassigned[0])}
          measures={measures}
          attributes={asked.attributes}
        />
      )}
    </div>
  );
}
