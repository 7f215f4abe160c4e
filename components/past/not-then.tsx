import Link from 'next/link';
import type { ReactNode } from 'react';
import { treeUrl } from '@/lib/client/links';
import type { Then } from '@/lib/service/past/when';
import { Alert } from '../ui/alert';
import { TimeBar } from './time-bar';

/** In place of a page of the past, where there is no such time, or the category did not exist `then`. */
export function NotThen(props: { message: string; category: string | null; then?: Then }): ReactNode {
  const { message, category, then } = props;
  const tree = (
    <Link className="button" href={treeUrl(null, then?.id)}>
      {then ? 'See the whole tree of that time' : 'See the tree as it is now'}
    </Link>
  );
  return (
    <div className="stack wide">
      {then && <TimeBar category={category} then={then} />}
      <h1>There is nothing to show for that time</h1>
      <Alert tone="warning" actions={tree}>
        {message}
      </Alert>
    </div>
  );
}
