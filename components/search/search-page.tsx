'use client';

import { type ReactNode, useEffect, useState } from 'react';
import type { Figure } from '@/lib/base/figures';
import { MAX_SEARCH_LENGTH } from '@/lib/base/limits';
import { counted } from '@/lib/base/wording';
import { objectUrl, searchUrl, treeUrl } from '@/lib/client/links';
import type { Hit } from '@/lib/core/questions/hits';
import type { SearchResults } from '@/lib/service/browse/search';
import type { Asked } from '@/lib/service/questions/asked';
import { RemovedBy } from '../history/removal';
import { PictureFailures } from '../pictures/picture-failures';
import { ListedThumbnail } from '../pictures/thumbnail';
import { FilterBar } from '../questions/filter-bar';
import { Marked } from '../questions/marked';
import { useTreeUrl, useView } from '../questions/use-view';
import { Alert } from '../ui/alert';
import { takeFocus, useAsk, useSettled } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Named } from '../ui/named';
import { TopTens } from './top-tens';

type Found = { id: string; name: string; href: string; place: string; foundIn?: Hit[]; picture?: string };

function Group({ title, found, query }: { title: string; found: Found[]; query: string }): ReactNode {
  if (found.length === 0) return null;
  const hasPictures = found.some(({ picture }) => picture);
  return (
    <section className="card" aria-label={title}>
      <div className="card-head">
        <h2>{title}</h2>
      </div>
      <ul className="divided">
        {found.map(({ place, foundIn, picture, ...record }) => (
          <li key={record.id} className="row">
            <span className="grow">
              {hasPictures && <ListedThumbnail id={record.id} picture={picture} />}
              <Named {...record} bare={title === 'Categories'} />
            </span>
            <span className="muted">{place}</span>
            {foundIn && (
              <span className="found-in fields">
                {foundIn.map(({ attribute, text }) => (
                  <span key={attribute}>
                    <bdi className="muted">{attribute}:</bdi> <Marked text={text} query={query} />
                  </span>
                ))}
              </span>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

function Results({ categories, objects, more, query }: SearchResults & { query: string }): ReactNode {
  const urlOf = useTreeUrl();
  const counts = `${counted(categories.length, 'category')} and ${counted(objects.length, 'object')}`;
  const none = categories.length + objects.length === 0;
  return (
    <>
      <p role="status" className="muted">
        {none
          ? 'Nothing matches. Try the beginning of a word, or fewer words.'
          : more
            ? `The first ${counts}. Add a word to narrow the search.`
            : counts}
      </p>
      <Group
        title="Categories"
        query={query}
        found={categories.map(({ id, name, path }) => ({
          id,
          name,
          href: urlOf(id),
          place: path.slice(-4).join(' › '),
        }))}
      />
      <Group
        title="Objects"
        query={query}
        found={objects.map(({ id, name, category, foundIn, picture }) => ({
          foundIn,
          picture,
          id,
          name,
          href: objectUrl(id),
          place: category ? category.name || category.id : 'unassigned',
        }))}
      />
    </>
  );
}

export function SearchPage({
  firstQuery,
  measures,
  asked,
}: {
  firstQuery: string;
  measures: readonly Figure[];
  asked: Asked;
}): ReactNode {
  const { where } = useView();
  const [typed, setTyped] = useState(firstQuery);
  const query = useSettled(typed.trim(), 150);
  const found = useAsk('search', { query, where }, { keep: true, enabled: query !== '' });
  const removed = useAsk('removedRecord', { entity: 'objects', id: query }, { enabled: query !== '' }).data;
  // Back from a result, the address is newer than what the page was first given.
  useEffect(() => setTyped((now) => new URLSearchParams(location.search).get('q') ?? now), []);
  const type = (text: string): void => {
    setTyped(text);
    history.replaceState(null, '', searchUrl({ q: text || undefined, where }));
  };
  return (
    <div className="stack">
      <h1>Search</h1>
      <input
        ref={takeFocus}
        type="search"
        className="large"
        aria-label="Search categories and objects"
        placeholder="An id, or words of a name or an attribute"
        maxLength={MAX_SEARCH_LENGTH}
        value={typed}
        onChange={(event) => type(event.target.value)}
      />
      <FilterBar
        asked={asked}
        category={null}
        onward={{ href: treeUrl(null, undefined, { where }), label: 'The tree of these' }}
      />
      {removed && (
        <Alert tone="info">
          The object <Named id={removed.id} name={removed.name} href={objectUrl(removed.id)} />{' '}
          <RemovedBy receipt={removed.receipt} />
        </Alert>
      )}
      {query === '' ? (
        <TopTens measures={measures} />
      ) : (
        <PictureFailures>
          <Loaded query={found}>{(results) => <Results {...results} query={query} />}</Loaded>
        </PictureFailures>
      )}
    </div>
  );
}
