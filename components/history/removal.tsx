import Link from 'next/link';
import type { ReactNode } from 'react';
import { importUrl, treeUrl } from '@/lib/client/links';
import { titleOf } from '@/lib/core/model/receipt';
import type { RecordEntity, Removed } from '@/lib/service/past/removed';
import { Alert } from '../ui/alert';
import { Moment } from '../ui/moment';
import { Named } from '../ui/named';
import { RecordHistory } from './record-history';

export function RemovedBy({ receipt }: Pick<Removed, 'receipt'>): ReactNode {
  return (
    <>
      was removed by{' '}
      <Link href={importUrl(receipt.id)} prefetch={false}>
        import {receipt.id}, <bdi>{titleOf(receipt)}</bdi>
      </Link>
      , on <Moment at={receipt.at} />.
    </>
  );
}

/** In place of the page of an object or a category that is gone. */
export function RemovedPage({ entity, removed }: { entity: RecordEntity; removed: Removed }): ReactNode {
  const { id, name, receipt } = removed;
  const last = entity === 'categories' && (
    <Link className="button" href={treeUrl(id, receipt.id - 1)}>
      See it as it last stood
    </Link>
  );
  return (
    <div className="stack">
      <h1>
        <Named id={id} name={name} /> <span className="badge">removed</span>
      </h1>
      <Alert tone="info" actions={last}>
        This {entity === 'objects' ? 'object' : 'category'} <RemovedBy receipt={receipt} />
      </Alert>
      <RecordHistory entity={entity} id={id} />
    </div>
  );
}
