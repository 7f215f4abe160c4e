'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { categoryUrl, UNASSIGNED_URL } from '@/lib/client/links';
import { titleOf } from '@/lib/core/model/receipt';
import type { ObjectDetails } from '@/lib/service/browse/objects';
import { ObjectActions } from '../edit/object-actions';
import { ChangedFields } from '../ui/change-row';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Moment } from '../ui/moment';
import { Named } from '../ui/named';
import { Figures } from './figures';
import { Path } from './path';

const VERBS = { create: 'Created', update: 'Changed', remove: 'Deleted' };

export function ObjectPage({
  object: { id, name, category, path, measures, values, attributes },
}: {
  object: ObjectDetails;
}): ReactNode {
  const router = useRouter();
  const steps = useAsk('objectHistory', { id });
  return (
    <div className="stack">
      <div className="page-head">
        <div>
          <Path steps={path}>{!category && <Link href={UNASSIGNED_URL}>Unassigned</Link>}</Path>
          <h1>
            <Named id={id} name={name} />
          </h1>
        </div>
        <div className="actions">
          <ObjectActions
            objects={[id]}
            assigned={category !== null}
            onDeleted={() => router.replace(category ? categoryUrl(category.id) : UNASSIGNED_URL)}
          />
        </div>
      </div>
      {measures.length > 0 && <Figures figures={measures} values={values} />}
      {attributes.length > 0 && (
        <section className="card" aria-labelledby="attributes">
          <div className="card-head">
            <h2 id="attributes">Attributes</h2>
          </div>
          <dl className="attributes padded">
            {attributes.map(([label, text]) => (
              <div key={label}>
                <dt>
                  <bdi>{label}</bdi>
                </dt>
                <dd>
                  <bdi>{text}</bdi>
                </dd>
              </div>
            ))}
          </dl>
        </section>
      )}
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
                    <Link href={`/history/${receipt.id}`} prefetch={false}>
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
    </div>
  );
}
