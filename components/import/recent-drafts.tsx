import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { counted } from '@/lib/base/wording';
import { dropDraft, recentDrafts } from '@/lib/client/drafts';
import { Moment } from '../ui/moment';
import { useFlowActions } from './flow';

export function RecentDrafts(): ReactNode {
  const { resume } = useFlowActions();
  const { data: drafts = [], refetch } = useQuery({ queryKey: ['drafts'], queryFn: recentDrafts });
  if (drafts.length === 0) return null;
  return (
    <section aria-labelledby="drafts" className="stack tight">
      <h2 id="drafts">Recent drafts</h2>
      <ul className="card divided">
        {drafts.map(({ id, name, mends, usedAt }) => (
          <li key={id} className="row">
            <span className="grow">
              <bdi>{name}</bdi>{' '}
              <span className="muted">
                <Moment at={usedAt} />
                {mends.length > 0 && ` · ${counted(mends.length, 'mend')}`}
              </span>
            </span>
            <button type="button" className="small" aria-label={`Resume ${name}`} onClick={() => resume(id)}>
              Resume
            </button>
            <button
              type="button"
              className="small quiet"
              aria-label={`Discard ${name}`}
              onClick={() => dropDraft(id).then(() => refetch())}
            >
              Discard
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
