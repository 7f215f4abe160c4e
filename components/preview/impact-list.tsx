import type { CSSProperties, ReactNode } from 'react';
import { fromUnits, toUnits } from '@/lib/core/decimal';
import type { ImpactRow } from '@/lib/core/impact';
import { grouped } from '@/lib/core/wording';
import { signed } from '../ui/bars';
import { Arrow } from '../ui/change-row';
import { Named } from '../ui/named';
import { PlanList } from './plan-list';
import { usePlan } from './preview-context';

function Figures({ before, after }: Pick<ImpactRow, 'before' | 'after'>): ReactNode {
  return usePlan().figures.map((name, at) => {
    const [old, next] = [before?.[at] ?? '0', after?.[at] ?? '0'];
    const change = fromUnits(toUnits(next) - toUnits(old));
    return (
      <span key={at === 0 ? '' : name} className="figure">
        <span className="hidden">{name}: </span>
        <span className="before">{grouped(old)}</span>
        {change !== '0' && (
          <>
            <Arrow />
            {grouped(next)}{' '}
          </>
        )}
        <span className={change.startsWith('-') ? 'delta loss' : 'delta'}>
          {change !== '0' && signed(change)}
        </span>
      </span>
    );
  });
}

/** The part of the tree that changes, with its rolled-up figures before and after. */
export function ImpactList({ label }: { label: string }): ReactNode {
  const { figures, unassigned } = usePlan();
  const header = (
    <>
      <div className="impact head" aria-hidden="true">
        <span>Category</span>
        {figures.map((name, at) => (
          <span key={at === 0 ? '' : name} className="figure">
            {name}
          </span>
        ))}
      </div>
      {unassigned && (
        <div className="impact ruled">
          <em>Unassigned</em>
          <Figures {...unassigned} />
        </div>
      )}
    </>
  );
  return (
    <div className="impact-list" style={{ '--figures': figures.length } as CSSProperties}>
      <PlanList name="impact" label={label} rowHeight={33} header={header}>
        {({ id, name, depth, before, after }) => (
          <div className="impact">
            <span className="clip" style={{ paddingLeft: `${Math.min(depth, 10)}rem` }}>
              <Named id={id} name={name} />{' '}
              {!(before && after) && <span className="badge">{after ? 'new' : 'removed'}</span>}
            </span>
            <Figures before={before} after={after} />
          </div>
        )}
      </PlanList>
    </div>
  );
}
