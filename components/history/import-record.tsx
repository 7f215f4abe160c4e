'use client';

import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { counted, grouped } from '@/lib/base/wording';
import { compareUrl, type Focus, importUrl, treeUrl, undoUrl } from '@/lib/client/links';
import { totalChanges } from '@/lib/core/changes/change-set';
import { titleOf } from '@/lib/core/model/receipt';
import { MOST_SKIPPED_KEPT } from '@/lib/core/review/file-facts';
import { skippedPhrase } from '@/lib/core/review/headline';
import { skippedRows } from '@/lib/core/review/review';
import type { ImportDetails } from '@/lib/service/browse/history';
import { Comparison } from '../past/comparison';
import { ControlTable } from '../preview/control-totals';
import { useMay } from '../shell/providers';
import { Alert } from '../ui/alert';
import { Moment } from '../ui/moment';
import { type Source, VirtualList } from '../ui/virtual-list';
import { ImportChanges } from './import-changes';

/** A card of sentences that the page already has. */
function Sentences(props: { id: number; name: string; title: string; sentences: string[] }): ReactNode {
  const { id, name, title, sentences } = props;
  const source: Source<string> = {
    key: [name, id],
    load: async (offset, size) => ({
      total: sentences.length,
      items: sentences.slice(offset, offset + size),
    }),
  };
  if (sentences.length === 0) return null;
  return (
    <section className="card" aria-label={name}>
      <div className="card-head">
        <h2>{title}</h2>
      </div>
      <VirtualList
        label={`List of ${name.toLowerCase()}`}
        source={source}
        rowHeight={38}
        empty="There are none."
      >
        {(sentence) => <p className="problem">{sentence}</p>}
      </VirtualList>
    </section>
  );
}

function FileSentence({ entry: { rows, profile, skipped } }: { entry: ImportDetails }): ReactNode {
  const phrase = skippedPhrase(rows);
  if (rows.total === 0) return null;
  return (
    <p className="muted">
      The file had {counted(rows.total, 'row')}. {phrase ? `It skipped ${phrase}.` : 'None was skipped.'}
      {profile && (
        <>
          {' '}
          It was read by the profile <bdi className="profile-name">{profile}</bdi>.
        </>
      )}
      {!skipped && ' Its control totals and skipped rows were not kept.'}
    </p>
  );
}

export function ImportRecord({ entry }: { entry: ImportDetails }): ReactNode {
  const { id, at, who, rows, summary, changes, mends, undoneBy, control = [], skipped = [] } = entry;
  const [focus, setFocus] = useState<Focus>({ category: null });
  const isCut = skipped.length === MOST_SKIPPED_KEPT && skippedRows(rows) > skipped.length;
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
        <div className="actions">
          <Link className="button" href={treeUrl(null, id)} prefetch={false}>
            The tree after it
          </Link>
          <Link className="button" href={compareUrl({ to: id, ...focus })} prefetch={false}>
            Compare…
          </Link>
          {useMay('importer') && (
            <Link className="button" href={undoUrl(id)}>
              Undo…
            </Link>
          )}
        </div>
      </div>
      {undoneBy && (
        <Alert tone="info">
          <Link href={importUrl(undoneBy)}>Undone by import {undoneBy}.</Link> This page tells what it did at
          the time.
        </Alert>
      )}
      <p className="lead">{summary}</p>
      <FileSentence entry={entry} />
      <ControlTable control={control} />
      <Comparison title="Impact on totals" from={id - 1} to={id} focus={focus} onFocus={setFocus} />
      <ImportChanges id={id} total={totalChanges(changes)} />
      <Sentences
        id={id}
        name="Skipped rows"
        title={isCut ? `The first ${grouped(skipped.length)} skipped rows` : 'Skipped rows'}
        sentences={skipped.map(({ line, reason }) => `Line ${line}: ${reason}`)}
      />
      <Sentences id={id} name="Mends" title="Mends made in the preview" sentences={mends} />
    </div>
  );
}
