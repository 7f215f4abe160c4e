'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { counted } from '@/lib/base/wording';
import { categoryUrl, objectUrl } from '@/lib/client/links';
import { ask } from '@/lib/client/requests';
import { totalChanges } from '@/lib/core/changes/change-set';
import type { NamedChange } from '@/lib/core/changes/change-view';
import { titleOf } from '@/lib/core/model/receipt';
import { doneSentence, skippedPhrase } from '@/lib/core/review/headline';
import type { HistoryEntry } from '@/lib/service/browse/history';
import { ChangeRow } from '../ui/change-row';
import { Moment } from '../ui/moment';
import { useMay } from '../ui/providers';
import { type Source, VirtualList } from '../ui/virtual-list';

function urlOf({ entity, action, id }: NamedChange): string | undefined {
  if (action === 'remove' || entity === 'measure') return undefined;
  return entity === 'object' ? objectUrl(id) : categoryUrl(id);
}

export function ImportRecord({ entry }: { entry: HistoryEntry & { mends: string[] } }): ReactNode {
  const { id, at, who, kind, rows, changes, mends, undoneBy } = entry;
  const skipped = skippedPhrase(rows);
  const changeSource: Source<NamedChange> = {
    key: ['stored', 'changes', id],
    load: async (offset, size, signal) => ({
      total: totalChanges(changes),
      items: await ask('importChanges', { id, offset, size }, signal),
    }),
  };
  const mendSource: Source<string> = {
    key: ['mends', id],
    load: async (offset, size) => ({ total: mends.length, items: mends.slice(offset, offset + size) }),
  };
  return (
    <div className="stack">
      <div className="page-head">
        <div>
          <h1>
            <span className="eyebrow">Import {id}</span> <bdi>{titleOf(entry)}</bdi>
          </h1>
          <p className="muted">
            <Moment at={at} /> by <bdi>{who}</bdi>
          </p>
        </div>
        {useMay('importer') && (
          <Link className="button" href={`/history/${id}/undo`}>
            Undo…
          </Link>
        )}
      </div>
      <p className="lead">{doneSentence(kind, changes)}</p>
      {(rows.total > 0 || undoneBy) && (
        <p className="muted">
          {rows.total > 0 &&
            `The file had ${counted(rows.total, 'row')}. ${skipped ? `It skipped ${skipped}.` : 'None was skipped.'} `}
          {undoneBy && <Link href={`/history/${undoneBy}`}>Undone by import {undoneBy}.</Link>}
        </p>
      )}
      <section className="card tall" aria-label="Changes">
        <div className="card-head">
          <h2>Changes</h2>
        </div>
        <VirtualList label="List of changes" source={changeSource} rowHeight={33} empty="There are none.">
          {(change) => <ChangeRow change={change} href={urlOf(change)} />}
        </VirtualList>
      </section>
      {mends.length > 0 && (
        <section className="card" aria-label="Mends">
          <div className="card-head">
            <h2>Mends made in the preview</h2>
          </div>
          <VirtualList label="List of mends" source={mendSource} rowHeight={38} empty="There are none.">
            {(mend) => <p className="problem">{mend}</p>}
          </VirtualList>
        </section>
      )}
    </div>
  );
}
