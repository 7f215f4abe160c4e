import { decimalsIn, figuresFor, formatFigure, sharedFormat } from '../../base/figures';
import type { Preview } from '../../core/review/preview';
import type { PlanView } from '../views';

const wholeLength = (value: string): number => (value.includes('.') ? value.indexOf('.') : value.length);

const withMost = (sizeOf: (value: string) => number, one: string, other: string): string =>
  sizeOf(other) > sizeOf(one) ? other : one;

/** The format and the width of each of the impact's columns, and whether anything in it changes. */
export function figureColumns({
  impact: { rows, unassigned, total },
  measures,
}: Preview): Pick<PlanView, 'figures' | 'figureSizes'> {
  const all = [...rows, total, ...(unassigned ? [unassigned] : [])];
  const columns = figuresFor(measures).map((figure, at) => {
    let [longest, finest, changes] = ['0', '0', false];
    for (const { before, after } of all) {
      const [was, is] = [before?.[at] ?? '0', after?.[at] ?? '0'];
      changes ||= was !== is;
      longest = withMost(wholeLength, withMost(wholeLength, longest, was), is);
      finest = withMost(decimalsIn, withMost(decimalsIn, finest, was), is);
    }
    const format = sharedFormat(figure, [finest]);
    return {
      figure: { name: figure.name, ...format },
      size: { length: formatFigure(longest, format).length, changes },
    };
  });
  return { figures: columns.map(({ figure }) => figure), figureSizes: columns.map(({ size }) => size) };
}
