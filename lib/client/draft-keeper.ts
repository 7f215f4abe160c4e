import { dropDraft, saveDraft } from './drafts';
import type { Draft } from './views';

/** Saving a file takes the processor from reading it, so it waits until that is done, or this long. */
const NEW_DRAFT_WAITS_MS = 500;

/** Decides when the open draft goes to the storage. */
export class DraftKeeper {
  private waiting?: { draft: Draft; timer: ReturnType<typeof setTimeout> };

  constructor(private readonly onKept: (id: string) => void) {}

  keep(draft: Draft): void {
    this.stopWaiting();
    saveDraft(draft);
    this.onKept(draft.id);
  }

  /** For a file that was just chosen, which holds none of the user's work yet. */
  keepSoon(draft: Draft): void {
    this.flush();
    this.waiting = { draft, timer: setTimeout(() => this.flush(), NEW_DRAFT_WAITS_MS) };
  }

  flush(): void {
    if (this.waiting) this.keep(this.waiting.draft);
  }

  drop(id: string): void {
    if (this.waiting?.draft.id === id) this.stopWaiting();
    dropDraft(id);
  }

  private stopWaiting(): void {
    clearTimeout(this.waiting?.timer);
    this.waiting = undefined;
  }
}
