import { toUnits } from '../../base/decimal';
import { totalChanges } from '../../core/changes/change-set';
import { type ChangeView, textOfChange } from '../../core/changes/change-view';
import { changeLines, headline, keptLines } from '../../core/review/headline';
import type { ImpactRow } from '../../core/review/impact';
import { pictureOrigins } from '../../core/review/picture-origins';
import type { Problem } from '../../core/review/problems';
import {
  keptRecords,
  type LazyList,
  lazily,
  noRows,
  PROBLEM_SORTS,
  type ProblemSort,
  type Review,
  review,
} from '../../core/review/review';
import { offersFor } from '../../detect/checks/plan-offers';
import { PASSED_OVER } from '../../detect/lines/passed-over';
import { missingToOffer, type PreparedFile, removalsPastLimit } from '../../detect/prepare-file';
import {
  type Items,
  type ListName,
  type Narrowing,
  type PassedOverItem,
  type PlanView,
  WINDOW_SIZE,
  type Window,
} from '../views';
import { categoryNames, changeItem, changeList } from './change-lists';
import { figureColumns } from './figure-columns';
import {
  changeFilters,
  IMPACT_FILTERS,
  PROBLEM_FILTERS,
  passesChangeFilter,
  problemFilters,
} from './filters';
import { type Narrowable, narrow } from './narrow';
import { problemItems } from './problem-items';
import type { ReceivedPreview } from './receive-preview';

/** `wasEmpty` says that the store held nothing when the file was read. */
export type Read = PreparedFile & { wasEmpty: boolean; isWorthSaving: boolean };

const NO_PROBLEMS: LazyList<Problem> = lazily([], (problem) => problem);

const narrows = ({ search, filter }: Narrowing): boolean => search.trim() !== '' || filter !== '';

/** One plan, and the lists that the page shows windows of. */
export class HeldPlan {
  readonly review?: Review;
  readonly problems: Review['problems'];
  private readonly changes: LazyList<ChangeView>;
  private readonly names: Map<string, string>;
  private readonly narrowed = new Map<
    ListName,
    { key: string; places: Promise<number[]>; stop: AbortController }
  >();

  constructor(
    readonly version: number,
    readonly batch: Blob,
    readonly preview: ReceivedPreview,
    readonly read?: Read,
  ) {
    this.review = read && review(read.prepared, preview);
    const none = Object.fromEntries(PROBLEM_SORTS.map((sort) => [sort, NO_PROBLEMS])) as Review['problems'];
    this.problems = this.review?.problems ?? { ...none, kept: keptRecords(preview.problems) };
    this.changes = changeList(preview);
    this.names = categoryNames(preview);
  }

  async view(differences: string[]): Promise<PlanView> {
    const { preview, review, read, problems } = this;
    const kind = read?.prepared.rows.kind;
    const removals = Object.values(preview.changes).reduce((sum, { remove }) => sum + remove, 0);
    const problemSizes = Object.fromEntries(PROBLEM_SORTS.map((sort) => [sort, problems[sort].length]));
    return {
      version: this.version,
      kind: kind ?? 'undo',
      headline:
        kind && review
          ? headline(kind, review, preview.changes)
          : [...changeLines(preview.changes, 'future'), ...keptLines(problems.kept.length)],
      rows: review?.rows ?? noRows(),
      leftOut: read?.prepared.leftOut.size ?? 0,
      writes: totalChanges(preview.changes),
      notices: review ? review.notices.concat(review.unassigned.notice ?? []) : preview.notices,
      offers:
        read && review
          ? [
              ...read.unusual.map((one) => ({ ...one, blocking: false, choices: [] })),
              ...offersFor(read.prepared, review, true),
            ]
          : [],
      sizes: {
        impact: preview.impact.rows.length,
        changes: this.changes.length,
        removals,
        passedOver: read?.file.passedOver.length ?? 0,
        ...(problemSizes as Record<ProblemSort, number>),
      },
      filters: {
        impact: read?.wasEmpty ? [] : IMPACT_FILTERS,
        changes: changeFilters(preview, kind),
        ...problemFilters(kind),
      },
      firstChanges: await this.window('changes', { search: '', filter: '' }, 0, WINDOW_SIZE),
      ...figureColumns(preview),
      movers: preview.impact.movers,
      unassigned: preview.impact.unassigned,
      total: preview.impact.total,
      isFirstSheet:
        kind === 'objects' && read?.wasEmpty === true && read.prepared.rows.createsCategories === true,
      control: review?.control ?? [],
      pictures: {
        areStored: preview.attributes.some(({ isPicture }) => isPicture),
        origins: pictureOrigins(read?.prepared.rows.attributes ?? [], preview.attributes),
      },
      missing: read ? missingToOffer(read, preview) : 0,
      tooManyRemovals: read && removalsPastLimit(read, preview),
      isWorthSaving: read?.isWorthSaving ?? false,
      differences,
    };
  }

