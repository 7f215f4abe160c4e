'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { treeUrl, UNASSIGNED_URL } from '@/lib/client/links';
import type { Definition } from '@/lib/core/model/records';
import type { ObjectDetails } from '@/lib/service/browse/objects';
import { EditButton } from '../edit/edit-button';
import { EditObjectDialog } from '../edit/edit-object';
import { ObjectActions } from '../edit/object-actions';
import { RecordHistory } from '../history/record-history';
import { PictureFailures } from '../pictures/picture-failures';
import { Thumbnail } from '../pictures/thumbnail';
import { Figures } from '../tree/figures';
import { Path } from '../tree/path';
import { Named } from '../ui/named';

/** `allAttributes` has those too that the object has no value for. */
export function ObjectPage({
  object,
  allAttributes,
}: {
  object: ObjectDetails;
  allAttributes: readonly Definition[];
}): ReactNode {
  const { id, name, category, path, measures, values, attributes, picture } = object;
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
          <EditButton label="Edit…" about="this object">
            {(onClose) => <EditObjectDialog object={object} attributes={allAttributes} onClose={onClose} />}
          </EditButton>
          <ObjectActions
            objects={[id]}
            assigned={category !== null}
            onDeleted={() => router.replace(treeUrl(category?.id ?? ''))}
          />
        </div>
      </div>
      {picture && (
        <PictureFailures>
          <Thumbnail id={id} size={640} version={picture} alt={`The picture of ${name || id}`} />
        </PictureFailures>
      )}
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
