'use client';

import Link from 'next/link';
import { useRouter, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { counted } from '@/lib/base/wording';
import { compareUrl, type Focus, treeUrl } from '@/lib/client/links';
import { BARS } from '@/lib/core/past/bars';
import type { Asked } from '@/lib/service/questions/asked';
import { FilterBar } from '../questions/filter-bar';
import { useView } from '../questions/use-view';
import { Alert } from '../ui/alert';
import { Comparison } from './comparison';
import { TimePicker } from './time-picker';
import { TrendCard } from './trend';

/** Without `to` it is up to the `latest` import. */
type Props = { from: number; to?: number; latest: number; asked: Asked };

export function ComparePage({ from, to, latest, asked }: Props): ReactNode {
  const router = useRouter();
  const query = useSearchParams();
  const view = useView();
  const focus: Focus = {
    category: query.get('category'),
    measure: query.get('measure') ?? undefined,
    bar: BARS.find((bar) => bar === query.get('bar')),
  };
  const end = to ?? latest;
  const go = (times: { from?: number; to?: number }): void =>
    router.push(compareUrl({ from, to, ...focus, ...view, ...times }));
  if (latest === 0) {
    return (
      <div className="card empty">
        <h1>There is nothing to compare yet</h1>
        <p>
          <Link href="/">Import a file</Link>, and this page will tell what it did to the totals.
        </p>
      </div>
    );
  }
  return (
    <div className="stack">
      <div>
        <h1>Compare</h1>
        {from <= end && (
          <p className="muted">
            {counted(end - from, 'import')} between{' '}
            <Link href={treeUrl(null, from, view)} prefetch={false}>
              the tree before
            </Link>{' '}
            and{' '}
            <Link href={treeUrl(null, to, view)} prefetch={false}>
              the tree {to === undefined ? 'now' : 'after'}
            </Link>
          </p>
        )}
      </div>
      <div className="times">
        <TimePicker label="From" value={from} onChange={(chosen) => go({ from: chosen })} />
        <TimePicker label="To" value={to} offersNow onChange={(chosen) => go({ to: chosen })} />
      </div>
      <FilterBar asked={asked} category={null} at={to} breaksDown />
      {from > end ? (
        <Alert
          tone="warning"
          actions={
            <button type="button" onClick={() => go({ from: end, to: from })}>
              Swap them
            </button>
          }
        >
          Import {from} comes after import {end}, and a comparison goes from the earlier time to the later.
        </Alert>
      ) : (
        <Comparison
          title="From before to after"
          from={from}
          to={end}
          focus={focus}
          // The server has nothing new to say, so only the address changes.
          onFocus={(next) => history.pushState(null, '', compareUrl({ from, to, ...next, ...view }))}
        />
      )}
      <TrendCard key={focus.measure} category={focus.category} measure={focus.measure} />
    </div>
  );
}
