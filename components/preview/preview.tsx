import { type ReactNode, useDeferredValue, useState } from 'react';
import { withSettings } from '@/lib/client/change-settings';
import { type Flow, isDraft } from '@/lib/client/flow-store';
import type { ListName } from '@/lib/client/views';
import { PROBLEM_SORTS } from '@/lib/core/review/review';
import { guardsOf } from '@/lib/core/rows/guards';
import { useFlowActions } from '../import/flow';
import { takeFocus } from '../ui/hooks';
import { GuardControls } from './guard-controls';
import { WhatIsPassedOver, WhatIsWrong, WhatWillHappen } from './plan-lists';
import { type Editing, EditingContext, PlanContext } from './preview-context';
import { MendList } from './problems/mend-list';
import { ProfileBar } from './profile-bar';
import { HowWeReadIt } from './reading/how-we-read-it';
import { KindControls } from './reading/kind-controls';
import { Notices } from './reading/notices';
import { Questions } from './reading/questions';
import { ColumnCards } from './sheet/column-cards';
import { ComingTree } from './sheet/coming-tree';
import { GroupBy } from './sheet/group-by';
import { StatusAlert } from './status-alert';
import { Summary } from './summary';

/** In rows and changes. */
const SMALL_PLAN = 10_000;

/** These stand beside what they are about: the columns, or a list of problems. */
const OF_COLUMNS = ['multiply'];
const OFFERED_IN_PLACE = [...OF_COLUMNS, 'createCategories', 'addUp'];

type PreviewFlow = Extract<Flow, { step: 'preview' }>;

/** The answer first, then what is wrong, then how the file was read. */
export function Preview({
  flow,
  title,
  onCancel,
}: {
  flow: PreviewFlow;
  title: string;
  onCancel(): void;
}): ReactNode {
  const { plan: planAgain } = useFlowActions();
  const { subject, view, status } = flow;
  const { reading, plan } = view;
  const [asked, setAsked] = useState<{ list: ListName }>();
  // After a large plan the machine is still busy, so the summary comes first and the lists in a task of their own.
  const showsLists = useDeferredValue(true, plan !== undefined && plan.writes + plan.rows.total < SMALL_PLAN);
  const editing: Editing | undefined =
    isDraft(subject) && reading
      ? {
          draft: subject,
          reading,
          guards: guardsOf(view.guards, subject),
          change: planAgain,
          set: (settings) => planAgain(withSettings(subject, settings, reading)),
          mend: (...mends) => planAgain({ ...subject, mends: [...subject.mends, ...mends] }),
        }
      : undefined;
  const all = [...(reading?.questions ?? []), ...(plan?.offers ?? [])];
  const questions = all.filter(({ code, blocking }) => blocking || !OFFERED_IN_PLACE.includes(code));
  const isSheet = editing?.reading.kind === 'objects';
  const isFirstSheet = plan?.isFirstSheet ?? false;
  const columns = isSheet && plan && (
    <ColumnCards offers={all.filter(({ code }) => OF_COLUMNS.includes(code))} />
  );
  // Problems stand right below the summary. Their card stays there when the last is mended, so that nothing jumps.
  const [hadProblems, setHadProblems] = useState(false);
  if (!hadProblems && PROBLEM_SORTS.some((sort) => plan?.sizes[sort])) setHadProblems(true);
  const lists = plan && showsLists && { asked, current: status.is === 'ready' };
  const wrong = (
    <>
      {lists && <WhatIsWrong {...lists} hasDoubts={questions.length > 0} />}
      {editing && <MendList />}
    </>
  );
  const notices = [
    ...(view.known && 'settings' in view.known
      ? ['The columns are read as you chose the last time for this header.']
      : []),
    ...(reading?.notices ?? []),
    ...(plan?.notices ?? []),
  ];
  return (
    <EditingContext value={editing}>
      <PlanContext value={plan}>
        <fieldset className="stack bare" disabled={status.is === 'committing'}>
          <div className="page-head">
            <h1 ref={takeFocus} tabIndex={-1} aria-describedby={plan && 'headline'}>
              <span className="eyebrow">Preview</span> <bdi>{title}</bdi>
            </h1>
            {editing && <KindControls isFirstSheet={isFirstSheet} />}
          </div>
          <StatusAlert flow={flow} />
          {editing && view.profiles && <ProfileBar profiles={view.profiles} />}
          {editing && <Questions questions={questions} />}
          <Summary plan={plan} status={status} onCancel={onCancel} onShow={(list) => setAsked({ list })} />
          {hadProblems && wrong}
          {isFirstSheet && <ComingTree />}
          {isSheet && plan && !isFirstSheet && (
            <div className="card">
              <GroupBy />
            </div>
          )}
          {isFirstSheet && columns}
          <Notices notices={notices} />
          {lists && <WhatWillHappen asked={asked} />}
          {!hadProblems && wrong}
          {lists && <WhatIsPassedOver {...lists} />}
          {!isFirstSheet && columns}
          {editing && plan && !isFirstSheet && <GuardControls />}
          {editing && <HowWeReadIt hasQuestion={questions.length > 0 || status.is === 'outdated'} />}
        </fieldset>
      </PlanContext>
    </EditingContext>
  );
}
