import { proxy, type Remote } from 'comlink';
import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Result } from '../base/result';
import { listed, quoted } from '../base/wording';
import type { Receipt } from '../core/model/receipt';
import { skippedRows } from '../core/review/review';
import { mappingOf } from './change-settings';
import { DraftKeeper } from './draft-keeper';
import { loadDraft, rememberedMappings, rememberMapping } from './drafts';
import { messageOf, newKey } from './requests';
import { type RunningPlanner, startPlanner } from './start-planner';
import type { Draft, PlanView, Progress, Subject, View } from './views';
import type { Planner } from './worker/planner';

/** Only a `ready` plan can be committed. */
export type Status =
  | { is: 'ready'; key: string; alert?: { title: string; message: string } }
  | { is: 'planning'; progress: Progress }
  /** Planning failed, so what is shown belongs to `shownFor` and not to the latest change. */
  | { is: 'outdated'; message: string }
  | { is: 'committing' };

export type Flow =
  | { step: 'choose' }
  | { step: 'reading'; subject: Subject; progress: Progress }
  | { step: 'unreadable'; subject: Subject; message: string }
  | { step: 'preview'; subject: Subject; shownFor: Subject; view: View; status: Status }
  /** The worker still holds the `plan` of a file that had rows to skip, for their download. */
  | { step: 'done'; receipt: Receipt; plan: PlanView };

export type FlowState = {
  flow: Flow;
  /** The draft that last went to the storage. */
  keptId?: string;
  /** Starts the worker ahead of a file. */
  warmUp(): void;
  openFile(file: Blob, name: string): Promise<void>;
  resume(draftId: string): Promise<void>;
  /** Plans a subject. From a preview, that stays up until the new plan is there. */
  plan(subject: Subject): Promise<void>;
  commit(): Promise<void>;
  /** Back to the start, without a trace. */
  cancel(): void;
  /** Stops the worker, and keeps the draft. */
  leave(): void;
  planner(): Remote<Planner>;
};

export type CommitAction = (request: Blob) => Promise<Result<Receipt>>;

export function isDraft(subject: Subject): subject is Draft {
  return 'file' in subject;
}

function staleAlert(ids: string[]): { title: string; message: string } {
  const which = ids.length > 0 ? ` What would happen to ${listed(ids.map(quoted))} is different now.` : '';
  return {
    title: 'The data changed after your preview',
    message: `Nothing was written.${which} This is the fresh preview: check it and continue.`,
  };
}

