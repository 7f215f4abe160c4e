import * as Tabs from '@radix-ui/react-tabs';
import { type ReactNode, use, useEffect, useRef, useState } from 'react';
import { grouped } from '@/lib/base/wording';
import type { ListName } from '@/lib/client/views';
import { PROBLEM_SORTS, skippedRows } from '@/lib/core/review/review';
import { DownloadProblems } from '../import/download-problems';
import { Thumbnail } from '../pictures/thumbnail';
import { ChangeRow } from '../ui/change-row';
import { FilePictures } from './file-pictures';
import { ImpactList } from './impact-list';
import { LeaveOut } from './leave-out';
import { PlanList } from './plan-list';
import { EditingContext, usePlan } from './preview-context';
import { Conflicts } from './problems/conflicts';
import { InvalidRows } from './problems/invalid-rows';
import { NotFound } from './problems/not-found';
import { PassedOver } from './reading/passed-over';

const LABELS: Record<ListName, string> = {
  removals: 'To be removed',
  changes: 'Changes',
  impact: 'Impact on totals',
  conflicts: 'Conflicts',
  objectsNotFound: 'Objects not found',
  categoriesNotFound: 'Categories not found',
  invalid: 'Invalid rows',
  kept: 'Left alone',
  passedOver: 'Lines that are not data',
};

function List({ name }: { name: ListName }): ReactNode {
  const label = LABELS[name];
  const { areStored } = usePlan().pictures;
  switch (name) {
    case 'changes':
    case 'removals':
      return (
        <PlanList name={name} label={label} rowHeight={33}>
          {(change) => (
            <ChangeRow
              change={change}
              line={change.line}
              picture={
                areStored &&
                change.entity === 'object' &&
                change.action !== 'create' && <Thumbnail id={change.id} size={64} />
              }
            >
              {change.isRow && <LeaveOut line={change.line as number} />}
            </ChangeRow>
          )}
        </PlanList>
      );
    case 'impact':
      return <ImpactList label={label} />;
    case 'conflicts':
      return <Conflicts label={label} />;
    case 'objectsNotFound':
    case 'categoriesNotFound':
      return <NotFound sort={name} label={label} />;
    case 'invalid':
      return <InvalidRows label={label} />;
    case 'passedOver':
      return <PassedOver label={label} />;
    case 'kept':
      return (
        <PlanList name={name} label={label} rowHeight={38}>
          {({ message }) => <p className="problem">{message}</p>}
        </PlanList>
      );
  }
}

type ListToShow = { list: ListName } | undefined;
type CardProps = {
  /** Of its heading, which takes the focus when a row goes. */
  id: string;
  title: string;
  names: readonly ListName[];
  asked: ListToShow;
  tools?: ReactNode;
  none?: string;
  current?: boolean;
};

function ListCard({ id, title, names, asked, tools, none, current = true }: CardProps): ReactNode {
  const { sizes, kind } = usePlan();
  const [chosen, setChosen] = useState<ListName>();
  const card = useRef<HTMLElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (!asked || !names.includes(asked.list)) return;
    setChosen(asked.list);
    card.current?.scrollIntoView({ block: 'nearest' });
    heading.current?.focus({ preventScroll: true });
  }, [asked, names]);

  const shown = names.filter((name) => sizes[name] > 0);
  const open = shown.find((name) => name === chosen) ?? shown[0];
  if (!open && !none) return null;
  return (
    <section ref={card} className="card" aria-label={title}>
      <Tabs.Root value={open} onValueChange={(name) => setChosen(name as ListName)}>
        <div className="card-head">
          <h2 ref={heading} id={id} tabIndex={-1}>
            {title}
          </h2>
          {open && (
            <Tabs.List className="tabs" aria-label={title}>
              {shown.map((name) => (
                <Tabs.Trigger key={name} value={name} className={name === 'removals' ? name : undefined}>
                  {kind === 'categories' && name === 'categoriesNotFound'
                    ? 'Parents not found'
                    : LABELS[name]}{' '}
                  <span className="badge">{grouped(sizes[name])}</span>
                </Tabs.Trigger>
              ))}
            </Tabs.List>
          )}
          {tools}
        </div>
        {shown.map((name) => (
          // A mend made in an outdated list could name a problem that the new plan does not have.
          <Tabs.Content key={name} value={name} tabIndex={-1} inert={!current}>
            <List name={name} />
          </Tabs.Content>
        ))}
        {!open && <p className="nothing">{none}</p>}
      </Tabs.Root>
    </section>
  );
}

const CONSEQUENCES = ['removals', 'changes', 'impact'] as const;
/** Its impact is the coming tree, which stands above. */
const OF_A_FIRST_SHEET = ['changes'] as const;

const PASSED_OVER = ['passedOver'] as const;

export function WhatWillHappen({ asked }: { asked: ListToShow }): ReactNode {
  const names = usePlan().isFirstSheet ? OF_A_FIRST_SHEET : CONSEQUENCES;
  return (
    <FilePictures>
      <ListCard id="what-will-happen" title="What will happen" names={names} asked={asked} />
    </FilePictures>
  );
}

type ListsProps = { asked: ListToShow; current: boolean };

export function WhatIsWrong({ hasDoubts, ...lists }: ListsProps & { hasDoubts: boolean }): ReactNode {
  const { kind, rows, version } = usePlan();
  const name = use(EditingContext)?.draft.name ?? '';
  const none = hasDoubts
    ? 'No row has a problem, but see the doubts above Continue.'
    : 'Nothing. No row has a problem.';
  return (
    <ListCard
      id="what-is-wrong"
      title="What is wrong"
      names={PROBLEM_SORTS}
      {...lists}
      tools={skippedRows(rows) > 0 && <DownloadProblems version={version} name={name} className="small" />}
      none={kind === 'undo' ? undefined : none}
    />
  );
}

export function WhatIsPassedOver(lists: ListsProps): ReactNode {
  return <ListCard id="passed-over" title="Passed over" names={PASSED_OVER} {...lists} />;
}
