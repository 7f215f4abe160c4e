import type { ReactNode } from 'react';
import { grouped } from '@/lib/base/wording';
import type { ProblemItem } from '@/lib/client/views';
import { linesLabel } from '@/lib/core/review/problems';
import { Named } from '../../ui/named';
import { PlanList } from '../plan-list';
import { usePlan } from '../preview-context';
import { OfferButton } from '../reading/questions';
import { ProblemRow, useMend } from './problem-row';

function Conflict({ problem }: { problem: ProblemItem }): ReactNode {
  const mend = useMend();
  const { kind } = usePlan();
  const { id, name, versions = [], versionCount = 0 } = problem;
  const showsPlace = versions.some(({ category, values }) => !values || category !== versions[0].category);
  const text = (
    <>
      <Named id={id} name={name} />{' '}
      {kind === 'assignments'
        ? `is given ${grouped(versionCount)} categories`
        : `has ${grouped(versionCount)} different rows`}
      . Pick one:
    </>
  );
  return (
    <ProblemRow sort="conflicts" problem={problem} text={text}>
      {versions.map(({ category, name: categoryName, values, lines }) => (
        <button
          key={lines[0]}
          type="button"
          className="small"
          onClick={() => mend({ type: 'pick', id, line: lines[0] })}
        >
          {showsPlace &&
            (category ? (
              <Named id={category} name={categoryName} />
            ) : (
              category === '' && <em>{kind === 'categories' ? 'root' : 'unassigned'}</em>
            ))}{' '}
          {values} <span className="muted">{linesLabel(lines, 3)}</span>
        </button>
      ))}
      {versionCount > versions.length && (
        <span className="muted">and {grouped(versionCount - versions.length)} more</span>
      )}
    </ProblemRow>
  );
}

export function Conflicts({ label }: { label: string }): ReactNode {
  const mend = useMend();
  const tools = (['first', 'last'] as const).map((winner) => (
    <button key={winner} type="button" className="small" onClick={() => mend({ type: 'settleAll', winner })}>
      {winner === 'first' ? 'First' : 'Last'} wins for all
    </button>
  ));
  return (
    <PlanList
      name="conflicts"
      label={label}
      rowHeight={45}
      tools={
        <>
          <OfferButton code="addUp" />
          {tools}
        </>
      }
    >
      {(problem) => <Conflict problem={problem} />}
    </PlanList>
  );
}