  /** `size` items from `offset`, of those that the narrowing leaves. */
  async window<L extends ListName>(
    name: L,
    narrowing: Narrowing,
    offset: number,
    size: number,
  ): Promise<Window<L>> {
    const list = this.list(name);
    const wanted = name === 'removals' ? { ...narrowing, filter: 'remove' } : narrowing;
    const isOfChanges = name === 'changes' || name === 'removals';
    if (isOfChanges) await this.preview.arrived(narrows(wanted) ? undefined : offset + size);
    const places = await this.places(name, list, wanted);
    const total = places?.length ?? list.length;
    const indexes = Array.from(
      { length: Math.max(0, Math.min(size, total - offset)) },
      (_, at) => places?.[offset + at] ?? offset + at,
    );
    let items = indexes.map(list.at);
    if (isOfChanges)
      items = (items as ChangeView[]).map((view) => changeItem(view, this.names, this.read?.prepared));
    else if (name !== 'impact' && name !== 'passedOver')
      items = await problemItems(
        name,
        indexes.map((index, at) => [index, items[at] as Problem]),
        this.read,
      );
    return { total, items: items as Items[L][] };
  }

  private places(
    name: ListName,
    list: Narrowable<unknown>,
    narrowing: Narrowing,
  ): Promise<number[]> | undefined {
    const key = JSON.stringify([narrowing.search.trim(), narrowing.filter]);
    const last = this.narrowed.get(name);
    if (last?.key === key) return last.places;
    last?.stop.abort();
    this.narrowed.delete(name);
    if (!narrows(narrowing)) return undefined;
    const stop = new AbortController();
    const places = narrow(list, narrowing, stop.signal);
    this.narrowed.set(name, { key, places, stop });
    return places;
  }

  private list(name: ListName): Narrowable<unknown> {
    if (name === 'impact') {
      const shift = ({ before, after }: ImpactRow): bigint =>
        toUnits(after?.[0] ?? '') - toUnits(before?.[0] ?? '');
      return {
        ...lazily(this.preview.impact.rows, (row) => row),
        textOf: ({ id, name: label }: ImpactRow) => `${id} ${label}`,
        passes: (row: ImpactRow, filter) => (filter === 'gains' ? shift(row) > 0n : shift(row) < 0n),
      };
    }
    if (name === 'passedOver') {
      const { passedOver = [], cellsAt } = this.read?.file ?? {};
      return {
        ...lazily(passedOver, ({ line, reason }) => ({
          line,
          reason: PASSED_OVER[reason][0],
          cells: cellsAt?.(line) ?? [],
        })),
        textOf: ({ reason, cells }: PassedOverItem) => `${reason} ${cells.join(' ')}`,
        passes: () => true,
      };
    }
    if (name === 'changes' || name === 'removals') {
      return {
        ...this.changes,
        textOf: (view: ChangeView) => textOfChange(view, (id) => this.names.get(id)),
        passes: passesChangeFilter,
      };
    }
    return {
      ...this.problems[name],
      textOf: ({ id, message, lines }: Problem) => `${id} ${message} line ${lines.join(' ')}`,
      passes: (problem: Problem, filter) => PROBLEM_FILTERS[filter].passes(problem),
    };
  }
}
