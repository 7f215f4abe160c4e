import { type ReactNode, useState } from 'react';
import { MAX_SEARCH_LENGTH } from '@/lib/base/limits';
import { objectUrl, treeUrl } from '@/lib/client/links';
import { ask } from '@/lib/client/requests';
import type { NamedChange } from '@/lib/core/changes/change-view';
import { ChangeRow } from '../ui/change-row';
import { useSettled } from '../ui/hooks';
import { type Source, VirtualList } from '../ui/virtual-list';

function urlOf({ entity, id }: NamedChange): string | undefined {
  if (entity === 'object') return objectUrl(id);
  return entity === 'category' ? treeUrl(id) : undefined;
}

/** The `total` changes of an import, with a search and a download. */
export function ImportChanges({ id, total }: { id: number; total: number }): ReactNode {
  const [typed, setTyped] = useState('');
  const search = useSettled(typed.trim());
  const source: Source<NamedChange> = {
    key: ['stored', 'changes', id, search],
    search,
    load: async (offset, size, signal) =>
      search === ''
        ? { total, items: await ask('importChanges', { id, offset, size }, signal) }
        : ask('searchChanges', { id, search, offset, size }, signal),
  };
  return (
    <section className="card tall" aria-label="Changes">
      <div className="card-head">
        <h2 className="grow">Changes</h2>
        <input
          type="search"
          aria-label="Search changes"
          placeholder="Search"
          maxLength={MAX_SEARCH_LENGTH}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <a className="button small" href={`/api/v1/imports/${id}/export?bom=true`}>
          Download <span className="hidden">the changes</span>
        </a>
      </div>
      <VirtualList
        label="List of changes"
        source={source}
        rowHeight={33}
        empty="Nothing matches. Change the search."
      >
        {(change) => <ChangeRow change={change} href={urlOf(change)} />}
      </VirtualList>
    </section>
  );
}
