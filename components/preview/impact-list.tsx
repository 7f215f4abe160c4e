import { type CSSProperties, type ReactNode, useState } from 'react';
import { fromUnits, toUnits } from '@/lib/base/decimal';
import { formatFigure } from '@/lib/base/figures';
import { nameAndId } from '@/lib/base/text/names';
import type { ImpactRow } from '@/lib/core/review/impact';
import { signed } from '../ui/bars';
import { Arrow } from '../ui/change-row';
import { Named } from '../ui/named';
import { ExplainDialog, type ImpactFigure } from './explain-dialog';
import { PlanList } from './plan-list';
import { usePlan } from './preview-context';

type FiguresProps = Pick<ImpactRow, 'before' | 'after'> & { onAsk(figure: number): void };

function ImpactCells({ before, after, onAsk }: FiguresProps): ReactNode {
  const { figures, figureSizes, isFirstSheet } = usePlan();
  return figures.map((format, at) => {
    const { name } = format;
    if (!figureSizes[at].changes && at > 0) return null;
    const [old, next] = [before?.[at] ?? '0', after?.[at] ?? '0'];
    const change = fromUnits(toUnits(next) - toUnits(old));
    const button = { className: 'figure', title: 'List the rows behind it', onClick: () => onAsk(at) };
    if (isFirstSheet)
      return (
        <button key={at === 0 ? '' : name} type="button" aria-haspopup="dialog" {...button}>
          <span className="label">{name}: </span>
          {formatFigure(next, format)}
        </button>
      );
    return (
      <button key={at === 0 ? '' : name} type="button" aria-haspopup="dialog" {...button}>
        <span className="label">{name}: </span>
        <span className="before">{formatFigure(old, format)}</span>
        {change !== '0' && (
          <>
            <Arrow />
            {formatFigure(next, format)}{' '}
          </>
        )}
        <span
          className={change.startsWith('-') ? 'delta loss' : 'delta'}
          style={{ minWidth: `${figureSizes[at].length + 2}ch` }}
        >
          {change !== '0' && signed(change, format)}
        </span>
      </button>
    );
  });
}

/** The part of the tree that changes, with its rolled-up figures before and after. */
export function ImpactList({ label }: { label: string }): ReactNode {
  const { figures, figureSizes, unassigned, total, isFirstSheet } = usePlan();
  const [asked, setAsked] = useState<ImpactFigure>();
  const asking = (category: string | null, name: string) => (figure: number) =>
    setAsked({ category, name, figure });
  // A measure that changes nowhere would only push the others out of sight.
  const shown = [...figures.keys()].filter((at) => at === 0 || figureSizes[at].changes);
  const widths = shown.map((at) =>
    Math.max(
      isFirstSheet ? figureSizes[at].length + 1 : 3 * figureSizes[at].length + 6,
      Math.min(figures[at].name.length, 30),
    ),
  );
  const layout = {
    '--columns': widths.map((width) => `${width}ch`).join(' '),
    '--width': `calc(${isFirstSheet ? 14 : 20}rem + ${widths.reduce((sum, width) => sum + width)}ch + ${widths.length}rem)`,
  };
  const header = (
    <>
      <div className="impact head" aria-hidden="true">
        <span>Category</span>
        {shown.map((at) => (
          <span key={at} className="figure clip">
            {figures[at].name}
          </span>
        ))}
      </div>
      <div className="impact ruled total">
        <span>Total</span>
        <ImpactCells {...total} onAsk={asking(null, 'Total')} />
      </div>
      {unassigned && (
        <div className="impact ruled">
          <em>Unassigned</em>
          <ImpactCells {...unassigned} onAsk={asking('', 'Unassigned')} />
        </div>
      )}
    </>
  );
  return (
    <>
      <div className="impact-list" style={layout as CSSProperties}>
        <PlanList name="impact" label={label} rowHeight={33} header={header}>
          {({ id, name, depth, before, after }) => (
            <div className="impact">
              <span
                className="clip"
                title={nameAndId({ id, name })}
                style={{ paddingLeft: `${Math.min(depth, 10) * 0.8}rem` }}
              >
                <Named id={id} name={name} bare />{' '}
                {!(before && after) && !isFirstSheet && (
                  <span className="badge">{after ? 'new' : 'removed'}</span>
                )}
              </span>
              <ImpactCells before={before} after={after} onAsk={asking(id, name || id)} />
            </div>
          )}
        </PlanList>
      </div>
      {asked && asked.figure < figures.length && (
        <ExplainDialog asked={asked} onClose={() => setAsked(undefined)} />
      )}
    </>
  );
}
