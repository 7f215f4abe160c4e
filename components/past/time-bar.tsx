'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { compareUrl, importUrl, treeUrl } from '@/lib/client/links';
import { titleOf } from '@/lib/core/model/receipt';
import type { Then } from '@/lib/service/past/when';
import { useView } from '../questions/use-view';
import { Moment } from '../ui/moment';
import { TimePicker } from './time-picker';

function Stood({ then: { id, receipt } }: { then: Then }): ReactNode {
  if (!receipt) return 'This is how things stood before the first import.';
  return (
    <>
      This is how things stood after{' '}
      <Link href={importUrl(id)} prefetch={false}>
        import {id}, <bdi>{titleOf(receipt)}</bdi>
      </Link>
      , on <Moment at={receipt.at} />.
    </>
  );
}

/** Above a page of the tree: chooses its time, and in the past says so. `category` is as for `treeUrl`. */
export function TimeBar({ category, then }: { category: string | null; then?: Then }): ReactNode {
  const router = useRouter();
  const view = useView();
  return (
    <section className={then ? 'time-bar past' : 'time-bar'} aria-label="Time">
      <p role="status" className="live">
        {then && (
          <>
            <strong>You are looking at the past.</strong> <Stood then={then} /> Nothing can be changed here.
          </>
        )}
      </p>
      <TimePicker
        label="Show"
        value={then?.id}
        offersNow
        onChange={(at) => router.push(treeUrl(category, at, view))}
      />
      <span className="actions">
        <Link
          className="button small"
          href={compareUrl({ from: then?.id, category, ...view })}
          prefetch={false}
        >
          {then ? 'Compare with now' : 'Compare…'}
        </Link>
        {then && (
          <Link className="button small" href={treeUrl(category, undefined, view)} prefetch={false}>
            Back to now
          </Link>
        )}
      </span>
    </section>
  );
}
