import { dropDraft, saveDraft } from './drafts';
import type { Draft } from './views';

/** The longest that a new file waits to be kept. */
const NEW_DRAFT_WAITS_MS = 300;

/** Saves the open draft, and tells the page so. For a new file both wait, since they would slow its reading. */
export class DraftKeeper {
  private waiting?: { draft: Draft; isSaved: boolean; timer: ReturnType<typeof setTimeout> };

  constructor(private readonly onKept: (id: string) => void) {}

  keep(draft: Draft): void {
    this.stopWaiting();
    saveDraft(draft);
    this.onKept(draft.id);
  }

  /** For a file that was just chosen, which holds none of the user's work yet. */
  keepSoon(draft: Draft): void {
    this.flush();
    this.waiting = { draft, isSaved: false, timer: setTimeout(() => this.flush(), NEW_DRAFT_WAITS_MS) };
  }

  /** Saves a waiting draft, so that it is whole by the time of `flush`. */
  saveAhead(): void {
    if (!this.waiting || this.waiting.isSaved) return;
    this.waiting.isSaved = true;
    saveDraft(this.waiting.draft);
  }

  flush(): void {
    if (!this.waiting) return;
    this.saveAhead();
    this.onKept(this.waiting.draft.id);
    this.stopWaiting();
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
