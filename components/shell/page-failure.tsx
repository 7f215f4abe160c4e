'use client';

import type { ReactNode } from 'react';
import { Alert } from '../ui/alert';

export function PageFailure({ message }: { message: string }): ReactNode {
  const retry = (
    <button type="button" onClick={() => location.reload()}>
      Retry
    </button>
  );
  return (
    <div className="narrow stack">
      <h1>This page can't be shown</h1>
      <Alert actions={retry}>{message}</Alert>
    </div>
  );
}
