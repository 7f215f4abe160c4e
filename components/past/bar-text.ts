import { type FigureFormat, formatFigure } from '@/lib/base/figures';
import { type Bar, isPart } from '@/lib/core/past/bars';
import { signed } from '../ui/bars';

export const BAR_LABELS: Record<Bar, string> = {
  before: 'Before',
  added: 'Added',
  removed: 'Removed',
  moved: 'Moved',
  changed: 'Changed',
  after: 'After',
};

/** What the objects behind each bar have in common. */
export const BAR_OBJECTS: Record<Bar, string> = {
  before: 'Objects before',
  added: 'New objects',
  removed: 'Removed objects',
  moved: 'Objects that move in or out',
  changed: 'Objects that stay, with another value',
  after: 'Objects after',
};

/** A part has its sign. */
export function barText(bar: Bar, value: string, format: FigureFormat): string {
  return isPart(bar) && value !== '0' ? signed(value, format) : formatFigure(value, format);
}
