'use client';

import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { counted } from '@/lib/base/wording';
import { importUrl, undoUrl } from '@/lib/client/links';
import { titleOf } from '@/lib/core/model/receipt';
import { skippedRows } from '@/lib/core/review/review';
import type { HistoryEntry } from '@/lib/service/browse/history';
import { useMay } from '../shell/providers';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Moment } from '../ui/moment';

const PAGE = 50;

function Entry({ entry }: { entry: HistoryEntry }): ReactNode {
  const { id, at, who, rows, summary, profile, undoneBy } = entry;
  const skipped = skippedRows(rows);
  return (
    <li className="entry">
      <span className="muted figure">{id}</span>
      <span>
        <Link href={importUrl(id)} prefetch={false}>
          <bdi>{titleOf(entry)}</bdi>
        </Link>{' '}
        {undoneBy && <span className="badge">undone by {undoneBy}</span>}
        <br />
        {summary}
        {profile && (
          <span className="muted">
            {' '}
            · by the profile <bdi>{profile}</bdi>
          </span>
        )}
        {skipped > 0 && <span className="muted"> · {counted(skipped, 'row')} skipped</span>}
      </span>
      <span className="muted">
        <Moment at={at} />
        <br />
        <bdi>{who}</bdi>
      </span>
      {useMay('importer') && (
        <Link className="button small" href={undoUrl(id)} prefetch={false} aria-label={`Undo… import ${id}`}>
          Undo…
        </Link>
      )}
    </li>
  );
}

export function HistoryPage({ imports }: { imports: number }): ReactNode {
  const [before, setBefore] = useState<number>();
  const page = useAsk('history', { before, size: PAGE }, { keep: true });
  const oldest = page.data?.at(-1)?.id ?? 1;
  return (
    <div className="stack">
      <div className="page-head">
        <h1>History</h1>
        {imports > 0 && (
          <Link className="button small" href="/compare" prefetch={false}>
            Compare…
          </Link>
        )}
      </div>
      <div className="card">
        <Loaded query={page}>
          {(entries) =>
            entries.length > 0 ? (
              <ol className="divided" aria-label="Imports, newest first">
                {entries.map((entry) => (
                  <Entry key={entry.id} entry={entry} />
                ))}
              </ol>
            ) : (
              <p className="nothing">
                Nothing has been imported yet. <Link href="/">Import a file</Link>, and it will stand here,
                ready to be undone.
              </p>
            )
          }
        </Loaded>
        {imports > PAGE && (
          <div className="list-foot">
            <button
              type="button"
              className="small"
              disabled={!before}
              onClick={() => setBefore(before && before + PAGE <= imports ? before + PAGE : undefined)}
            >
              Newer
            </button>
            <button type="button" className="small" disabled={oldest === 1} onClick={() => setBefore(oldest)}>
              Older
            </button>
          </div>
        )}
      </div>
    </div>
  );
}