export function createFlowStore(commitAction: CommitAction): StoreApi<FlowState> {
  let running: RunningPlanner | undefined;
  /** Counts the plans asked for. An answer counts only while its number is the latest. */
  let latest = 0;

  const worker = (): RunningPlanner => {
    if (!running) {
      running = startPlanner();
      // The next try gets a new one.
      running.broken.catch(stopWorker);
    }
    return running;
  };
  const stopWorker = (): void => {
    running?.stop();
    running = undefined;
  };
  const call = <T>(work: (planner: Remote<Planner>) => Promise<T>): Promise<T> => {
    const { planner, broken } = worker();
    return Promise.race([work(planner), broken]);
  };

  return createStore<FlowState>((set, get) => {
    const show = (subject: Subject, status: Extract<Status, { is: 'planning' | 'outdated' }>): void => {
      const { flow } = get();
      if (flow.step === 'preview') set({ flow: { ...flow, subject, status } });
      else if (status.is === 'planning')
        set({ flow: { step: 'reading', subject, progress: status.progress } });
      else set({ flow: { step: 'unreadable', subject, message: status.message } });
    };

    const drafts = new DraftKeeper((keptId) => set({ keptId }));

    /** With `isNew`, the subject is a file that was just chosen. */
    async function plan(first: Subject, { compare = false, isNew = false } = {}): Promise<void> {
      const version = ++latest;
      let subject = first;
      let settled = false;
      const onProgress = (progress: Progress): void => {
        // Progress comes by a channel of its own, so it can arrive after the answer.
        if (version !== latest || settled) return;
        show(subject, { is: 'planning', progress });
        if (progress.doing === 'Checking') drafts.saveAhead();
      };
      if (isDraft(subject)) drafts[isNew ? 'keepSoon' : 'keep'](subject);
      onProgress({ doing: isDraft(subject) ? 'Reading' : 'Checking' });
      try {
        const remembered = isNew ? await rememberedMappings() : undefined;
        if (version !== latest) return;
        const view = await call((planner) =>
          planner.plan(subject, { version, compare, remembered }, proxy(onProgress)),
        );
        if (version !== latest) return;
        if (view.known && isDraft(subject)) {
          subject = { ...subject, ...view.known };
          drafts.keep(subject);
        }
        const alert = compare ? staleAlert(view.plan?.differences ?? []) : undefined;
        set({
          flow: {
            step: 'preview',
            subject,
            shownFor: subject,
            view,
            status: { is: 'ready', key: newKey(), alert },
          },
        });
      } catch (error) {
        if (version !== latest) return;
        show(subject, { is: 'outdated', message: messageOf(error) });
        // No preview needs this worker, and it may be what broke.
        if (get().flow.step !== 'preview') stopWorker();
      } finally {
        settled = true;
        if (version === latest) drafts.flush();
      }
    }

    const leave = (): void => {
      latest++;
      drafts.flush();
      stopWorker();
      set({ flow: { step: 'choose' } });
    };

    return {
      flow: { step: 'choose' },
      warmUp: () => void worker(),
      planner: () => worker().planner,
      plan: (subject) => plan(subject),
      leave,

      async openFile(file, name) {
        // A worker holds one file. The other's draft stays.
        if (get().flow.step !== 'choose') leave();
        const draft: Draft = { id: newKey(), name, file, settings: {}, mends: [] };
        worker().planner.open(file);
        await plan(draft, { isNew: true });
      },

      async resume(draftId) {
        const asked = latest;
        const draft = await loadDraft(draftId);
        if (draft && asked === latest) await plan(draft);
      },

      async commit() {
        const { flow } = get();
        if (flow.step !== 'preview' || flow.status.is !== 'ready' || !flow.view.plan) return;
        const { subject, view, status } = flow;
        const shown = flow.view.plan;
        const { version } = shown;
        const draft = isDraft(subject) ? subject : undefined;
        set({ flow: { ...flow, status: { is: 'committing' } } });
        const result = await call((planner) => planner.commitRequest(version, status.key, draft?.name))
          .then(commitAction)
          .catch(
            (error: unknown): Result<Receipt> => ({
              ok: false,
              failure: { code: 'failed', message: messageOf(error) },
            }),
          );
        if (result.ok && draft) {
          drafts.drop(draft.id);
          // Before the receipt, since the page may be left as soon as that shows.
          if (view.reading?.headerKey && !draft.profile)
            await rememberMapping(view.reading.headerKey, mappingOf(draft));
        }
        if (version !== latest) return;
        if (result.ok) {
          if (skippedRows(shown.rows) === 0) stopWorker();
          set({ flow: { step: 'done', receipt: result.value, plan: shown } });
        } else if (result.failure.code === 'stale') {
          await plan(subject, { compare: true });
        } else {
          // The same key, in case the commit went through and only its answer was lost.
          const { code, message } = result.failure;
          const safe =
            code === 'connection' ? ' Continue is safe to repeat: an import is never written twice.' : '';
          const alert = { title: 'The import did not finish', message: message + safe };
          set({ flow: { ...flow, status: { ...status, alert } } });
        }
      },

      cancel() {
        const { flow } = get();
        if ('subject' in flow && isDraft(flow.subject)) drafts.drop(flow.subject.id);
        leave();
      },
    };
  });
}
