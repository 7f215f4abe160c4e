import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SearchPage } from '@/components/search/search-page';
import { overview } from '@/lib/service/browse/tree';
import { parameter, render, type SearchParams, withView } from '../render';

export const metadata: Metadata = { title: 'Search' };

export default async function Page(props: SearchParams): Promise<ReactNode> {
  const query = (await parameter(props, 'q')) ?? '';
  return render((caller) =>
    withView(caller, props, {}, async (asked) => (
      <SearchPage firstQuery={query} measures={(await overview(caller)).measures} asked={asked} />
    )),
  );
}
