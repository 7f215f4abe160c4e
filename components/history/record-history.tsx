'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { importUrl } from '@/lib/client/links';
import { titleOf } from '@/lib/core/model/receipt';
import { ChangedFields } from '../ui/change-row';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Moment } from '../ui/moment';

const VERBS = { create: 'Created', update: 'Changed', remove: 'Deleted' };

/** Each import that made, changed or removed an object or a category, newest first. */
export function RecordHistory({ entity, id }: { entity: 'objects' | 'categories'; id: string }): ReactNode {
  const steps = useAsk(entity === 'objects' ? 'objectHistory' : 'categoryHistory', { id });
  return (
    <section className="card" aria-labelledby="been">
      <div className="card-head">
        <h2 id="been">Where it has been</h2>
      </div>
      <Loaded query={steps}>
        {(list) => (
          <ol className="divided">
            {list.map(({ receipt, change }) => (
              <li key={receipt.id} className="step">
                <span className="muted">
                  <Moment at={receipt.at} />
                </span>
                <span>
                  {VERBS[change.action]} by {receipt.who}:{' '}
                  <Link href={importUrl(receipt.id)} prefetch={false}>
                    {titleOf(receipt)}
                  </Link>
                </span>
                <ChangedFields change={change} />
              </li>
            ))}
          </ol>
        )}
      </Loaded>
    </section>
  );
}
