import type { ReactNode } from 'react';
import { figuresFor } from '@/lib/base/figures';
import type { Overview } from '@/lib/service/browse/tree';
import type { Then } from '@/lib/service/past/when';
import { PastObjects } from '../past/past-objects';
import { TimeBar } from '../past/time-bar';
import { Figures } from './figures';
import { ObjectList } from './object-list';
import { Path } from './path';

export function UnassignedPage({ overview, then }: { overview: Overview; then?: Then }): ReactNode {
  const { measures, unassigned, imports } = overview;
  return (
    <div className="stack wide">
      <div>
        <Path steps={[]} at={then?.id} />
        <h1>Unassigned objects</h1>
      </div>
      {imports > 0 && <TimeBar category="" then={then} />}
      <Figures figures={figuresFor(measures)} values={unassigned} />
      {then ? (
        <PastObjects category="" at={then.id} measures={measures} />
      ) : (
        <ObjectList category={null} count={Number(unassigned[0])} measures={measures} />
      )}
    </div>
  );
}
