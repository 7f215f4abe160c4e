import type { Figure } from '../base/figures';
import type { NamedChange } from '../core/changes/change-view';
import type { Share } from '../core/past/shares';
import type { Control } from '../core/review/control';
import type { HeadlineLine } from '../core/review/headline';
import type { Impact, ImpactRow } from '../core/review/impact';
import type { Problem, Version } from '../core/review/problems';
import type { TooManyRemovals } from '../core/review/removal-limit';
import type { ProblemSort, RowCounts } from '../core/review/review';
import type { Guards } from '../core/rows/guards';
import type { Mend } from '../core/rows/mends';
import type { Kind } from '../core/rows/rows';
import type { ProfileToRead } from '../detect/profiles/saved-reading';
import type { Question, Reading, Settings } from '../detect/types';

// What passes between the page and its worker. The plan itself stays in the worker, and the page
// gets only what it shows, so nothing here grows with the file.

/** A file with the user's choices about it. Its settings and guards overrule those of its profile. */
export type Draft = Guards & {
  id: string;
  name: string;
  file: Blob;
  settings: Settings;
  /** Without this, a kind in the settings is the detected one, held there by another change. */
  choseKind?: boolean;
  mends: Mend[];
  /** The mends of other ways to read the file, which come back with them. */
  shelved?: Record<string, Mend[]>;
  profile?: Pick<ProfileToRead, 'name' | 'isGuess'>;
};

export type Subject = Draft | { undo: number };

/** `done` goes from 0 to 1, where it is known. */
export type Progress = { doing: 'Reading' | 'Checking'; done?: number };

/** One that `isRow` has that line to itself, and is no ancestor that it implies. */
export type ChangeItem = NamedChange & { line?: number; isRow?: boolean };

/** In a preview, an object behind a figure has the line that asks for its change. */
export type LinedShare = Share & { line?: number };

export type ProblemItem = Problem & {
  /** Its place in the whole list. `lines` has only the first few of `lineCount`. */
  index: number;
  lineCount: number;
  /** A conflict's stored name, and its first few versions. */
  name?: string;
  versions?: (Version & { name?: string })[];
  versionCount?: number;
  /** The cells of its first few rows. */
  rows?: { line: number; cells: string[] }[];
};

export type PassedOverItem = { line: number; reason: string; cells: string[] };

export type Items = {
  impact: ImpactRow;
  passedOver: PassedOverItem;
  changes: ChangeItem;
  removals: ChangeItem;
} & Record<ProblemSort, ProblemItem>;
export type ListName = keyof Items;

/** How many items of a list the page asks for at a time. */
export const WINDOW_SIZE = 50;

export type Window<L extends ListName> = { total: number; items: Items[L][] };

export type Narrowing = { search: string; filter: string };

export type PlanView = {
  /** Names this plan in every later request, so that none is answered from another plan. */
  version: number;
  kind: Kind | 'undo';
  headline: HeadlineLine[];
  rows: RowCounts;
  leftOut: number;
  writes: number;
  notices: string[];
  offers: Question[];
  sizes: Record<ListName, number>;
  filters: Partial<Record<ListName, { value: string; label: string }[]>>;
  /** The first window of the changes, which saves the page a round trip before it can show them. */
  firstChanges: Window<'changes'>;
  /** Each with the decimals that its longest figure needs. */
  figures: Figure[];
  /** For each figure, the length of its longest text, and whether it changes anywhere. */
  figureSizes: { length: number; changes: boolean }[];
  movers: Impact['movers'];
  unassigned: Impact['unassigned'];
  total: Impact['total'];
  /** The import makes a tree where nothing is stored, so its impact is that whole tree. */
  isFirstSheet: boolean;
  control: Control[];
  /** Whether stored objects may have pictures, and where those of the file come from. */
  pictures: { areStored: boolean; origins: string[] };
  /** How many stored objects the file lacks, where their removal is offered. */
  missing: number;
  tooManyRemovals?: TooManyRemovals;
  /** Whether a profile made of this import would differ from the one that read it, if any did. */
  isWorthSaving: boolean;
  /** The first few records whose change differs from the plan before, where that was asked for. */
  differences: string[];
};

/** The stored profiles, and the one in use. `tied` fit a new file alike. One that was only guessed `holdsBack` its removals. */
export type ProfileView = {
  names: string[];
  tied: string[];
  used?: string;
  rules?: string;
  holdsBack?: boolean;
};

/** An undo has no `reading`, and a file with an open question no `plan`. `known` is how a new file was read before. */
export type View = {
  reading?: Reading;
  plan?: PlanView;
  guards?: Guards;
  profiles?: ProfileView;
  known?: Pick<Draft, 'profile'> | Pick<Draft, 'settings' | 'choseKind'>;
};
