import type { ReactNode } from 'react';
import type { FigureFormat } from '@/lib/base/figures';
import { withQuery } from '@/lib/client/links';
import type { BarRequest } from '@/lib/service/past/behind';
import { useView } from '../questions/use-view';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { ShareList } from './share-list';

type Props = { title: string; request: BarRequest; figure: FigureFormat; tools?: ReactNode };

/** The objects behind a bar of the history, and all of them as a file. */
export function ObjectsBehind({ title, request: bar, figure, tools }: Props): ReactNode {
  const request = { ...bar, where: useView().where };
  const behind = useAsk('objectsBehind', request);
  return (
    <section className="card" aria-label="Objects">
      <div className="card-head">
        <h2 aria-live="polite">{title}</h2>
        <span className="muted grow">A name leads to the object as it is now.</span>
        {tools}
        <a className="button small" href={withQuery('/api/v1/compare/objects', { ...request, bom: true })}>
          Download <span className="hidden">the objects</span>
        </a>
      </div>
      <Loaded query={behind}>
        {(found) => (
          <ShareList key={behind.dataUpdatedAt} behind={found} bar={request.bar} figure={figure} isLinked />
        )}
      </Loaded>
    </section>
  );
}
