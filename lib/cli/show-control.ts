import { formatFigure, sharedFormat } from '../base/figures';
import { type Control, statedSentence } from '../core/review/control';
import { inColumns } from './columns';

const HEADS = { file: 'In the file', taken: 'Taken', skipped: 'Skipped' };

/** The control totals as a small table. A total of the file's own that does not agree is among the notices. */
export function controlLines(control: readonly Control[]): string[] {
  if (control.length === 0) return [];
  const columns = (['file', 'taken', 'skipped'] as const).map((part) => [
    HEADS[part],
    ...control.map((one) => formatFigure(one[part], sharedFormat(one, [one.file, one.taken, one.skipped]))),
  ]);
  const labels = ['Control totals', ...control.map(({ name }) => name)];
  const agreeing = control.filter(({ stated }) => stated?.agrees).map(statedSentence);
  return ['', ...inColumns(labels, columns), ...agreeing];
}
