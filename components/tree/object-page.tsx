'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { categoryUrl, UNASSIGNED_URL } from '@/lib/client/links';
import type { ObjectDetails } from '@/lib/service/browse/objects';
import { ObjectActions } from '../edit/object-actions';
import { RecordHistory } from '../history/record-history';
import { Named } from '../ui/named';
import { Figures } from './figures';
import { Path } from './path';

export function ObjectPage({
  object: { id, name, category, path, measures, values, attributes },
}: {
  object: ObjectDetails;
}): ReactNode {
  const router = useRouter();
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
      <RecordHistory entity="objects" id={id} />
    </div>
  );
}
