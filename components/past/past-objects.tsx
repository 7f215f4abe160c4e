'use client';

import { type ReactNode, useState } from 'react';
import { type Figure, figuresFor } from '@/lib/base/figures';
import { FigureSelect } from '../ui/select';
import { ObjectsBehind } from './objects-behind';

type Props = { category: string; at: number; measures: readonly Figure[] };

/** The objects in and below a category after an import. '' stands for the unassigned. */
export function PastObjects({ category, at, measures }: Props): ReactNode {
  const figures = figuresFor(measures);
  const [chosen, setFigure] = useState(0);
  const figure = chosen < figures.length ? chosen : 0;
  return (
    <ObjectsBehind
      title={category === '' ? 'Objects then' : 'Objects in and below it then'}
      request={{
        from: String(at),
        to: String(at),
        category,
        measure: measures[figure - 1]?.name,
        bar: 'after',
      }}
      figure={figures[figure]}
      tools={<FigureSelect label="List by" figures={figures} value={figure} onChange={setFigure} />}
    />
  );
}
