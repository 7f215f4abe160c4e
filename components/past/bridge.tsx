import type { ReactNode } from 'react';
import { type Figure, sharedFormat } from '@/lib/base/figures';
import { saveCsv } from '@/lib/client/save-file';
import { BARS, type Bar, isPart, PARTS, type Split } from '@/lib/core/past/bars';
import { BAR_LABELS, barText } from './bar-text';
import { ChartTable } from './chart-table';
import { SplitHead } from './split-head';

type Props = {
  figure: Figure;
  split: Split;
  /** The table's rows: this figure, and any others. */
  all: { figure: Figure; split: Split }[];
  /** The bars that lead to their objects. */
  choices: readonly Bar[];
  chosen?: Bar;
  onChoose(bar: Bar): void;
};

/** Where each bar starts and ends, from 0 to 1. An axis that `isCut` starts above 0, or small parts would not show. */
function layOut(split: Split): { spans: Record<Bar, [number, number]>; isCut: boolean } {
  const levels = [Number(split.before)];
  for (const part of PARTS) levels.push(levels[levels.length - 1] + Number(split[part]));
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const isCut = high > low && low > 3 * (high - low);
  const foot = isCut ? low - (high - low) / 2 : 0;
  const least = Math.min(low, foot);
  const place = (level: number): number => (level - least) / (Math.max(high, foot) - least || 1);
  const ends = [foot, ...levels].map(place);
  const spans = BARS.map((bar, at) => [
    bar,
    bar === 'after' ? [ends[0], ends[at]] : [ends[at], ends[at + 1]],
  ]);
  return { spans: Object.fromEntries(spans), isCut };
}

function SplitRows({ all }: Pick<Props, 'all'>): ReactNode {
  return (
    <>
      <SplitHead rows="Figure" />
      <tbody>
        {all.map(({ figure, split }, at) => (
          <tr key={at === 0 ? '' : figure.name}>
            <th scope="row">
              <bdi>{figure.name}</bdi>
            </th>
            {BARS.map((bar) => (
              <td key={bar} className="figure">
                {barText(bar, split[bar], sharedFormat(figure, Object.values(split)))}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </>
  );
}

/** From before to after, a bar for each part of the difference. */
export function Bridge({ figure, split, all, choices, chosen, onChoose }: Props): ReactNode {
  const format = sharedFormat(figure, Object.values(split));
  const { spans, isCut } = layOut(split);
  const download = (): void =>
    saveCsv(
      'bridge',
      [['figure', ...BARS], ...all.map((row) => [row.figure.name, ...BARS.map((bar) => row.split[bar])])],
      1,
    );
  return (
    <>
      <fieldset className={isCut ? 'bare bridge cut' : 'bare bridge'} aria-label={`Bridge of ${figure.name}`}>
        {BARS.map((bar) => {
          const [start, end] = spans[bar];
          const kind = !isPart(bar) ? 'level' : end < start ? 'loss' : 'gain';
          const content = (
            <>
              <span>{BAR_LABELS[bar]}</span>{' '}
              <span className="lane">
                {split[bar] !== '0' && (
                  <i
                    className={kind}
                    style={{
                      left: `${Math.min(start, end) * 100}%`,
                      width: `${Math.abs(end - start) * 100}%`,
                    }}
                  />
                )}
                {bar !== 'after' && <i className="joint" style={{ left: `${end * 100}%` }} />}
              </span>
              <span className="figure">{barText(bar, split[bar], format)}</span>
            </>
          );
          return choices.includes(bar) ? (
            <button key={bar} type="button" aria-pressed={bar === chosen} onClick={() => onChoose(bar)}>
              {content}
            </button>
          ) : (
            <div key={bar}>{content}</div>
          );
        })}
      </fieldset>
      <p className="chart-note">
        Choose a bar to list its objects.
        {isCut && ' The axis does not start at 0, so that the parts can be seen.'}
      </p>
      <ChartTable chart="bridge" onDownload={download}>
        <SplitRows all={all} />
      </ChartTable>
    </>
  );
}
