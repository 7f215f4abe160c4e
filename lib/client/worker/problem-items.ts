import { type Problem, versionsOf } from '../../core/review/problems';
import type { ProblemSort } from '../../core/review/review';
import type { Prepared } from '../../core/rows/mends';
import type { MappedField, ReadFile } from '../../detect/types';
import { ask } from '../requests';
import type { ProblemItem } from '../views';

const SHOWN = { lines: 6, versions: 8, rows: 3 };

/** The fields that a fault found by `gather` or the plan is about. The reader names its own faults' columns. */
const FIELDS_AT_FAULT: Record<string, MappedField[]> = {
  noId: ['id', 'object'],
  idTooLong: ['id', 'object'],
  reservedId: ['id'],
  noCategory: ['category', 'categoryName', 'categoryPath'],
  cycle: ['parent', 'manager'],
};

function versionsFor({ id }: Problem, { rows, gathered, keyOf }: Prepared): Partial<ProblemItem> {
  const list = gathered.illegalDuplicates.get(gathered.reverse.get(id) ?? -1) ?? [];
  const all = versionsOf(rows, list, keyOf);
  const versions = all.slice(0, SHOWN.versions).map((version) => {
    const inFile = rows.kind === 'categories' ? gathered.reverse.get(version.category ?? '') : undefined;
    return { ...version, lines: version.lines.slice(0, SHOWN.lines), name: rows.names?.[inFile ?? -1] };
  });
  return { versions, versionCount: all.length };
}

function cellsFor({ code, column, lines }: Problem, file: ReadFile): Partial<ProblemItem> {
  const byField = file.reading.columns.findIndex(({ fields }) =>
    fields.some((field) => FIELDS_AT_FAULT[code]?.includes(field)),
  );
  const rows = [...new Set(lines.slice(0, SHOWN.rows))].map((line) => ({ line, cells: file.cellsAt(line) }));
  return { rows, column: column ?? (byField < 0 ? undefined : byField) };
}

async function nameConflicts(items: ProblemItem[], { rows }: Prepared): Promise<void> {
  const versions = items
    .flatMap((item) => item.versions ?? [])
    .filter((version) => version.category && !version.name);
  const ids = [...versions.map(({ category }) => category ?? ''), ...items.map(({ id }) => id)];
  // The list is of use without the names too.
  const names = await ask('namesOf', { ids }).catch(() => undefined);
  versions.forEach((version, at) => {
    version.name = names?.categories[at] ?? undefined;
  });
  items.forEach((item, at) => {
    item.name =
      names?.[rows.kind === 'categories' ? 'categories' : 'objects'][versions.length + at] ?? undefined;
  });
}

/** Problems with what the page needs to mend them. */
export async function problemItems(
  sort: ProblemSort,
  problems: [index: number, problem: Problem][],
  read?: { file: ReadFile; prepared: Prepared },
): Promise<ProblemItem[]> {
  const items = problems.map(([index, problem]) => ({
    ...problem,
    index,
    lines: problem.lines.slice(0, SHOWN.lines),
    lineCount: problem.lines.length,
    ...(read && sort === 'conflicts' && versionsFor(problem, read.prepared)),
    ...(read && cellsFor(problem, read.file)),
  }));
  if (read && sort === 'conflicts') await nameConflicts(items, read.prepared);
  return items;
}
