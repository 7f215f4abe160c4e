import type { CSSProperties, ReactNode } from 'react';
import { fromUnits, toUnits } from '@/lib/base/decimal';
import { grouped } from '@/lib/base/wording';
import type { ImpactRow } from '@/lib/core/review/impact';
import { signed } from '../ui/bars';
import { Arrow } from '../ui/change-row';
import { Named } from '../ui/named';
import { PlanList } from './plan-list';
import { usePlan } from './preview-context';

/** In characters, with its thousands marks. */
const widthOf = ({ length }: { length: number }): number => Math.ceil(length * 1.2);

function Figures({ before, after }: Pick<ImpactRow, 'before' | 'after'>): ReactNode {
  const { figures, figureSizes } = usePlan();
  return figures.map((name, at) => {
    if (!figureSizes[at].changes && at > 0) return null;
    const [old, next] = [before?.[at] ?? '0', after?.[at] ?? '0'];
    const change = fromUnits(toUnits(next) - toUnits(old));
    return (
      <span key={at === 0 ? '' : name} className="figure">
        <span className="label">{name}: </span>
        <span className="before">{grouped(old)}</span>
        {change !== '0' && (
          <>
            <Arrow />
            {grouped(next)}{' '}
          </>
        )}
        <span
          className={change.startsWith('-') ? 'delta loss' : 'delta'}
          style={{ minWidth: `${widthOf(figureSizes[at]) + 2}ch` }}
        >
          {change !== '0' && signed(change)}
        </span>
      </span>
    );
  });
}

/** The part of the tree that changes, with its rolled-up figures before and after. */
export function ImpactList({ label }: { label: string }): ReactNode {
  const { figures, figureSizes, unassigned } = usePlan();
  // A measure that changes nowhere would only push the others out of sight.
  const shown = [...figures.keys()].filter((at) => at === 0 || figureSizes[at].changes);
  const widths = shown.map((at) =>
    Math.max(3 * widthOf(figureSizes[at]) + 6, Math.min(figures[at].length, 30)),
  );
  const layout = {
    '--columns': widths.map((width) => `${width}ch`).join(' '),
    '--width': `calc(20rem + ${widths.reduce((sum, width) => sum + width)}ch + ${widths.length}rem)`,
  };
  const header = (
    <>
      <div className="impact head" aria-hidden="true">
        <span>Category</span>
        {shown.map((at) => (
          <span key={at} className="figure clip">
            {figures[at]}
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
    <div className="impact-list" style={layout as CSSProperties}>
      <PlanList name="impact" label={label} rowHeight={33} header={header}>
        {({ id, name, depth, before, after }) => (
          <div className="impact">
            <span
              className="clip"
              title={`${name} ${id}`}
              style={{ paddingLeft: `${Math.min(depth, 10) * 0.8}rem` }}
            >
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
