import { Refusal } from '../../base/refusal';
import type { Receipt } from '../../core/model/receipt';
import { fileFacts } from '../../core/review/file-facts';
import { skippedPhrase } from '../../core/review/headline';
import type { Answer, Preview } from '../../core/review/preview';
import { type Review, review } from '../../core/review/review';
import { type Prepared, prepare } from '../../core/rows/mends';
import { sourceOf } from '../../detect/earlier-rows';
import { openFile } from '../../detect/open-file';
import { storeHints } from '../../detect/store-hints';
import type { Question, ReadFile } from '../../detect/types';
import { allow, type Caller } from '../access';
import { commit } from './commit';
import { allCategories, earlierRows, namesOf, readingBasics } from './hints';
import type { ImportOptions } from './import-options';
import { answer, preview } from './preview';
import { settingsOf } from './read-settings';

// The two steps for a whole file, as the command line and the HTTP API take them.
// The browser's worker takes the same steps, with the network between them.

/** Only a file without a kind has its `outlook` worked out, to show the tree that it makes. */
export type FilePreview = {
  file: ReadFile;
  prepared: Prepared;
  answer: Answer;
  review: Review;
  outlook?: Omit<Preview, 'chunks'>;
};

/** A file that leaves a question open is refused, with the choices as `spell` writes them. */
export async function previewFile(
  caller: Caller,
  blob: Blob,
  options: ImportOptions,
  spell: (question: Question) => string,
): Promise<FilePreview> {
  allow(caller.actor, 'importer');
  const settings = settingsOf(options);
  const hints = storeHints({
    ...(await readingBasics(caller)),
    namesOf: (ids) => namesOf(caller, { ids }),
    categories: () => allCategories(caller),
    earlierRows: (headerKey) => earlierRows(caller, { headerKey }),
  });
  const file = await openFile(blob).read({ settings, hints });
  if (!file.rows) {
    const open = file.reading.questions.filter((question) => question.blocking);
    throw new Refusal('question', open.map(spell).join('\n  '));
  }
  if (options.removeMissing && file.rows.kind === 'assignments')
    throw new Refusal(
      'usage',
      'This reads as a file of assignments, which removes nothing. Name its kind: objects.',
    );
  const prepared = prepare(file.rows, [], hints.keyOf, options.removeMissing ?? false);
  const { batch } = prepared.gathered;
  const outlook = settings.auto ? (await preview(caller, batch)).rest() : undefined;
  const answered = outlook ?? (await answer(caller, batch));
  return { file, prepared, answer: answered, review: review(prepared, answered), outlook };
}

export function commitFile(
  caller: Caller,
  previewed: FilePreview,
  fileName: string,
  key: string,
  fileHash?: string,
): Promise<Receipt> {
  const file = {
    name: fileName,
    rows: previewed.review.rows,
    mends: [],
    source: sourceOf(previewed.file.recipe),
    facts: fileFacts(previewed.prepared.read, previewed.review),
  };
  const { batch } = previewed.prepared.gathered;
  return commit(caller, { batch, digest: previewed.answer.digest, key, file }, fileHash);
}

/** What `strict` asks for. */
export function refuseSkips({ review: { rows } }: FilePreview): void {
  const skipped = skippedPhrase(rows);
  if (skipped)
    throw new Refusal(
      'strict',
      `A strict import skips nothing, and this one would skip ${skipped}. Nothing was written.`,
    );
}
