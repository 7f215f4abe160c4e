import type { KeyOf } from '../base/ids';
import { Refusal } from '../base/refusal';
import { type FileFacts, fileFacts, fileShape } from '../core/review/file-facts';
import type { Answer } from '../core/review/preview';
import { type TooManyRemovals, tooManyRemovals } from '../core/review/removal-limit';
import type { Review, RowCounts } from '../core/review/review';
import { type Precedents, type Unusual, unusualIn } from '../core/review/unusual';
import { type Guards, guardsOf } from '../core/rows/guards';
import { type Mend, type Prepared, prepare } from '../core/rows/mends';
import type { RowSource } from '../core/rows/rows';
import { sourceOf } from './earlier-rows';
import { type RememberedMend, withRememberedMends } from './profiles/remembered-mends';
import { type Rename, withRenames } from './profiles/renames';
import { type ProfileToRead, type SavedReading, savedReading } from './profiles/saved-reading';
import type { ReadFile, WithRows } from './types';

// What the page's worker and the server both do with a file between reading it and committing it.

/** A profile with what the store knows of it. */
export type ProfileForFile = ProfileToRead & {
  mends: RememberedMend[];
  renames: Rename[];
  precedents: Precedents;
};

/** `mends` and `guards` are the profile's, and then the user's. */
export type PreparedFile = {
  file: ReadFile;
  prepared: Prepared;
  mends: Mend[];
  guards: Guards;
  profile?: string;
  /** What a profile made of this import would hold. */
  saved?: SavedReading;
  unusual: Unusual[];
};

const hasIds = ({ recipe }: ReadFile): boolean => !(recipe?.id && 'prefix' in recipe.id);

export function guardsFor(file: ReadFile, given: Guards, profile?: ProfileToRead): Guards {
  return guardsOf(file.inherited?.guards, profile?.isGuess ? { removeMissing: false } : {}, given);
}

export function prepareFile(
  read: WithRows,
  given: { mends: readonly Mend[]; guards: Guards },
  profile: ProfileForFile | undefined,
  keyOf: KeyOf,
): PreparedFile {
  const guards = guardsFor(read, given.guards, profile);
  if (guards.updateOnly && !hasIds(read))
    throw new Refusal(
      'usage',
      'Rows without ids match no stored object, so they can update none. Name the column of ids.',
    );
  const { file, mends: remembered } = withRememberedMends(
    withRenames(read, profile?.renames ?? []),
    profile?.mends ?? [],
    keyOf,
  );
  const mends = [...remembered, ...given.mends];
  // A problems file has only a few rows of a file.
  const isComparable = profile && read.recipe?.problemsAt === undefined;
  return {
    file,
    prepared: prepare(file.rows, mends, keyOf, guards),
    mends,
    guards,
    profile: profile?.name,
    saved: savedReading(read, guardsOf(read.inherited?.guards, given.guards)),
    unusual: isComparable ? unusualIn(fileShape(file.rows), profile.precedents) : [],
  };
}

export function removalsPastLimit(
  { file, prepared, guards }: PreparedFile,
  answer: Answer,
): TooManyRemovals | undefined {
  return tooManyRemovals({ kind: prepared.rows.kind, hasIds: hasIds(file) }, answer, guards.maxRemovals);
}

/** How many stored objects the user may be offered to remove: none, where the file can't be the whole list of them. */
export function missingToOffer(
  { file, prepared }: Pick<PreparedFile, 'file' | 'prepared'>,
  { missing = 0 }: Answer,
): number {
  const isPartial = prepared.rows.isCutOff || file.recipe?.problemsAt !== undefined;
  return isPartial || file.reading.pinned.noIds ? 0 : missing;
}

/** What the history keeps of a file, but for its name and its hash. */
export function recordOf(
  { file, prepared, mends, saved, profile }: PreparedFile,
  review: Review,
): {
  rows: RowCounts;
  mends: Mend[];
  source?: RowSource;
  facts: FileFacts;
  reading?: SavedReading;
  profile?: string;
  amends?: number;
} {
  return {
    rows: review.rows,
    mends,
    source: sourceOf(file.recipe),
    facts: fileFacts(prepared.read, review),
    reading: saved,
    amends: file.inherited?.amends,
    profile,
  };
}
