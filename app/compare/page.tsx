import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ComparePage } from '@/components/past/compare-page';
import { timeAt } from '@/lib/service/past/when';
import { orNotThen, parameter, render, type SearchParams, withView } from '../render';

export const metadata: Metadata = { title: 'Compare' };

export default async function Page(props: SearchParams): Promise<ReactNode> {
  const [from, to] = [await parameter(props, 'from'), await parameter(props, 'to')];
  return render((caller) =>
    orNotThen({ category: null }, async () => {
      const idAt = async (at?: string): Promise<number> => (await timeAt(caller, { at })).id;
      const [latest, end] = [await idAt(), await idAt(to)];
      const start = from === undefined ? Math.max(0, end - 1) : await idAt(from);
      return withView(caller, props, { at: to, also: start }, async (asked) => (
        <ComparePage from={start} to={to === undefined ? undefined : end} latest={latest} asked={asked} />
      ));
    }),
  );
}
