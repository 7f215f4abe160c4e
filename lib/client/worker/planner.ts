import { Refusal } from '../../base/refusal';
import type { Tile } from '../../core/model/tiles';
import { withParentsInFile } from '../../core/review/parents-in-file';
import { type ProblemSort, skippedLines } from '../../core/review/review';
import type { Suggestion } from '../../core/review/suggest';
import type { Batch } from '../../core/rows/batch';
import { recordOf } from '../../detect/prepare-file';
import { problemsCsv } from '../../detect/problems-file/problems-csv';
import type { Settings } from '../../detect/types';
import type { Explained } from '../../service/imports/explain';
import { ask, post, postForLines } from '../requests';
import type { LinedShare, ListName, Narrowing, Progress, Subject, View, Window } from '../views';
import { differences } from './change-lists';
import { comingMap } from './coming-map';
import { DraftReader } from './draft-reader';
import { HeldPlan, type Read } from './held-plan';
import { receivePreview } from './receive-preview';

export type PlanOptions = {
  version: number;
  /** Corrected mappings by header. They are given only for a file that was just chosen. */
  remembered?: Record<string, Settings>;
  /** Say which changes differ from the plan before. */
  compare?: boolean;
};

export type Unknown = 'objectsNotFound' | 'categoriesNotFound';

/** A JSON object with the batch and more keys. The batch goes first, where the server looks for the one it previewed. */
function withBatch(batch: Blob, more: object): Blob {
  return new Blob(['{"batch":', batch, ',', JSON.stringify(more).slice(1)]);
}

/** The worker's side of one import: it reads the file, asks the server, and holds the plan. */
export class Planner {
  private reader?: DraftReader;
  private held?: HeldPlan;
  private running = new AbortController();
  /** Ends the request that the held plan's changes arrive by. */
  private feeding?: AbortController;

  /** Starts on a file ahead of its first plan, which tells of any failure. */
  open(file: Blob): void {
    this.reader = new DraftReader(file);
  }

  /** A newer call ends an older one that has no plan yet, which then rejects. */
  async plan(
    subject: Subject,
    options: PlanOptions,
    onProgress: (progress: Progress) => void,
  ): Promise<View> {
    // The changes of the plan that is shown go on arriving until another is held.
    if (this.running !== this.feeding) this.running.abort();
    const running = new AbortController();
    this.running = running;
    const { signal } = running;
    const check = async (batch: Batch, read?: Read): Promise<View['plan']> => {
      const body = new Blob([JSON.stringify(batch)]);
      const answered = receivePreview(postForLines('/data/preview', body, signal));
      // After the request has left, since the page saves its draft when it hears this.
      onProgress({ doing: 'Checking' });
      const preview = await answered;
      const changed = options.compare && this.held ? await differences(this.held.preview, preview) : [];
      const held = new HeldPlan(options.version, body, preview, read);
      // The view waits for the first changes. Until they have come, or if they never do, the page shows the old plan.
      const view = await held.view(changed);
      signal.throwIfAborted();
      this.feeding?.abort();
      this.feeding = running;
      this.held = held;
      return view;
    };
    if ('undo' in subject) return { plan: await check({ kind: 'undo', import: subject.undo }) };

    this.reader ??= new DraftReader(subject.file);
    // What the reader learnt from the store may be what has changed.
    if (options.compare) this.reader.forget();
    const { view, read } = await this.reader.read(subject, options.remembered, signal, (done) =>
      onProgress({ doing: 'Reading', done }),
    );
    return read ? { ...view, plan: await check(read.prepared.gathered.batch, read) } : view;
  }

  window<L extends ListName>(
    version: number,
    name: L,
    narrowing: Narrowing,
    offset: number,
    size: number,
  ): Promise<Window<L>> {
    return this.at(version).window(name, narrowing, offset, size);
  }

  comingMap(version: number, figure: number): Tile[] {
    return comingMap(this.at(version).preview.impact.rows, figure);
  }

  /** Splits a figure of the impact, with the rows behind each part. */
  async explain(version: number, category: string | null, figure: number): Promise<Explained<LinedShare>> {
    const { batch, preview, read } = this.at(version);
    const body = withBatch(batch, { digest: preview.digest, category, figure });
    const explained: Explained<LinedShare> = JSON.parse(await post('/data/explain', body));
    if (!read || read.prepared.rows.kind === 'categories') return explained;
    const { rows, gathered } = read.prepared;
    for (const { largest } of Object.values(explained.behind))
      for (const share of largest) share.line = rows.lines[gathered.reverse.get(share.id) ?? -1];
    return explained;
  }

  linesOf(version: number, sort: ProblemSort, index: number): number[] {
    return this.at(version).problems[sort].at(index).lines;
  }

  /** The lines of all the rows that say the same as the one on this line. */
  linesLike(version: number, line: number): number[] {
    const { rows, gathered } = this.at(version).read?.prepared ?? {};
    const repeats = gathered?.repeats.get(rows?.lines.indexOf(line) ?? -1);
    return repeats?.map((row) => rows?.lines[row] as number) ?? [line];
  }

  /** For the unknown ids from `offset` on. */
  async suggest(
    version: number,
    sort: Unknown,
    offset: number,
    size: number,
  ): Promise<{ id: string; suggestions: Suggestion[] }[]> {
    const { problems, read } = this.at(version);
    const unknown = Array.from({ length: Math.min(size, problems[sort].length - offset) }, (_, at) =>
      problems[sort].at(offset + at),
    );
    const entity = sort === 'objectsNotFound' ? 'object' : 'category';
    const found = await ask('suggest', { entity, ids: unknown.map(({ id }) => id) });
    return unknown.map(({ id, code }, at) => ({
      id,
      // That parent is no slip of the pen: its own row needs mending.
      suggestions: code === 'parentSetAside' || !read ? [] : withParentsInFile(found[at], id, read.prepared),
    }));
  }

  problemsFile(version: number): Blob {
    const { read, problems } = this.at(version);
    return new Blob(read ? [...problemsCsv(read.file, skippedLines(problems))] : [], { type: 'text/csv' });
  }

  /** What Continue posts. A `Blob`, because React refuses to pass large arrays to a server action. */
  async commitRequest(version: number, key: string, name?: string): Promise<Blob> {
    const { batch, preview, review, read } = this.at(version);
    const file = read &&
      review && { name, contentHash: await this.reader?.contentHash(), ...recordOf(read, review) };
    return withBatch(batch, { digest: preview.digest, key, file });
  }

  private at(version: number): HeldPlan {
    if (this.held?.version === version) return this.held;
    throw new Refusal('outdated', 'This plan has been replaced by a newer one.');
  }
}
