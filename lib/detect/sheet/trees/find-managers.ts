import { caselessKey } from '../../../base/ids';
import { headerWords, headingOf } from '../../columns/headings';
import type { Layout } from '../../layout/layout';
import { shareOf, spread } from '../../sample';
import { ROOT_LIKE } from '../../trees/root-marks';
import { wholeNumbers } from '../amounts/amounts';
import type { Ids } from '../find-ids';
import { namesAmount } from '../headers/hints';
import { bestOf, coverageOf, rowShare, type Sketch } from '../sketch';

export function namesManager(header: string): boolean {
  return headerWords(header).some((word) => /^(?:manager|supervisor|boss|reports|vorgesetzter?)$/.test(word));
}

export const namesParent = (header: string): boolean =>
  headingOf(header)?.of === 'parent' || namesManager(header);

/** Whether following the column leads nearly every row up to a root, and not round in a circle. */
function formsTree(
  { table, rows }: Layout,
  { sketch, index }: Ids,
  column: number,
  leastShare: number,
): boolean {
  const parents = new Int32Array(index.size).fill(-1);
  for (const row of rows) {
    const own = index.get(table.text(row, sketch.column));
    if (own !== undefined) parents[own] = index.get(table.text(row, column)) ?? -1;
  }
  const isRooted = (start: number): boolean => {
    let at = start;
    for (let steps = 0; steps < 50 && at >= 0 && parents[at] !== at; steps++) at = parents[at];
    return at < 0 || parents[at] === at;
  };
  const starts = spread([...parents.keys()], 500);
  return shareOf(starts, isRooted) >= leastShare && shareOf(starts, (at) => parents[at] === at) < 0.5;
}

/** The column whose values are the file's own ids; or its own names, where the header speaks of managers. */
export function findManagers(
  layout: Layout,
  sketches: readonly Sketch[],
  ids: Ids,
  names?: Sketch,
  leastCoverage = 0.3,
): { sketch: Sketch; rootMarker?: string; knownShare: number } | undefined {
  let allNames: Set<string> | undefined;
  const isName = (value: string): boolean => {
    allNames ??= new Set(
      names ? layout.rows.map((row) => caselessKey(layout.table.text(row, names.column))) : [],
    );
    return allNames.has(caselessKey(value));
  };
  const knownShareOf = (one: Sketch): number => {
    const isNamed = namesParent(one.meaning);
    return rowShare(
      one,
      (value) => ids.index.has(value) || ROOT_LIKE.test(value) || (isNamed && isName(value)),
    );
  };
  const sketch = bestOf(sketches, (one) => {
    const isNamed = namesParent(one.meaning);
    if (one === ids.sketch || one === names || one.filled === 0) return 0;
    if (!isNamed && !spread(one.values, 5).some((value) => ids.index.has(value))) return 0;
    const share = knownShareOf(one);
    if (isNamed) return share >= 0.5 && one.values.some((value) => !ROOT_LIKE.test(value)) ? 1 + share : 0;
    // Any small number is an id by chance. A column of parents has few roots, and marks them.
    const roots = 1 - coverageOf(one) + rowShare(one, (value) => ROOT_LIKE.test(value));
    const isSmall = wholeNumbers(one)?.every((number) => number <= layout.rows.length * 2);
    const isByChance =
      isSmall && (roots === 0 || roots > Math.max(0.1, 2 / one.places.length) || namesAmount(one.meaning));
    return share >= 0.8 &&
      coverageOf(one) >= leastCoverage &&
      !isByChance &&
      formsTree(layout, ids, one.column, isSmall ? 1 : 0.8)
      ? share
      : 0;
  });
  return (
    sketch && {
      sketch,
      knownShare: knownShareOf(sketch),
      rootMarker: sketch.values.find((value) => ROOT_LIKE.test(value) && !ids.index.has(value)),
    }
  );
}
