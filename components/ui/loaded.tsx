import type { ReactNode } from 'react';
import { Alert } from './alert';

export function Placeholder(): ReactNode {
  return (
    <div className="placeholder" role="status">
      <span className="hidden">Loading</span>
      <i />
      <i />
      <i />
    </div>
  );
}

export function Failed({ error, retry }: { error: Error; retry(): unknown }): ReactNode {
  const button = (
    <button type="button" onClick={() => retry()}>
      Retry
    </button>
  );
  return <Alert actions={button}>{error.message}</Alert>;
}

type Props<T> = {
  query: { data?: T; error: Error | null; refetch(): unknown };
  children(data: T): ReactNode;
};

/** A placeholder, then the rows or an error with Retry. */
export function Loaded<T>({ query, children }: Props<T>): ReactNode {
  if (query.error) return <Failed error={query.error} retry={query.refetch} />;
  return query.data === undefined ? <Placeholder /> : children(query.data);
}
