import type { Kind } from '../../core/rows/rows';
import { isExportHeader } from '../layout/find-header';
import { type Layout, sampleOf } from '../layout/layout';
import { shareOf } from '../sample';
import { arePaths } from '../trees/path-separator';
import type { StoreHints } from '../types';
import { holdsNumbers } from './choose-measures';
import { type Heading, headingOf, namesLabels, squashed } from './headings';
import { storedShares } from './infer-columns';
import { realColumns } from './mapping';
import { columnsNamed, namedLevels } from './match-headers';
import { topOf, unnamedLevels } from './place-columns';

async function byHeader(layout: Layout, hints: StoreHints): Promise<Kind | undefined> {
  const { headers } = layout;
  if (isExportHeader(headers))
    return headers[0] === 'object' ? 'assignments' : headers[1] === 'parent' ? 'categories' : 'objects';
  const headings = headers.map(headingOf);
  const find = (test: (heading: Heading) => boolean) =>
    headings.findIndex((heading) => heading && test(heading));
  const has = (test: (heading: Heading) => boolean) => find(test) >= 0;
  const ofObjects = has(({ of }) => of === 'object');
  const hasCategory = has(({ of }) => of === 'category');
  const id = find(
    ({ of, part }) => (of === 'object' || of === 'any') && ['id', 'code', 'bare'].includes(part),
  );
  const stored = id < 0 ? { objects: 0, categories: 0 } : await storedShares(layout, id, hints);
  const hasMeasures =
    columnsNamed(layout, hints.measures).length > 0 ||
    headers.some(
      (header, column) => header && !headings[column] && !namesLabels(header) && holdsNumbers(layout, column),
    );

  // A list of staff may name each one's manager beside the department.
  const isStaff = hasCategory && id >= 0 && !headers.some((header) => /parent/i.test(header));
  if (has(({ of }) => of === 'parent') && !isStaff) return 'categories';
  const isTree =
    namedLevels(headers, [...headers.keys()]).length > 0 ||
    has(({ of, part }) => of === 'any' && part === 'path');
  if (isTree && !ofObjects && stored.objects < 0.5 && (!hasMeasures || id < 0)) return 'categories';
  if (id < 0)
    return !hasCategory
      ? undefined
      : hasMeasures
        ? 'objects'
        : headers.length === 2 && headings.includes(undefined)
          ? undefined
          : 'categories';
  if (!hasCategory && !isTree) {
    if (arePaths(topOf(layout, id)))
      return hasMeasures && stored.categories >= 0.5 ? 'objects' : 'categories';
    if (hasMeasures) return 'objects';
    if (headers.length === 2 && headings.includes(undefined)) return undefined;
    if (ofObjects || stored.objects > stored.categories) return 'objects';
    // A plain list is most likely the first thing that an empty store needs.
    return stored.categories > 0 || (await hints.categories()).length === 0 ? 'categories' : 'objects';
  }
  if (headers.some((header) => squashed(header) === 'object') && !hasMeasures) return 'assignments';
  if (hasMeasures || has(({ of, part }) => of !== 'category' && of !== 'parent' && part === 'name'))
    return 'objects';
  const category = find(({ of }) => of === 'category');
  const isOwnPath = !ofObjects && stored.objects === 0 && category >= 0 && arePaths(topOf(layout, category));
  return isOwnPath ? 'categories' : 'assignments';
}

async function byShape(layout: Layout, hints: StoreHints): Promise<Kind> {
  const [first, second, ...rest] = realColumns(layout);
  if (second === undefined || layout.isIdAndPath) return 'categories';
  if (rest.length > 0 && rest.every((column) => holdsNumbers(layout, column))) return 'objects';
  const [left, right] = [await storedShares(layout, first, hints), await storedShares(layout, second, hints)];
  const ids = new Set(topOf(layout, first));
  const hasRoots = sampleOf(layout, second).some((text) => /^null$/i.test(text));
  if (rest.length === 0 && !hasRoots && Math.max(left.objects, right.objects) >= 0.5) return 'assignments';
  if (hasRoots || unnamedLevels(layout) || arePaths(topOf(layout, second))) return 'categories';
  if (shareOf(topOf(layout, second), (text) => ids.has(text)) >= 0.5) return 'categories';
  if (rest.length === 0) return 'assignments';
  return left.objects > left.categories || rest.some((column) => holdsNumbers(layout, column))
    ? 'objects'
    : 'categories';
}

/** The kind of file that the header, the shape and the store suggest. */
export async function detectKind(layout: Layout, hints: StoreHints): Promise<Kind> {
  return (layout.header >= 0 ? await byHeader(layout, hints) : undefined) ?? byShape(layout, hints);
}
