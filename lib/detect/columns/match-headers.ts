import { caselessKey } from '../../base/ids';
import { listed, quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import type { Kind } from '../../core/rows/rows';
import type { Decisions } from '../decisions';
import { isExportHeader } from '../layout/find-header';
import { type Layout, sampleOf } from '../layout/layout';
import { FIELDS, type MappedField, type StoreHints } from '../types';
import { type Heading, headingOf, levelOf, namesSomeId, squashed } from './headings';
import { describeColumn, idField, levelsChoice, type Mapping, mapChoice, usedColumns } from './mapping';

/** The three things that a header can name. Each is filled by the column that ranks highest for it. */
export type Purpose = 'id' | 'place' | 'name';

type Ranks = Partial<Record<`${Heading['of']} ${Heading['part']}`, number>>;

const OBJECT_ID: Ranks = { 'any id': 3, 'object id': 3, 'object code': 3, 'any code': 2, 'object bare': 1 };
const OBJECT_PLACE: Ranks = {
  'category id': 5,
  'category code': 5,
  'category bare': 4,
  'category path': 3,
  'category name': 2,
  'any path': 1,
  'parent id': 1,
  'parent code': 1,
};
const RANKS: Record<Kind, Record<Purpose, Ranks>> = {
  assignments: { id: OBJECT_ID, place: OBJECT_PLACE, name: {} },
  objects: {
    id: OBJECT_ID,
    place: { ...OBJECT_PLACE, 'any path': 0, 'parent id': 0, 'parent code': 0 },
    name: {
      'any name': 3,
      'object name': 3,
      'object bare': 2,
      'any description': 1,
      'object description': 1,
    },
  },
  categories: {
    id: {
      'any id': 5,
      'category id': 5,
      'category code': 4,
      'any code': 4,
      'object id': 3,
      'object code': 3,
      'category bare': 2,
      'object bare': 1,
    },
    place: {
      'parent id': 5,
      'parent code': 5,
      'parent bare': 4,
      'any path': 3,
      'category path': 3,
      'parent path': 2,
      'parent name': 1,
    },
    name: {
      'any name': 5,
      'category name': 5,
      'object name': 4,
      'category bare': 3,
      'object bare': 2,
      'any description': 1,
      'category description': 1,
    },
  },
};

function fieldFor(kind: Kind, purpose: Purpose, { of, part }: Partial<Heading> = {}): MappedField {
  if (purpose !== 'place') return purpose === 'id' ? idField(kind) : 'name';
  if (kind === 'categories') return of === 'parent' ? 'parent' : 'path';
  return part === 'name' ? 'categoryName' : part === 'path' ? 'categoryPath' : 'category';
}

/** The columns with one of these names, of stored measures or attributes. Only a field's own name, the first time, is not one. */
export function columnsNamed({ headers }: Layout, names: readonly string[]): number[] {
  const stored = new Set(names.map(caselessKey));
  const keys = headers.map(caselessKey);
  const isField = (key: string, column: number) =>
    ['id', 'name', 'category'].includes(key) && keys.indexOf(key) === column;
  return [...keys.keys()].filter((column) => stored.has(keys[column]) && !isField(keys[column], column));
}

/** Columns named `Level 1`, `Level 2` or `Category`, `Subcategory`, from the top down. */
export function namedLevels(headers: string[], free: number[]): number[] {
  const levels = free.filter((column) => levelOf(headers[column]) !== undefined);
  const depth = (column: number) => levelOf(headers[column]) ?? 0;
  const isLevelOnly = (column: number) => headingOf(headers[column]) === undefined;
  // `Team` beside `Level 1` is something else.
  const numbered = levels.filter((column) => /\d/.test(headers[column]) && !/sub/i.test(headers[column]));
  const chosen = numbered.length >= 2 ? numbered : levels;
  if (chosen.length < 2 || new Set(chosen.map(depth)).size < chosen.length || !chosen.some(isLevelOnly))
    return [];
  return chosen.sort((a, b) => depth(a) - depth(b));
}

/** Fills the open purposes of a mapping from the header, and asks where two columns fit one equally. */
export function matchHeaders(
  layout: Layout,
  mapping: Mapping,
  open: Purpose[],
  hints: StoreHints,
  decisions: Decisions,
  detectsLevels: boolean,
): void {
  const { headers } = layout;
  const { kind } = mapping;
  const headings = headers.map(headingOf);
  const reserved = kind === 'objects' ? columnsNamed(layout, [...hints.measures, ...hints.attributes]) : [];
  const free = () => {
    const used = usedColumns(mapping);
    return [...headers.keys()].filter((column) => !used.has(column) && !reserved.includes(column));
  };
  const rank = (purpose: Purpose, column: number): number => {
    const heading = headings[column];
    const base = (heading && RANKS[kind][purpose][`${heading.of} ${heading.part}`]) ?? 0;
    // The id of an unknown thing is as likely as a bare `User`. Alone in an assignments file, the store tells better.
    const isOpen =
      kind === 'objects' || (kind === 'assignments' && headings.some((one) => one?.of === 'object'));
    if (!heading && purpose === 'id' && isOpen && namesSomeId(headers[column])) return 1;
    if (!heading || base === 0) return 0;
    // An `Account` of digits is a code, not a name.
    if (purpose === 'name' && heading.part === 'bare' && /^\d+$/.test(sampleOf(layout, column, 20).join('')))
      return 0;
    // Beside other figures, `Objects` counts them.
    if (kind === 'objects' && squashed(headers[column]) === 'objects') return 0;
    if (purpose === 'id' && /^objects?$/.test(squashed(headers[column]))) return 3;
    // After an export's own columns, `customer id` is a reference to something else.
    if (purpose === 'id' && column === 0 && isExportHeader(headers)) return 9;
    // A category that levels give is called as its last level is.
    if (
      purpose === 'name' &&
      kind === 'categories' &&
      mapping.levels.length > 0 &&
      heading.part !== 'name' &&
      mapping.fields.id === undefined
    )
      return 0;
    if (heading.isPerson) return kind === 'categories' ? base / 10 : 0;
    if (purpose === 'place') return heading.age < 0 ? 0 : base + heading.age * 10;
    return base + (heading.isTranslation ? -0.5 : 0) - Math.abs(heading.age) / 4;
  };
  const bestFor = (purpose: Purpose): number[] => {
    const top = Math.max(...free().map((column) => rank(purpose, column)));
    return top > 0 ? free().filter((column) => rank(purpose, column) === top) : [];
  };

  const levels = detectsLevels && open.includes('place') ? namedLevels(headers, free()) : [];
  const hasFirmPlace = bestFor('place').some(
    (column) => !levels.includes(column) && headings[column]?.part !== 'bare',
  );
  const hasParent = kind === 'categories' && bestFor('place').length > 0;
  if (levels.length > 0 && !hasFirmPlace && !hasParent) mapping.levels = levels;

  for (const purpose of ['place', 'id', 'name'] as const) {
    if (!open.includes(purpose) || (purpose === 'place' && mapping.levels.length > 0)) continue;
    const isByPath = mapping.levels.length > 0 || mapping.fields.path !== undefined;
    const isBare = (column: number) => headings[column]?.part === 'bare';
    // Beside a path, `Category` is the name.
    const best = bestFor(purpose).filter(
      (column) => !(kind === 'categories' && purpose === 'id' && isByPath && isBare(column)),
    );
    if (best.length === 0) continue;
    const field = (column: number) => fieldFor(kind, purpose, headings[column]);
    const isTranslated = best.every((column) => headings[column]?.isTranslation);
    if (best.length === 1 || isTranslated) {
      mapping.fields[field(best[0])] = best[0];
      if (best.length > 1)
        decisions.tell(
          'columns',
          `The ${purpose === 'name' ? 'names' : 'values'} come in several languages. The first, ${quoted(labelOf(layout, best[0]))}, is used.`,
        );
    } else if (purpose !== 'name' || rank(purpose, best[0]) > 1) {
      const choices = best.map((column) =>
        mapChoice(layout, describeColumn(layout, column), { [field(column)]: column }),
      );
      if (kind === 'categories' && purpose === 'id' && best.every(isBare))
        choices.push(levelsChoice(layout, best));
      const names = listed(best.map((column) => describeColumn(layout, column)));
      decisions.ask(
        'ambiguousColumn',
        `${names} could each be the ${field(best[0])}. Which one is it?`,
        choices,
      );
      // They stay out of the other purposes and the measures, so that no second question follows from this one.
      reserved.push(...best);
    }
  }
}

export function purposeOf(field: MappedField): Purpose {
  return field === 'id' || field === 'object' ? 'id' : field === 'name' ? 'name' : 'place';
}

export function isFieldOf(kind: Kind, field: string): field is MappedField {
  return (FIELDS[kind] as readonly string[]).includes(field);
}
