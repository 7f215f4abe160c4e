import { Refusal } from '../../../base/refusal';
import type { Receipt } from '../../../core/model/receipt';
import { findNamed } from '../../../core/model/records';
import { skippedPhrase } from '../../../core/review/headline';
import type { Answer, Preview } from '../../../core/review/preview';
import type { TooManyRemovals } from '../../../core/review/removal-limit';
import { type Review, review } from '../../../core/review/review';
import { openFile } from '../../../detect/open-file';
import { type PreparedFile, prepareFile, recordOf, removalsPastLimit } from '../../../detect/prepare-file';
import { storeHints } from '../../../detect/store-hints';
import type { Question } from '../../../detect/types';
import { allow, type Caller, write } from '../../access';
import { originOfProblems, profileForFile } from '../../profiles/for-import';
import { refuseUnsavable, saveIn } from '../../profiles/profiles';
import { commit } from '../commit';
import { answer, preview } from '../preview';
import { Proposal } from '../proposal';
import { allCategories, earlierRows, namesOf, readingBasics } from './hints';
import type { ImportOptions } from './import-options';
import { settingsOf } from './read-settings';

// The two steps for a whole file, as the command line and the HTTP API take them.
// The browser's worker takes the same steps, with the network between them.

/** Only a file without a kind has its `outlook` worked out, to show the tree that it makes. */
export type FilePreview = PreparedFile & {
  proposal: Proposal;
  answer: Answer;
  review: Review;
  outlook?: Preview;
  tooManyRemovals?: TooManyRemovals;
  saveProfile?: string;
  /** Whether that takes the place of another profile than the one that read the file. */
  replacesProfile: boolean;
  contentHash(): Promise<string>;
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
  const opened = openFile(blob);
  const { profiles, ...basics } = await readingBasics(caller);
  const hints = storeHints({
    ...basics,
    namesOf: (ids) => namesOf(caller, { ids }),
    categories: () => allCategories(caller),
    earlierRows: (headerKey) => earlierRows(caller, { headerKey }),
    originOfProblems: (headerKey) => originOfProblems(caller, { headerKey }),
  });
  const profile =
    options.profile === undefined
      ? undefined
      : await profileForFile(caller, { name: options.profile, contentHash: await opened.contentHash() });
  const { rows, ...file } = await opened.read({ settings, hints, profile });
  if (!rows) {
    const open = file.reading.questions.filter((question) => question.blocking);
    throw new Refusal('question', open.map(spell).join('\n  '));
  }
  if (options.removeMissing && rows.kind === 'assignments')
    throw new Refusal(
      'usage',
      'This reads as a file of assignments, which removes nothing. Name its kind: objects.',
    );
  const ready = prepareFile({ ...file, rows }, { mends: [], guards: options }, profile, hints.keyOf);
  const { saveProfile } = options;
  if (saveProfile !== undefined) refuseUnsavable(ready.saved);
  const proposal = Proposal.of(ready.prepared.gathered.batch);
  const outlook = settings.auto ? (await preview(caller, proposal)).preview : undefined;
  const answered = outlook ?? (await answer(caller, proposal));
  return {
    ...ready,
    proposal,
    answer: answered,
    review: review(ready.prepared, answered),
    outlook,
    tooManyRemovals:
      settings.auto || ready.guards.maxRemovals ? removalsPastLimit(ready, answered) : undefined,
    saveProfile,
    replacesProfile:
      findNamed(
        profiles.filter(({ name }) => name !== ready.profile),
        saveProfile ?? '',
      ) !== undefined,
    contentHash: opened.contentHash,
  };
}

export async function commitFile(
  caller: Caller,
  previewed: FilePreview,
  fileName: string,
  key: string,
  fileHash?: string,
): Promise<Receipt> {
  const file = {
    name: fileName,
    contentHash: await previewed.contentHash(),
    ...recordOf(previewed, previewed.review),
  };
  return commit(
    caller,
    {
      batch: previewed.proposal,
      digest: previewed.answer.digest,
      key,
      file,
      saveProfile: previewed.saveProfile,
    },
    fileHash,
  );
}

/** For a file that leaves nothing to write, and so has no commit to save its profile in. */
export async function saveProfileAlone(
  caller: Caller,
  { saveProfile, saved, profile }: FilePreview,
): Promise<void> {
  if (saveProfile === undefined) return;
  await write(caller, 'importer', (tx, actor) =>
    saveIn(tx, actor, { name: saveProfile, reading: saved, readBy: profile }),
  );
}

/** Refuses what the file's guards are there to stop. */
export function applyGuards({ guards, review: { rows }, unusual, tooManyRemovals }: FilePreview): void {
  if (tooManyRemovals)
    throw new Refusal(
      'tooManyRemovals',
      `${tooManyRemovals.message} Nothing was written. If it is, allow it with --max-removals ${tooManyRemovals.count}, or maxRemovals in the API.`,
    );
  if (!guards.strict) return;
  const skipped = skippedPhrase(rows);
  if (skipped)
    throw new Refusal(
      'strict',
      `A strict import skips nothing, and this one would skip ${skipped}. Nothing was written.`,
    );
  const doubts = unusual.filter(({ code }) => code !== 'importedBefore').map(({ message }) => message);
  if (doubts.length > 0)
    throw new Refusal(
      'strict',
      `A strict import takes no file that is unlike its profile's last. ${doubts.join(' ')} Nothing was written.`,
    );
}
