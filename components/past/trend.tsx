'use client';

import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { fromUnits, toUnits } from '@/lib/base/decimal';
import {
  type FigureFormat,
  figuresFor,
  formatFigure,
  leadingMeasure,
  sharedFormat,
} from '@/lib/base/figures';
import { compareUrl, importUrl } from '@/lib/client/links';
import { saveCsv } from '@/lib/client/save-file';
import type { Trend } from '@/lib/service/past/trend';
import { useView } from '../questions/use-view';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Moment } from '../ui/moment';
import { FigureSelect } from '../ui/select';
import { barText } from './bar-text';
import { ChartTable } from './chart-table';
import { type ChartPoint, TrendChart } from './trend-chart';

function TrendRows({ points, format }: { points: ChartPoint[]; format: FigureFormat }): ReactNode {
  const differenceAt = (at: number): string =>
    barText('changed', fromUnits(toUnits(points[at].value) - toUnits(points[at - 1].value)), format);
  return (
    <>
      <thead>
        <tr>
          <th scope="col">Import</th>
          <th scope="col">When</th>
          <th scope="col" className="figure">
            After it
          </th>
          <th scope="col" className="figure">
            Difference
          </th>
        </tr>
      </thead>
      <tbody>
        {points.map((point, at) => (
          <tr key={point.import}>
            <th scope="row">
              <Link href={importUrl(point.import)} prefetch={false}>
                {point.import} · <bdi>{point.title}</bdi>
              </Link>
            </th>
            <td>
              <Moment at={point.at} />
            </td>
            <td className="figure">{formatFigure(point.value, format) || <em>none</em>}</td>
            <td className="figure">
              {at > 0 && (point.value || points[at - 1].value) && (
                <Link href={point.href} prefetch={false}>
                  {differenceAt(at)}
                </Link>
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </>
  );
}

function TrendOf(props: { trend: Trend; figure: number; category: string | null }): ReactNode {
  const { trend, figure, category } = props;
  const figures = figuresFor(trend.measures);
  const measure = trend.measures[figure - 1]?.name ?? '';
  const points = trend.points.map(({ figures: values, ...point }) => ({
    ...point,
    value: values[figure],
    href: compareUrl({ to: point.import, category, measure }),
  }));
  if (points.length < 2 || points.every(({ value }) => value === ''))
    return <p className="nothing">There is no trend before the second import that has this figure.</p>;
  const format = sharedFormat(
    figures[figure],
    points.map(({ value }) => value),
  );
  const rows = trend.points.map((point) => [String(point.import), point.at, point.title, ...point.figures]);
  const download = (): void =>
    saveCsv('trend', [['import', 'at', 'title', ...figures.map(({ name }) => name)], ...rows], 3);
  return (
    <>
      <TrendChart points={points} format={format} />
      <p className="chart-note">
        Choose a point to see why that import moved it. The axis runs from the lowest to the highest.
      </p>
      <ChartTable chart="trend" onDownload={download}>
        <TrendRows points={points} format={format} />
      </ChartTable>
    </>
  );
}

/** `category` is as for `treeUrl`. The trend ends `at` an import, and starts with a `measure`: '' is the count. */
type Props = { category: string | null; at?: number; measure?: string };

export function TrendCard({ category, at, measure }: Props): ReactNode {
  const found = useAsk('trend', { category, at: at?.toString() }, { keep: true });
  const { where } = useView();
  const [chosen, setFigure] = useState<number>();
  const measures = found.data?.measures ?? [];
  const first = measures.findIndex(({ name }) => name === (measure ?? leadingMeasure(measures)?.name)) + 1;
  const figure = Math.min(chosen ?? first, measures.length);
  return (
    <section className={found.isPlaceholderData ? 'card outdated' : 'card'} aria-label="Trend">
      <div className="card-head">
        <h2 className="grow">
          Trend over the imports
          {where.length > 0 && <span className="muted">, of all objects, without the filter</span>}
        </h2>
        <FigureSelect label="Trend of" figures={figuresFor(measures)} value={figure} onChange={setFigure} />
      </div>
      <Loaded query={found}>
        {(trend) => <TrendOf trend={trend} figure={figure} category={category} />}
      </Loaded>
    </section>
  );
}
