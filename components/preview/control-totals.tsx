import type { ReactNode } from 'react';
import { formatFigure, sharedFormat } from '@/lib/base/figures';
import type { Control } from '@/lib/core/review/control';
import { ScrollBox } from '../ui/scroll-box';
import { usePlan } from './preview-context';

function ControlRow({ control, withStated }: { control: Control; withStated: boolean }): ReactNode {
  const { name, file, taken, skipped, stated } = control;
  const format = sharedFormat(control, [file, taken, skipped, stated?.value ?? '0']);
  return (
    <tr>
      <th scope="row">
        <bdi>{name}</bdi>
      </th>
      <td>{formatFigure(file, format)}</td>
      <td>{formatFigure(taken, format)}</td>
      <td className={skipped === '0' ? 'muted' : 'trouble'}>{formatFigure(skipped, format)}</td>
      {withStated && (
        <td className={stated?.agrees === false ? 'trouble' : undefined}>
          {stated &&
            `${formatFigure(stated.value, format)} on line ${stated.line}, ${stated.agrees ? 'agrees' : 'does not agree'}`}
        </td>
      )}
    </tr>
  );
}

/** For each measure: what the file holds, what is taken and what is skipped. */
export function ControlTable({ control }: { control: Control[] }): ReactNode {
  const withStated = control.some(({ stated }) => stated);
  if (control.length === 0) return null;
  return (
    <ScrollBox label="Control totals" className="control">
      <table>
        <thead>
          <tr>
            <th scope="col">Control totals</th>
            <th scope="col">In the file</th>
            <th scope="col">Taken</th>
            <th scope="col">Skipped</th>
            {withStated && <th scope="col">The file’s own total</th>}
          </tr>
        </thead>
        <tbody>
          {control.map((one) => (
            <ControlRow key={one.name} control={one} withStated={withStated} />
          ))}
        </tbody>
      </table>
    </ScrollBox>
  );
}

export function ControlTotals(): ReactNode {
  return <ControlTable control={usePlan().control} />;
}
