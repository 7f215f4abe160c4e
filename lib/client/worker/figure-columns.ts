import { decimalsIn, figuresFor, formatFigure, sharedFormat } from '../../base/figures';
import type { Preview } from '../../core/review/preview';
import type { PlanView } from '../views';

function wholeLength(value: string): number {
  const point = value.indexOf('.');
  return point < 0 ? value.length : point;
}

/** The format and the width of each of the impact's columns, and whether anything in it changes. */
export function figureColumns({
  impact: { rows, unassigned, total },
  measures,
}: Preview): Pick<PlanView, 'figures' | 'figureSizes'> {
  const all = [...rows, total, ...(unassigned ? [unassigned] : [])];
  const columns = figuresFor(measures).map((figure, at) => {
    let [longest, finest, changes] = ['0', '0', false];
    let [digits, decimals] = [1, 0];
    const widenFor = (value: string): void => {
      const whole = wholeLength(value);
      if (whole > digits) [longest, digits] = [value, whole];
      if (value.length - whole - 1 > decimals) [finest, decimals] = [value, decimalsIn(value)];
    };
    for (const { before, after } of all) {
      const was = before?.[at] ?? '0';
      const is = after?.[at] ?? '0';
      changes ||= was !== is;
      widenFor(was);
      widenFor(is);
    }
    const format = sharedFormat(figure, [finest]);
    return {
      figure: { name: figure.name, ...format },
      size: { length: formatFigure(longest, format).length, changes },
    };
  });
  return { figures: columns.map(({ figure }) => figure), figureSizes: columns.map(({ size }) => size) };
}
