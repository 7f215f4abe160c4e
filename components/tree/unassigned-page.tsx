import type { ReactNode } from 'react';
import { figuresFor } from '@/lib/base/figures';
import type { Overview } from '@/lib/service/browse/tree';
import { Figures } from './figures';
import { ObjectList } from './object-list';
import { Path } from './path';

export function UnassignedPage({ overview: { measures, unassigned } }: { overview: Overview }): ReactNode {
  return (
    <div className="stack wide">
      <div>
        <Path steps={[]} />
        <h1>Unassigned objects</h1>
      </div>
      <Figures figures={figuresFor(measures)} values={unassigned} />
      <ObjectList category={null} count={Number(unassigned[0])} measures={measures} />
    </div>
  );
}
