import { headerWords } from '../../columns/headings';
import { shareOf } from '../../sample';
import { axesOf } from '../headers/grouping-hints';
import { type Sketch, varietyOf } from '../sketch';
import { dependenceOn } from '../trees/determines';
import { figureOf, MOST_COMPARED, usualSize } from './figures-of';

/** So many columns are tried as the groups. */
const MOST_GROUPINGS = 8;

/** Whether the headers or the sizes say that the figure is the group's. A monthly budget and a salary repeat too. */
function seemsOfGroup(whole: Sketch, parts: readonly Sketch[], groups: Sketch): boolean {
  const says = (list: RegExp): boolean => headerWords(whole.meaning).some((word) => list.test(word));
  if (
    says(/^(?:salary|pay|wage)$/) ||
    axesOf(groups.meaning).some((axis) => axis === 'job' || axis === 'thing')
  )
    return false;
  if (says(/^(?:total|subtotal|population|gdp|shipping|freight)$/)) return true;
  const areYears = groups.values.every((value) => /^(?:19|20)\d\d$/.test(value));
  return (areYears || says(/^budget$/)) && parts.every((part) => usualSize(whole) > 2 * usualSize(part));
}

/** Whether the figure of most groups is the sum of their rows' parts. */
function isSumOf(whole: Sketch, part: Sketch, groups: Sketch): boolean {
  const [wholes, parts] = [whole, part].map(({ values }) => values.map(figureOf));
  const left = new Map<number, number>();
  groups.places.forEach((group, row) => {
    if (groups.counts[group] > 1)
      left.set(group, (left.get(group) ?? wholes[whole.places[row]]) - (parts[part.places[row]] ?? 0));
  });
  return shareOf([...left.values()], (rest) => Math.abs(rest) < 0.05) >= 0.6;
}

/**
 * The figures that belong to a group and stand on each of its rows, as an order's total does beside its lines, or a
 * year's population beside its budgets. The group settles them, but not the amount that the rows have of their own.
 */
export function figuresOfGroups(amounts: readonly Sketch[], sketches: readonly Sketch[]): Sketch[] {
  const repeating = amounts.filter((one) => one.values.length > 1 && varietyOf(one) < 0.85);
  if (repeating.length === 0 || amounts.length < 2 || amounts.length > MOST_COMPARED) return [];
  const groupings = sketches
    .filter((one) => !amounts.includes(one) && one.values.length > 1 && varietyOf(one) < 0.85)
    .slice(0, MOST_GROUPINGS);
  return groupings.flatMap((groups) => {
    // A group has a figure of its own, where a fee or a grade of pay is shared by several.
    const wholes = repeating.filter(
      ({ values }) => values.length <= groups.values.length && values.length >= groups.values.length * 0.6,
    );
    if (wholes.length === 0) return [];
    const dependence = dependenceOn(groups);
    return wholes.filter((whole) => {
      const { strength, evidence } = dependence(whole);
      if (strength < 0.9 || evidence < 4) return false;
      const parts = amounts.filter(
        (part) => part.values.length > whole.values.length && dependence(part).strength < 0.5,
      );
      return (
        parts.length > 0 &&
        (seemsOfGroup(whole, parts, groups) || parts.some((part) => isSumOf(whole, part, groups)))
      );
    });
  });
}
