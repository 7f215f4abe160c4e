import { createContext, use } from 'react';
import type { Draft, PlanView } from '@/lib/client/views';
import type { Guards } from '@/lib/core/rows/guards';
import type { Mend } from '@/lib/core/rows/mends';
import type { Reading, Settings } from '@/lib/detect/types';

/** What the parts of a file's preview need in order to change the draft. Each change plans again. */
export type Editing = {
  draft: Draft;
  reading: Reading;
  /** Those of the draft, and else of its profile. */
  guards: Guards;
  change(draft: Draft): void;
  set(settings: Settings): void;
  mend(...mends: Mend[]): void;
};

export const EditingContext = createContext<Editing | undefined>(undefined);
export const PlanContext = createContext<PlanView | undefined>(undefined);

/** Not for an undo's preview, which has no file. */
export function useEditing(): Editing {
  return use(EditingContext) as Editing;
}

export function usePlan(): PlanView {
  return use(PlanContext) as PlanView;
}
