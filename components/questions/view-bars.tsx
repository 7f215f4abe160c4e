import type { ReactNode } from 'react';
import { searchUrl } from '@/lib/client/links';
import { titleOf } from '@/lib/core/model/receipt';
import { describeFilter, whereOf } from '@/lib/core/questions/filter';
import type { Then } from '@/lib/service/past/when';
import type { Asked } from '@/lib/service/questions/asked';
import { TimeBar } from '../past/time-bar';
import { Moment } from '../ui/moment';
import { FilterBar } from './filter-bar';

/** What a page of the tree shows: `then` if that is the past, and `shown` whichever time it is. */
export type PageView = { then?: Then; shown: Then; asked: Asked };

/** The time and the filter, above a page of the tree. On paper, a sentence says what they were. */
export function ViewBars({ category, view }: { category: string | null; view: PageView }): ReactNode {
  const { then, shown, asked } = view;
  const { receipt } = shown;
  const search = { href: searchUrl({ where: whereOf(asked.filter) }), label: 'Search and top tens of these' };
  return (
    <>
      {(receipt || then) && <TimeBar category={category} then={then} />}
      <FilterBar
        asked={asked}
        category={category}
        at={then?.id}
        breaksDown={category !== ''}
        onward={then ? undefined : search}
      />
      <p className="on-paper">
        {receipt && (
          <>
            After import {receipt.id} (<bdi>{titleOf(receipt)}</bdi>), of <Moment at={receipt.at} />.{' '}
          </>
        )}
        {asked.filter.length > 0 && `Filter: ${describeFilter(asked.filter)}.`}
      </p>
    </>
  );
}
